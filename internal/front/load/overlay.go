package load

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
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
	text := func(from, to token.Pos) []byte {
		t := w.fset.File(from)
		return w.texts[f.path][t.Offset(from):t.Offset(to)]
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
		at := w.fset.PositionFor(u.node.Pos(), false)
		fmt.Fprintf(&out, "/*line %s:%d:%d*/%s", at.Filename, at.Line, at.Column, text(u.node.Pos(), u.end(kept[u])))
		if u.end(kept[u]) != u.node.End() {
			name := u.node.(*ast.FuncDecl).Name.Name
			fmt.Fprintf(&out, "{ panic(%q) }", "gp2go cannot see that building the program calls "+name+"; mention it in the rule")
		}
		out.WriteString("\n")
	}
	return out.Bytes()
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
