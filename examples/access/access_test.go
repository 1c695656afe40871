package access

import (
	"fmt"
	"log"

	"github.com/gp2go/gp2go/gp"
)

func office() (*gp.GraphOf[Entity, Link], gp.Node, gp.Node) {
	g := gp.NewGraphOf[Entity, Link]()
	ada := g.AddNode(Entity{User, "Ada"}, gp.Unmarked)
	finance := g.AddNode(Entity{Group, "finance"}, gp.Unmarked)
	budget := g.AddNode(Entity{Document, "budget"}, gp.Unmarked)
	g.AddEdge(ada, finance, Link{Relation: MemberOf, IdleDays: 120})
	g.AddEdge(finance, budget, Link{Relation: Reads})
	return g, ada, budget
}

func ExampleOrphans() {
	g, _, _ := office()
	for m := range Orphans(g) {
		fmt.Println("no one owns", g.NodeLabel(m.Doc).Name)
	}
	// Output: no one owns budget
}

func ExampleReadable() {
	g, ada, _ := office()
	for m := range Readable(g, ada) {
		fmt.Println(g.NodeLabel(m.Doc).Name, "through", g.NodeLabel(m.Group).Name)
	}
	// Output: budget through finance
}

func ExampleTidy() {
	g, _, _ := office()
	if err := Tidy(g, 90); err != nil {
		log.Fatal(err)
	}
	for n := range g.Nodes() {
		fmt.Println(g.NodeLabel(n).Name)
	}
	// Output:
	// Ada
	// budget
}

func ExampleOrphansLive() {
	g, ada, budget := office()
	orphans := OrphansLive(g)
	defer orphans.Close()
	fmt.Println(orphans.Len(), "orphan")

	g.AddEdge(ada, budget, Link{Relation: Owns})
	g.AddNode(Entity{Document, "minutes"}, gp.Unmarked)

	come, gone := orphans.Changes()
	fmt.Println("new:", g.NodeLabel(come[0].Doc).Name)
	fmt.Println("mended:", g.NodeLabel(gone[0].Doc).Name)
	// Output:
	// 1 orphan
	// new: minutes
	// mended: budget
}
