package load

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// workspace is the packages asked for, with all that they import.
type workspace struct {
	dir      string // absolute
	flags    []string
	env      []string
	replaced overlay // by the user
	fset     *token.FileSet
	roots    []*packages.Package
	listed   map[string]*packages.Package // by import path
	usesGP   map[*packages.Package]bool   // directly or not
	sources  map[string]*source           // the user's own packages, by import path
	files    map[string]*file             // by the name in positions
	units    units
	builder  *types.Package // gp
	texts    map[string][]byte

	readLibrary func(path string) (*source, error)
}

func openWorkspace(ctx context.Context, cfg Config, patterns []string) (*workspace, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("reading a Go package needs the go command, which is not on the PATH")
	}
	dir, err := filepath.Abs(cfg.Dir)
	if err != nil {
		return nil, err
	}
	w := &workspace{
		dir:   dir,
		flags: []string{"-pgo=off"}, // a profile would rebuild everything
		// Declarations have to run here, whatever the user is building for.
		env:     append(os.Environ(), "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH),
		fset:    token.NewFileSet(),
		sources: map[string]*source{},
		files:   map[string]*file{},
		units:   units{},
		texts:   map[string][]byte{},
	}
	if err := w.takeGoFlags(ctx); err != nil {
		return nil, err
	}
	w.readLibrary = w.libraryReader(ctx)
	if len(cfg.Tags) > 0 {
		w.flags = append(w.flags, "-tags="+strings.Join(cfg.Tags, ","))
	}
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	if err := w.list(ctx, patterns); err != nil {
		return nil, err
	}
	return w, w.typeCheck(ctx)
}

func (w *workspace) config(ctx context.Context, mode packages.LoadMode) *packages.Config {
	cfg := &packages.Config{Context: ctx, Mode: mode, Dir: w.dir, Env: w.env, BuildFlags: w.flags, Fset: w.fset, Overlay: map[string][]byte{}}
	for path, text := range w.replaced {
		if cfg.Overlay[path] = text; text == nil {
			cfg.Overlay[path] = []byte(absentFile)
		}
	}
	return cfg
}

// absentFile is in no build. The overlays of go/packages cannot delete a file.
const absentFile = "//go:build gp2go && !gp2go\n\npackage hidden\n"

// list finds the packages. A corrupt generated file can mislead the go
// command, so on any complaint it asks again with those files hidden.
func (w *workspace) list(ctx context.Context, patterns []string) error {
	cfg := w.config(ctx, packages.NeedName|packages.NeedFiles|packages.NeedImports|packages.NeedDeps|packages.NeedModule)
	hide := func(dir string) {
		path := filepath.Join(dir, GeneratedFile)
		if _, err := os.Stat(path); err == nil {
			cfg.Overlay[path] = []byte(absentFile)
		}
	}
	for {
		roots, err := packages.Load(cfg, patterns...)
		if err != nil {
			return cmp.Or(ctx.Err(), goError(err))
		}
		if len(roots) == 0 {
			return fmt.Errorf("%s: matches no packages", strings.Join(patterns, " "))
		}
		w.index(roots)
		hidden := len(cfg.Overlay)
		if slices.ContainsFunc(slices.Collect(maps.Values(w.listed)), func(p *packages.Package) bool { return len(p.Errors) > 0 }) {
			for _, pkg := range w.listed {
				if isOwn(pkg) {
					hide(pkg.Dir)
				}
			}
		}
		if len(cfg.Overlay) == hidden {
			return nil
		}
	}
}

// goError strips go/packages' wrapping from what the go command said.
func goError(err error) error {
	if _, said, ok := strings.Cut(err.Error(), "stderr: "); ok {
		return errors.New(strings.TrimSpace(said))
	}
	return err
}

func (w *workspace) index(roots []*packages.Package) {
	slices.SortFunc(roots, func(a, b *packages.Package) int { return cmp.Compare(a.PkgPath, b.PkgPath) })
	w.roots, w.listed, w.usesGP = roots, map[string]*packages.Package{}, map[*packages.Package]bool{}
	for pkg := range packages.Postorder(roots) {
		w.listed[pkg.PkgPath] = pkg
		for path, imported := range pkg.Imports {
			if path == draft.BuilderPath || w.usesGP[imported] {
				w.usesGP[pkg] = true
			}
		}
	}
}

// isOwn says whether the user edits pkg. Such a package may lack its generated
// file, and its init functions must not run. The others are libraries, which
// are used as they are.
func isOwn(pkg *packages.Package) bool {
	m := pkg.Module
	return m != nil && pkg.Dir != "" && !isGP(pkg.PkgPath) &&
		(m.Main || m.Replace != nil && m.Replace.Version == "" && m.Dir != "")
}

func isGP(path string) bool { return within(path, draft.BuilderPath) }

// within says whether the import path is parent or lies below it.
func within(path, parent string) bool { return strings.HasPrefix(path+"/", parent+"/") }

// listErrors says why a package that was asked for is not read.
func (w *workspace) listErrors(pkg *packages.Package) diag.List {
	var errs diag.List
	for _, e := range pkg.Errors {
		if len(pkg.GoFiles) > 0 || len(pkg.IgnoredFiles) == 0 {
			errs.Addf(w.parsePos(e.Pos), "%s", e.Msg)
		}
	}
	switch {
	case len(errs) > 0 || !w.usesGP[pkg] || isGP(pkg.PkgPath):
	case pkg.PkgPath == "command-line-arguments":
		errs.Addf(ir.Pos{File: w.display(pkg.GoFiles[0])}, "name the package's directory, not its files")
	default:
		errs.Addf(ir.Pos{File: pkg.PkgPath}, "the package is outside your module and workspace")
	}
	return errs
}

// hiddenFiles gives the files that use gp, and that this build leaves out.
func hiddenFiles(pkg *packages.Package) []string {
	return slices.DeleteFunc(slices.Clone(pkg.IgnoredFiles), func(path string) bool {
		if filepath.Base(path) == GeneratedFile || strings.HasSuffix(path, "_test.go") {
			return true
		}
		text, _ := os.ReadFile(path) // what cannot be read declares nothing
		return !bytes.Contains(text, []byte(draft.BuilderPath+`"`))
	})
}
