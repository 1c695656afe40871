package isdag_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/isdag"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithWarshall(t *testing.T) {
	exampletest.Recogniser{
		Main:    isdag.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsAcyclic,
		Result:  exampletest.Host.SameShape,
	}.Test(t)
}

func Example() {
	g := gp.NewGraph[string]()
	egg, hen := g.AddNode("egg", gp.Grey), g.AddNode("hen", gp.Grey)
	g.AddEdge(egg, hen, "grows into")
	fmt.Println("acyclic:", isdag.Main(g.Clone()) == nil)

	g.AddEdge(hen, egg, "lays")
	fmt.Println("cyclic:", errors.Is(isdag.Main(g), gp.ErrFail))
	// Output:
	// acyclic: true
	// cyclic: true
}
