// Package gen generates the Go code of the programs that packages declare with
// [github.com/gp2go/gp2go/gp.Program]. It is what "gp2go generate" runs.
//
// Each package gets one file, gp2go_gen.go. The package may already call the
// generated functions, and the file may be missing, stale or corrupt. Only the
// declarations that the programs are built from are run: never an init or main
// function of your module. The go command must be on the PATH.
package gen

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/load"
)

// Config says how to find packages. The zero value is ready to use.
type Config struct {
	Dir  string   // where patterns are resolved; "" is the current directory
	Tags []string // build tags
	// Warnings, if not nil, is given a line for each thing that is legal but
	// likely to be a mistake or slow, such as a loop that cannot end.
	Warnings io.Writer
}

// File is the generated file of a package.
type File struct {
	Path string // absolute
	// Stale says that the file was missing or out of date, or had outlived
	// its package's last program.
	Stale bool
}

// Generate brings the generated files of the packages that the patterns match
// up to date. Without patterns it takes the package in the directory. It does
// not touch a file that is already right.
//
// The error lists every fault found, as file:line:col: message. A package with
// a fault keeps its old file, and the others are still generated. It is an
// error if no package has a program.
func Generate(ctx context.Context, cfg Config, patterns ...string) ([]File, error) {
	return run(ctx, cfg, patterns, func(path string, code []byte) error {
		if code == nil {
			return os.Remove(path)
		}
		return atomicfile.WriteBytes(path, code)
	})
}

// Check is like [Generate], but changes nothing. A stale file is not an error.
func Check(ctx context.Context, cfg Config, patterns ...string) ([]File, error) {
	return run(ctx, cfg, patterns, func(string, []byte) error { return nil })
}

// run calls update for each stale file, with nil for one that should not exist.
func run(ctx context.Context, cfg Config, patterns []string, update func(path string, code []byte) error) ([]File, error) {
	packages, err := load.Packages(ctx, load.Config{Dir: cfg.Dir, Tags: cfg.Tags}, patterns...)
	if err != nil {
		return nil, err
	}
	if cfg.Warnings != nil {
		warn(cfg.Warnings, packages)
	}
	var files []File
	var errs []error
	for _, pkg := range packages {
		file, code, err := examine(pkg)
		if err == nil && file.Stale {
			err = update(file.Path, code)
		}
		if err != nil {
			errs = append(errs, err)
		} else if file.Path != "" {
			files = append(files, file)
		}
	}
	switch {
	case len(files) > 0 || len(errs) > 0:
		return files, join(errs)
	case len(packages) == 1:
		return nil, packages[0].NoProgram()
	}
	return nil, fmt.Errorf("%s: no package declares a program", strings.Join(patterns, " "))
}

// warn says once what holds of a rule that several programs use.
func warn(w io.Writer, packages []*load.Package) {
	var warnings diag.List
	for _, pkg := range packages {
		warnings = append(warnings, pkg.Warnings...)
		for _, program := range pkg.Programs {
			warnings = append(warnings, explain.Warnings(program)...)
		}
	}
	for _, warning := range warnings.Sorted() {
		_, _ = fmt.Fprintln(w, warning) // a lost warning must not stop generation
	}
}

// examine gives the zero File for a package that neither has nor needs one.
func examine(pkg *load.Package) (_ File, code []byte, _ error) {
	if len(pkg.Errors) > 0 {
		return File{}, nil, pkg.Errors
	}
	path := filepath.Join(pkg.Dir, load.GeneratedFile)
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return File{}, nil, err
	}
	if len(pkg.Programs) == 0 {
		if pkg.MayHidePrograms || !bytes.HasPrefix(old, []byte(load.GeneratedHeader)) {
			return File{}, nil, nil
		}
		return File{Path: path, Stale: true}, nil, nil
	}
	if pkg.Conflict != nil {
		return File{}, nil, pkg.Conflict
	}
	if code, err = source(pkg); err != nil {
		return File{}, nil, err
	}
	return File{Path: path, Stale: essence(old) != essence(code)}, code, nil
}

var importBlock = regexp.MustCompile(`(?ms)^import \($.*?^\)$`)

// essence leaves out what other tools may change in a file: a checkout its line
// ends, and a formatter the order and grouping of its imports.
func essence(code []byte) string {
	text := strings.ReplaceAll(string(code), "\r\n", "\n")
	imports := importBlock.FindString(text)
	lines := strings.FieldsFunc(imports, func(r rune) bool { return r == '\n' })
	slices.Sort(lines)
	return strings.Replace(text, imports, strings.Join(lines, "\n"), 1)
}

func source(pkg *load.Package) ([]byte, error) {
	code, err := compiler.Source(pkg.Programs, compiler.Options{Package: pkg.Name, Path: pkg.Path, Taken: pkg.Taken})
	if err != nil || pkg.Constraint == nil {
		return code, err
	}
	header, rest, _ := bytes.Cut(code, []byte("\n\n"))
	return fmt.Appendf(nil, "%s\n\n//go:build %s\n\n%s", header, pkg.Constraint, rest), nil
}

// join says once what is wrong with a library that several packages use.
func join(errs []error) error {
	var faults diag.List
	var others []error
	for _, err := range errs {
		if list, ok := errors.AsType[diag.List](err); ok {
			faults = append(faults, list...)
		} else {
			others = append(others, err)
		}
	}
	return errors.Join(append(others, faults.Sorted().Err())...)
}
