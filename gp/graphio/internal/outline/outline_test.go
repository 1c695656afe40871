package outline_test

import (
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
)

func TestNumberedNodesTakeNoMemory(t *testing.T) {
	g, err := graphio.Read(strings.NewReader("p sp 100000 0\n"), "g.gr")
	if err != nil {
		t.Fatal(err)
	}
	var o *outline.Outline
	allocations := testing.AllocsPerRun(1, func() { o = outline.New(g, func(string) bool { return true }) })
	if !o.Named || allocations > 10 {
		t.Errorf("named %v, with %v allocations", o.Named, allocations)
	}
}
