// Package usermodule sets up, for tests, Go modules that use gp2go as an
// application would.
package usermodule

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

// Path is the module path of what [New] makes.
const Path = "example.com/app"

// New writes the files into a new module that can import gp, and gives its
// directory.
func New(t testing.TB, files map[string]string) string {
	t.Helper()
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	Write(t, dir, map[string]string{"go.mod": GoMod(t, Path)})
	Write(t, dir, files)
	return dir
}

// GoMod gives the go.mod of a module that takes gp2go from this repository.
func GoMod(t testing.TB, path string) string {
	t.Helper()
	const gp2go = "github.com/gp2go/gp2go"
	root, err := filepath.Abs(corpus.Root(t))
	if err != nil {
		t.Fatal(err)
	}
	return "module " + path + "\n\ngo 1.26.0\n\nrequire " + gp2go + " v0.0.0\n\nreplace " + gp2go + " => " + strconv.Quote(root) + "\n"
}

// Write writes files, named by slash-separated paths, below dir.
func Write(t testing.TB, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
