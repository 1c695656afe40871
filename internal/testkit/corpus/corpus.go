// Package corpus gives tests the GP 2 programs under testdata, and a way to
// compare programs.
package corpus

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// Program is the text of a program, which may be illegal.
type Program struct {
	Name string // its path under testdata, without the extension
	Text []byte
	// Illegal programs break a static rule, on ErrorLine unless that is "".
	Illegal   bool
	ErrorLine string
}

// Programs gives the example programs and those of the conformance cases.
func Programs(t testing.TB) []Program {
	t.Helper()
	var programs []Program
	for _, dir := range []string{"programs", "conformance"} {
		files := os.DirFS(filepath.Join(Root(t), "testdata"))
		err := fs.WalkDir(files, dir, func(name string, _ fs.DirEntry, err error) error {
			ext := path.Ext(name)
			if err != nil || ext != ".gp2" && ext != ".txtar" {
				return err
			}
			program := Program{Name: strings.TrimSuffix(name, ext)}
			if program.Text, err = fs.ReadFile(files, name); ext == ".txtar" {
				program.unpack()
			}
			programs = append(programs, program)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return programs
}

func (p *Program) unpack() {
	for _, file := range txtar.Parse(p.Text).Files {
		if file.Name == "program.gp2" {
			p.Text = file.Data
		} else if line, ok := strings.CutPrefix(string(file.Data), "static"); ok && file.Name == "want.error" {
			p.Illegal, p.ErrorLine = true, strings.TrimSpace(line)
		}
	}
}

// Root gives the directory of the module that the running test is in.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the test's directory")
	return ""
}
