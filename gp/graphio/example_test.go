package graphio_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

func ExampleReadFile() {
	g, err := graphio.ReadFile("testdata/modules.txt",
		graphio.Mark(gp.Grey),
		graphio.OnWarning(func(w graphio.Warning) { log.Print(w) }))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumNodes(), "modules,", g.NumEdges(), "requirements")
	// Output: 18 modules, 20 requirements
}

func ExampleRead() {
	const roads = "Roads of the north\n\nFrom;To;Distance (km)\nYork;Leeds;39,5\nLeeds;Hull;97\n"
	g, err := graphio.Read(strings.NewReader(roads), "roads.csv", graphio.Scale(1000), graphio.Root("York"))
	if err != nil {
		log.Fatal(err)
	}
	if err := graphio.WriteHost(os.Stdout, g); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [
	//   (0(R), "York")
	//   (1, "Leeds")
	//   (2, "Hull")
	// |
	//   (0, 0, 1, 39500)
	//   (1, 1, 2, 97000)
	// ]
}

func ExampleWrite() {
	g := gp.NewGraph[gp.List]()
	build := g.AddNode(gp.ListOf(gp.TextAtom("build")), gp.Red)
	test := g.AddNode(gp.ListOf(gp.TextAtom("test")), gp.Unmarked)
	g.AddEdge(build, test, gp.IntList(3))
	if err := graphio.Write(os.Stdout, "tasks.dot", g); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	//   "build" [color="red", gp2_mark="red"];
	//   "test";
	//   "build" -> "test" [label="3"];
	// }
}
