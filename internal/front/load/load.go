// Package load gives the checked IR of the programs that Go packages declare.
//
// A package usually calls functions that are yet to be generated, so it cannot
// simply be run. It is type-checked without its generated file, with errors
// tolerated, and cut down to the declarations that its programs reach. Those
// are run under an overlay, and record drafts. The source then supplies the
// drafts' names, positions and comments.
package load

import (
	"context"
	"fmt"
	"go/build/constraint"
	"maps"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// GeneratedFile is the name of the file that holds a package's generated code.
const GeneratedFile = "gp2go_gen.go"

// Config says how to find packages.
type Config struct {
	Dir  string   // where patterns are resolved; "" is the current directory
	Tags []string // build tags
}

// Package is a Go package with the programs that it declares.
type Package struct {
	Name, Path, Dir string
	Programs        []*ir.Program // in source order; none if there are Errors
	Errors          diag.List
	// Warnings are those that no one program's IR can show.
	Warnings diag.List
	// Taken lists the names that generated code must not declare.
	Taken []string
	// Constraint says in which builds generated code belongs; nil is in all.
	Constraint constraint.Expr
	// MayHidePrograms says that files left out of this build use gp.
	MayHidePrograms bool
}

// Packages loads the packages that the patterns match, or the one in the
// directory if there are no patterns. Faults in one package are its Errors,
// and do not hold up the others.
func Packages(ctx context.Context, cfg Config, patterns ...string) ([]*Package, error) {
	w, err := openWorkspace(ctx, cfg, patterns)
	if err != nil {
		return nil, err
	}
	var loaded []*Package
	var jobs []*job
	for _, root := range w.roots {
		pkg := &Package{Name: root.Name, Path: root.PkgPath, Dir: root.Dir, MayHidePrograms: hidesFiles(root)}
		loaded = append(loaded, pkg)
		src := w.sources[root.PkgPath]
		if src == nil {
			pkg.Errors = w.listErrors(root)
			continue
		}
		var kept slice
		if kept, pkg.Errors = w.slice(src); len(kept) > 0 && len(pkg.Errors) == 0 {
			jobs = append(jobs, &job{out: pkg, src: src, kept: kept})
		}
	}
	if err := w.record(ctx, jobs); err != nil {
		return nil, err
	}
	for _, j := range jobs {
		w.finish(j)
	}
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			pkg.Programs, pkg.Warnings, pkg.Errors = nil, nil, w.withSources(pkg.Errors.Sorted())
		}
	}
	return loaded, nil
}

// Program loads one program of the package that the pattern matches. With no
// name it is the only one, or else Main.
func Program(ctx context.Context, cfg Config, pattern, name string) (*ir.Program, error) {
	loaded, err := Packages(ctx, cfg, pattern)
	if err != nil {
		return nil, err
	}
	if len(loaded) != 1 {
		return nil, fmt.Errorf("%s: matches %d packages; name one", pattern, len(loaded))
	}
	return loaded[0].Program(name)
}

// Program gives the program of that name. With no name it is the only one, or
// else Main.
func (p *Package) Program(name string) (*ir.Program, error) {
	switch {
	case len(p.Errors) > 0:
		return nil, p.Errors
	case len(p.Programs) == 0:
		return nil, p.NoProgram()
	case name == "" && len(p.Programs) == 1:
		return p.Programs[0], nil
	}
	byName := map[string]*ir.Program{}
	for _, program := range p.Programs {
		byName[program.Name] = program
	}
	if program := byName[name]; program != nil {
		return program, nil
	}
	names := strings.Join(slices.Sorted(maps.Keys(byName)), ", ")
	if name != "" {
		return nil, fmt.Errorf("%s: no program is named %s; the package has %s", p.Path, name, names)
	}
	if program := byName["Main"]; program != nil {
		return program, nil
	}
	return nil, fmt.Errorf("%s: the package has several programs; choose one of %s", p.Path, names)
}

// NoProgram gives the error for a package that should declare a program and
// does not.
func (p *Package) NoProgram() error {
	hint := `declare one outside the tests, as var _ = gp.Program("Main", ...)`
	if p.MayHidePrograms {
		hint = "build constraints exclude some of its files, so it may need --tags"
	}
	return fmt.Errorf("%s: the package has no program; %s", p.Path, hint)
}
