package load

import (
	"go/build"
	"go/build/constraint"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// outputConstraint puts the generated file in every build that has one of the
// programs, as far as the Go code that the programs name is there too, and the
// variants that they are built from.
func (w *workspace) outputConstraint(programs []*ir.Program, declaredIn map[*ir.Program]*file, variants []constraint.Expr) constraint.Expr {
	var wanted, needed []constraint.Expr
	for _, p := range programs {
		where := declaredIn[p].constraint()
		wanted = append(wanted, where)
		if where != nil && w.namesConstrainedCode(p) {
			needed = append(needed, where)
		}
	}
	if len(needed) == 0 && len(wanted) > 0 && !slices.Contains(wanted, nil) {
		needed = append(needed, combine(wanted, func(x, y constraint.Expr) constraint.Expr { return &constraint.OrExpr{X: x, Y: y} }))
	}
	return combine(append(needed, variants...), and)
}

func and(x, y constraint.Expr) constraint.Expr { return &constraint.AndExpr{X: x, Y: y} }

// combine joins the distinct expressions. It gives nil for none.
func combine(exprs []constraint.Expr, join func(x, y constraint.Expr) constraint.Expr) constraint.Expr {
	var all constraint.Expr
	seen := map[string]bool{}
	for _, e := range exprs {
		if all == nil {
			all = e
		} else if !seen[e.String()] {
			all = join(all, e)
		}
		seen[e.String()] = true
	}
	return all
}

// namesConstrainedCode says whether p names a type or function that may be
// missing from some builds.
func (w *workspace) namesConstrainedCode(p *ir.Program) bool {
	// A literal may use what a library, such as syscall, has in only some builds.
	varies := func(part ir.GoPart) bool {
		library := w.listed[part.Path]
		return library != nil && !isGP(part.Path) && w.sources[part.Path] == nil && slices.ContainsFunc(library.IgnoredFiles, func(path string) bool { return !strings.HasSuffix(path, "_test.go") })
	}
	if slices.ContainsFunc(p.Decls, func(d ir.GoDecl) bool { return slices.ContainsFunc(d.Code, varies) }) {
		return true
	}
	var parts []ir.GoPart
	each(p, func(part *ir.GoPart) { parts = append(parts, *part) })
	return slices.ContainsFunc(parts, func(part ir.GoPart) bool {
		src := w.sources[part.Path]
		if src == nil {
			return false
		}
		u := w.units.of(src.checked.Scope().Lookup(part.Text))
		return u != nil && slices.ContainsFunc(append([]*unit{u}, u.methods...), func(u *unit) bool { return u.file.constraint() != nil })
	})
}

// constraint gives what f's //go:build line, its name and its use of cgo ask for, or nil.
func (f *file) constraint() constraint.Expr {
	var all []constraint.Expr
	for _, group := range f.syntax.Comments {
		for _, c := range group.List {
			if c.Pos() < f.syntax.Package && constraint.IsGoBuild(c.Text) {
				if e, err := constraint.Parse(c.Text); err == nil {
					all = append(all, e)
				}
			}
		}
	}
	words := strings.Split(strings.TrimSuffix(filepath.Base(f.path), ".go"), "_")[1:]
	if n := len(words); n > 0 && limitsBuilds("x_"+words[n-1]+".go", "") {
		if n > 1 && limitsBuilds("x_"+words[n-2]+"_"+words[n-1]+".go", words[n-1]) {
			all = append(all, &constraint.TagExpr{Tag: words[n-2]})
		}
		all = append(all, &constraint.TagExpr{Tag: words[n-1]})
	}
	if f.importsC() {
		all = append(all, &constraint.TagExpr{Tag: "cgo"})
	}
	return combine(all, and)
}

// limitsBuilds says whether a file name asks for a platform tag other than given.
func limitsBuilds(name, given string) bool {
	nowhere := build.Context{
		BuildTags: []string{given},
		OpenFile:  func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil },
	}
	matches, err := nowhere.MatchFile("", name)
	return err == nil && !matches
}
