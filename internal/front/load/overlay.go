package load

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// overlay gives the go command other contents for files. A nil one is absent.
type overlay map[string][]byte

// cutDown replaces the user's packages by what is kept of them.
func (w *workspace) cutDown(kept slice) overlay {
	files := overlay{}
	maps.Copy(files, w.replaced)
	for _, src := range w.sources {
		files[filepath.Join(src.Dir, GeneratedFile)] = nil
		foreign := slices.ContainsFunc(src.units, func(u *unit) bool { return kept[u] != dropped && u.isForeign() })
		if !foreign {
			for _, path := range src.OtherFiles {
				files[path] = nil
			}
		}
		for _, f := range src.files {
			files[f.path] = w.cutDownFile(f, kept)
		}
	}
	return files
}

// isForeign says whether u needs the package's C or assembly files.
func (u *unit) isForeign() bool {
	switch n := u.node.(type) {
	case *ast.FuncDecl:
		return n.Body == nil
	case *ast.ImportSpec:
		return importPath(n) == "C"
	}
	return false
}

// cutDownFile writes the kept units of f, with line directives that leave
// them at their places.
func (w *workspace) cutDownFile(f *file, kept slice) []byte {
	var out bytes.Buffer
	if version := f.syntax.GoVersion; version != "" {
		fmt.Fprintf(&out, "//go:build %s\n\n", version)
	}
	fmt.Fprintf(&out, "package %s\n", f.src.Name)
	if slices.ContainsFunc(f.imports, func(u *unit) bool { return importPath(u.node.(*ast.ImportSpec)) == "embed" }) {
		out.WriteString("import _ \"embed\"\n")
	}
	for _, u := range f.src.units {
		if u.file != f || kept[u] == dropped {
			continue
		}
		out.WriteString("\n")
		if u.doc != nil {
			for _, c := range u.doc.List {
				if u.isForeign() || strings.HasPrefix(c.Text, "//go:embed") {
					fmt.Fprintln(&out, c.Text)
				}
			}
		}
		if u.keyword != token.ILLEGAL {
			fmt.Fprint(&out, u.keyword, " ")
		}
		unitWriter{w, &out, f, u.idleBodies()}.write(u.node, u.end(kept[u]), f.path)
		if u.end(kept[u]) != u.node.End() {
			name := u.node.(*ast.FuncDecl).Name.Name
			fmt.Fprintf(&out, "{ panic(%q) }", "gp2go cannot see that building the program calls "+name+"; mention it in the rule")
		}
		out.WriteString("\n")
	}
	return out.Bytes()
}

// unitWriter copies a unit, with its literals marked and their idle bodies empty.
type unitWriter struct {
	*workspace
	out  *bytes.Buffer
	file *file
	idle map[ast.Node]bool
}

// write copies node up to end, as a part of the file of that name.
func (w unitWriter) write(node ast.Node, end token.Pos, name string) {
	from, info := node.Pos(), w.file.src.info
	copyUpTo := func(to token.Pos) {
		at := w.fset.PositionFor(from, false)
		fmt.Fprintf(w.out, "/*line %s:%d:%d*/%s", name, at.Line, at.Column, w.texts[w.file.path][at.Offset:w.offset(to)])
	}
	ast.Inspect(node, func(n ast.Node) bool {
		lit, isLiteral := n.(*ast.FuncLit)
		switch {
		case n == nil || n.Pos() >= end:
			return false
		case w.idle[n]:
			copyUpTo(n.Pos())
			fmt.Fprintf(w.out, "{ %sfor {} }", usesOfCaptured(info, node, n))
		case isLiteral && n != node && mayBeLabelFunc(info, lit):
			copyUpTo(n.Pos())
			w.write(n, n.End(), markedName(w.fset.PositionFor(n.Pos(), false)))
		default:
			return true
		}
		from = n.End()
		return false
	})
	copyUpTo(end)
}

// usesOfCaptured gives statements that use the variables which a literal's body
// takes from around it, since Go refuses an unused one.
func usesOfCaptured(info *types.Info, lit, body ast.Node) (uses string) {
	for n := range ast.Preorder(body) {
		if id, ok := n.(*ast.Ident); ok {
			if v, ok := info.Uses[id].(*types.Var); ok && isLocal(v) && v.Pos() < lit.Pos() {
				uses += "_ = " + id.Name + "; "
			}
		}
	}
	return uses
}

// save writes the overlay into dir, and gives the file to name in -overlay.
func (o overlay) save(dir string) (string, error) {
	replace := map[string]string{}
	for path, content := range o {
		replace[path] = ""
		if content != nil {
			replace[path] = filepath.Join(dir, strconv.Itoa(len(replace))+".go")
			if err := os.WriteFile(replace[path], content, 0o600); err != nil {
				return "", err
			}
		}
	}
	index, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, index, 0o600)
}
