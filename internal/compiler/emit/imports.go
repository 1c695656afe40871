package emit

import (
	"bytes"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
)

// nameImports settles the imports' names before any local is named.
func (f *file) nameImports(programs []*fuse.Program, pkg Package) {
	imports := map[string]string{}
	hidden := map[string][]string{} // by the user's code that needs the import
	for _, p := range programs {
		for _, part := range goParts(p.IR) {
			if part.Path == pkg.Path && part.Path != "" {
				f.top.reserve(part.Text)
				f.visible.reserve(part.Text)
			} else if part.Path != "" {
				imports[part.Path] = part.Package
			}
		}
		for _, decl := range p.IR.Decls {
			for _, part := range decl.Code {
				hidden[part.Path] = append(hidden[part.Path], decl.Locals...)
			}
		}
	}
	ours := map[string]string{"context": "context", gpPath: "gp", rtPath: "rt"}
	if slices.ContainsFunc(programs, func(p *fuse.Program) bool { return p.IR.Query }) {
		ours["iter"] = "iter"
	}
	maps.Copy(imports, ours)
	for _, path := range slices.Concat(slices.Sorted(maps.Keys(ours)), slices.Sorted(maps.Keys(imports))) {
		declared, pending := imports[path]
		if !pending {
			continue
		}
		delete(imports, path)
		scope := f.top.inner()
		for _, local := range hidden[path] {
			scope.reserve(local)
		}
		if name := f.topLevel(scope.fresh(identifier(declared, "pkg"))); name == declared && name == apparentName(path) {
			f.out.ImportName(path, name)
		} else {
			f.out.ImportAlias(path, name)
		}
	}
}

var majorVersion = regexp.MustCompile(`/v\d+$`)

// apparentName is what a reader takes a package to be called. Goimports writes
// out any other name.
func apparentName(importPath string) string {
	return path.Base(majorVersion.ReplaceAllString(importPath, ""))
}

// goParts lists the parts of the user's Go code in p.
func goParts(p *ir.Program) []ir.GoPart {
	parts := slices.Concat(p.LabelType, p.EdgeType)
	p.Walk(ir.Visitor{Expr: func(e *ir.Expr) { parts = append(parts, e.Func...) }})
	for _, param := range p.Params {
		parts = append(parts, param.GoType...)
	}
	for _, decl := range p.Decls {
		parts = append(parts, decl.Code...)
	}
	return parts
}

var importBlock = regexp.MustCompile(`(?ms)^import \(\n(.*?)^\)$`)

// groupImports sets the standard library's imports apart, as goimports does: it
// takes those to be the paths with no dot in their first element.
func groupImports(source []byte) []byte {
	at := importBlock.FindSubmatchIndex(source)
	if at == nil {
		return source
	}
	var standard, others []byte
	for line := range bytes.Lines(source[at[2]:at[3]]) {
		_, quoted, _ := strings.Cut(string(line), `"`)
		if first, _, _ := strings.Cut(quoted, "/"); strings.Contains(first, ".") {
			others = append(others, line...)
		} else {
			standard = append(standard, line...)
		}
	}
	return slices.Concat(source[:at[2]], standard, []byte("\n"), others, source[at[3]:])
}
