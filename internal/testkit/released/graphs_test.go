package released_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

// The release wrote each NAME.host of testdata/graphs in every format. Each file
// must give that graph, with the ids and order that the release read from it.
func TestGraphFiles(t *testing.T) {
	files := txtar.Parse([]byte(read(t, "testdata/graphs-as-read.txtar"))).Files
	if len(files) == 0 {
		t.Fatal("no files")
	}
	for _, file := range files {
		t.Run(file.Name, func(t *testing.T) {
			name, _, _ := strings.Cut(file.Name, ".")
			original, err := graphio.ReadFile("testdata/graphs/" + name + ".host")
			must(t, err)
			g, err := graphio.ReadFile("testdata/graphs/"+file.Name, graphio.OnWarning(func(w graphio.Warning) { t.Error(w) }))
			must(t, err)
			var got strings.Builder
			must(t, graphio.WriteHost(&got, g))
			if !gpinterp.Isomorphic(g, original) || got.String() != string(file.Data) {
				t.Errorf("got:\n%s\nwant:\n%s", &got, file.Data)
			}
		})
	}
}
