package gpinterp_test

import (
	"errors"
	"maps"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

const rules = `
replace() [ (a, 1) (b, 2) | (e, b, b, 3) ] => [ (c, "new") (b, 20) | (f, b, c, "link") (e, b, b, 30) ] interface = {b}
crash(i: int) [ (a, i) | ] => [ (a, i / 0) | ] interface = {a}`

func run(t *testing.T, main string) (*gp.Graph[gp.List], error) {
	t.Helper()
	program, err := syntax.Parse("test.gp2", []byte("Main = "+main+rules))
	if err != nil {
		t.Fatal(err)
	}
	host := &interp.Graph{}
	host.AddNode(interp.Node{ID: 9, Label: interp.List{interp.IntAtom(1)}})
	kept := host.AddNode(interp.Node{ID: 4, Label: interp.List{interp.IntAtom(2)}})
	host.AddEdge(interp.Edge{ID: 7, Source: kept, Target: kept, Label: interp.List{interp.IntAtom(3)}})
	return gpinterp.Run(t.Context(), program, gpinterp.ToGraph(host), interp.Options{MaxSteps: 100})
}

func TestSurvivorsKeepTheirIDs(t *testing.T) {
	for main, want := range map[string]map[string]int64{
		"replace":              {"20": 4, "30": 7},
		"if replace then skip": {"1": 9, "2": 4, "3": 7},
	} {
		g, err := run(t, main)
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]int64{}
		for n := range g.Nodes() {
			got[g.NodeLabel(n).String()] = g.NodeID(n)
		}
		for e := range g.Edges() {
			got[g.EdgeLabel(e).String()] = g.EdgeID(e)
		}
		if got[`"new"`] == 4 || got[`"link"`] == 7 {
			t.Errorf("%s: a new item has a survivor's id: %v", main, got)
		}
		delete(got, `"new"`)
		if delete(got, `"link"`); !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", main, got, want)
		}
	}
}

func TestErrorsAreThoseOfGeneratedCode(t *testing.T) {
	for main, want := range map[string]error{"fail": gp.ErrFail, "(skip)!": gp.ErrMaxSteps, "crash": gp.ErrDivideByZero} {
		_, err := run(t, main)
		if raised, ok := errors.AsType[*gp.RuleError](err); !errors.Is(err, want) || ok != (main == "crash") || ok && raised.Rule != main {
			t.Errorf("%s: got %v, want %v", main, err, want)
		}
	}
}
