package gp_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/gp2go/gp2go/examples/papers/isdag"
	"github.com/gp2go/gp2go/gp"
)

func ExampleGraph() {
	g := gp.NewGraph[string]()
	build, test := g.AddNode("build", gp.Grey), g.AddNode("test", gp.Grey)
	g.AddEdge(test, build, "needs")

	for e := range g.Out(test) {
		fmt.Println(g.NodeLabel(g.Source(e)), g.EdgeLabel(e), g.NodeLabel(g.Target(e)))
	}
	fmt.Println(isdag.Main(g), g.NodeMark(build))
	// Output:
	// test needs build
	// <nil> blue
}

func ExampleAllOrNothing() {
	g := gp.NewGraph[string]()
	egg, hen := g.AddNode("egg", gp.Grey), g.AddNode("hen", gp.Grey)
	g.AddEdge(egg, hen, "")
	g.AddEdge(hen, egg, "")

	err := isdag.MainContext(context.Background(), g, gp.AllOrNothing())
	fmt.Println(errors.Is(err, gp.ErrFail), g.NodeMark(egg), g.NumRoots())
	// Output: true grey 0
}

func ExampleList() {
	label := gp.ListOf(gp.TextAtom("Leeds")).Append(gp.IntAtom(40))
	distance, _ := label.At(label.Len() - 1).Int()
	fmt.Println(label, distance)
	// Output: "Leeds":40 40
}
