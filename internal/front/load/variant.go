package load

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// A package has one generated file, although its rules may differ from build to
// build. That file must not end up in a build that it is wrong for, nor be
// replaced by one that no longer serves its build.

// variants gives the constraints of the declarations that the programs are built
// from, and that other builds have in another form.
func (w *workspace) variants(kept slice) []constraint.Expr {
	found := map[string]constraint.Expr{}
	elsewhere := map[*source]map[string]bool{}
	for u := range w.building(kept) {
		where, src := u.file.constraint(), u.file.src
		if where == nil {
			continue
		}
		if elsewhere[src] == nil {
			elsewhere[src] = w.declaredInOtherBuilds(src)
		}
		for n := range ast.Preorder(u.node) {
			if id, ok := n.(*ast.Ident); ok && w.units.of(src.info.Defs[id]) == u && elsewhere[src][id.Name] {
				found[where.String()] = where
			}
		}
	}
	var sorted []constraint.Expr
	for _, text := range slices.Sorted(maps.Keys(found)) {
		sorted = append(sorted, found[text])
	}
	return sorted
}

// building gives the units that use the builder, and the constants, variables and
// calls in them. A label type or function is only named, so any form of it will do.
func (w *workspace) building(kept slice) map[*unit]bool {
	found := map[*unit]bool{}
	for u, extent := range kept {
		if extent != whole || !usesBuilder(u.file.src.info, u.node) {
			continue
		}
		info, idle := u.file.src.info, u.idleBodies()
		found[u] = true
		ast.Inspect(u.node, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.CallExpr:
				if f, ok := info.Uses[nameOf(n.Fun)].(*types.Func); ok {
					found[w.units.of(f)] = true
				}
			case *ast.Ident:
				switch obj := info.Uses[n].(type) {
				case *types.Const, *types.Var:
					found[w.units.of(obj)] = true
				}
			}
			return !idle[n]
		})
	}
	delete(found, nil)
	return found
}

func usesBuilder(info *types.Info, in ast.Node) bool {
	for n := range ast.Preorder(in) {
		if id, ok := n.(*ast.Ident); ok && roleOf(info.TypeOf(id)) != noRole {
			return true
		}
	}
	return false
}

// declaredInOtherBuilds gives the top-level names of the files that this build leaves out.
func (w *workspace) declaredInOtherBuilds(src *source) map[string]bool {
	names := map[string]bool{}
	for path, syntax := range src.everyFile() {
		if w.files[path] == nil && !strings.HasSuffix(path, "_test.go") {
			for _, name := range topLevelNames(syntax) {
				names[name.Name] = true
			}
		}
	}
	delete(names, "_")
	return names
}

var (
	buildLine     = regexp.MustCompile(`(?m)^//go:build (.*?)\r?$`)
	generatedFunc = regexp.MustCompile(`(?m)^func ([\pL\pN_]+)`)
)

// conflict gives an error if the package's generated file serves another build,
// which a new one would leave without its programs.
func (w *workspace) conflict(j *job, hasVariants bool) error {
	path := filepath.Join(j.src.Dir, GeneratedFile)
	old, _ := os.ReadFile(path) // one that cannot be read serves no build
	if !bytes.HasPrefix(old, []byte(GeneratedHeader)) {
		return nil
	}
	const choices = "A package has one generated file, so generate it with the tags that it was made with, " +
		"give each build's programs a package of their own, or delete the file to replace it"
	if m := buildLine.FindSubmatch(old); m != nil && slices.Contains(j.src.IgnoredFiles, path) && (hasVariants || j.out.MayHidePrograms) &&
		(j.out.Constraint == nil || j.out.Constraint.String() != string(m[1])) {
		return fmt.Errorf("%s: it is for builds with %q, and this build has other programs. %s", w.display(path), m[1], choices)
	}
	for _, hidden := range hiddenFiles(j.src.Package) {
		text, _ := os.ReadFile(hidden)
		for _, m := range generatedFunc.FindAllSubmatch(old, -1) {
			name := string(m[1])
			if bytes.Contains(text, []byte("("+strconv.Quote(name))) && !slices.ContainsFunc(j.out.Programs, func(p *ir.Program) bool { return p.Name == name }) {
				return fmt.Errorf("%s: it would lose the program %s, since this build leaves out %s. %s", w.display(path), name, filepath.Base(hidden), choices)
			}
		}
	}
	return nil
}
