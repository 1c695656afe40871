package runner

import (
	"embed"
	"io/fs"
	"path"
	"strings"
	_ "unsafe" // for go:linkname

	"golang.org/x/tools/txtar"

	_ "github.com/gp2go/gp2go/gp" // for gpSources
	"github.com/gp2go/gp2go/internal"
)

//go:linkname gpSources github.com/gp2go/gp2go/gp.sources
var gpSources embed.FS

// carriedSources gives the files of this module that executables are built
// from, named by their paths in it.
func carriedSources() ([]txtar.File, error) {
	var files []txtar.File
	for _, tree := range []struct {
		folder string
		files  embed.FS
	}{{"gp", gpSources}, {"internal", internal.Sources}} {
		err := fs.WalkDir(tree.files, ".", func(name string, entry fs.DirEntry, err error) error {
			// An executable has no use for tests, nor for sources of its own.
			if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") || name == "sources.go" {
				return err
			}
			data, err := tree.files.ReadFile(name)
			files = append(files, txtar.File{Name: path.Join(tree.folder, name), Data: data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
