package graphio_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
)

// fuzzReader checks that any text gives a placed error, or a graph that
// survives being written.
func fuzzReader(f *testing.F, name string) {
	seed := func(seedName, text string) {
		if (filepath.Ext(seedName) == filepath.Ext(name) || name == "-") && len(text) < 1000 {
			f.Add(text)
		}
	}
	for _, c := range soundFiles {
		seed(c.name, c.text)
	}
	for _, c := range faultyFiles {
		seed(c.name, c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, _, err := read(name, text, graphio.MaxNodes(30), graphio.MaxEdges(100))
		if err == nil {
			checkRoundTrips(t, g)
			return
		}
		placed, ok := errors.AsType[*graphio.Error](err)
		if !ok || placed.Line < 1 || placed.Line > 1+strings.Count(text, "\n")+strings.Count(text, "\r") {
			t.Fatalf("error without a place in the file: %v", err)
		}
	})
}

func FuzzHost(f *testing.F)         { fuzzReader(f, "g.host") }
func FuzzEdgeList(f *testing.F)     { fuzzReader(f, "g.txt") }
func FuzzCSV(f *testing.F)          { fuzzReader(f, "g.csv") }
func FuzzDIMACS(f *testing.F)       { fuzzReader(f, "g.gr") }
func FuzzMatrixMarket(f *testing.F) { fuzzReader(f, "g.mtx") }
func FuzzGraphML(f *testing.F)      { fuzzReader(f, "g.graphml") }
func FuzzDOT(f *testing.F)          { fuzzReader(f, "g.dot") }
func FuzzJSON(f *testing.F)         { fuzzReader(f, "g.json") }
func FuzzDetection(f *testing.F)    { fuzzReader(f, "-") }
func FuzzGEXF(f *testing.F)         { fuzzReader(f, "g.gexf") }
func FuzzGML(f *testing.F)          { fuzzReader(f, "g.gml") }
func FuzzPajek(f *testing.F)        { fuzzReader(f, "g.net") }
