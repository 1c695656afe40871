package svg_test

import (
	"encoding/xml"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/svg"
)

type (
	Town struct{ Name string }
	Road struct{ Miles int }
)

func ExampleWrite() {
	g := gp.NewGraphOf[Town, Road]()
	g.AddEdge(g.AddNode(Town{"York"}, gp.Unmarked), g.AddNode(Town{"Leeds"}, gp.Unmarked), Road{25})

	var file strings.Builder
	err := svg.Write(&file, g, svg.Options[Town, Road]{
		NodeLabel: func(t Town) string { return t.Name },
		EdgeLabel: func(r Road) string { return fmt.Sprint(r.Miles, " miles") },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(file.String(), ">York<"), strings.Contains(file.String(), ">25 miles<"))
	// Output: true true
}

func TestWrite(t *testing.T) {
	g := gp.NewGraphOf[*Town, Road]()
	nodes := []gp.Node{g.AddNode(nil, gp.Red)}
	for i := 1; i <= 2000; i++ {
		nodes = append(nodes, g.AddNode(&Town{fmt.Sprint("<t", i, ">")}, gp.Unmarked))
		g.AddEdge(nodes[i-1], nodes[i], Road{i - 1})
	}
	gone := g.AddNode(nil, gp.Unmarked)
	g.RemoveNode(gone)
	type options = svg.Options[*Town, Road]
	for _, c := range []struct {
		options
		has, lacks string
	}{
		{options{}, "2001 nodes and 2000 edges are too many", "<svg"},
		{options{Around: gone}, "not in the graph", "<svg"},
		{options{Around: nodes[0], Radius: -1}, "negative", "<svg"},
		{options{Around: nodes[0]}, "{&lt;t2&gt;}", "t3"},
		{options{Around: nodes[0]}, ">{1}<", "{0}"},
		{options{Around: nodes[0], Title: "a & b"}, "a &amp; b", "nil"},
		{options{Around: nodes[0], Radius: 9, Nearest: 5}, "t4", "t5"},
		{options{Around: nodes[0], NodeLabel: func(*Town) string { return " " }}, "<svg", "t1"},
	} {
		var out strings.Builder
		if err := svg.Write(&out, g, c.options); err != nil {
			out.WriteString(err.Error())
		} else if err := xml.Unmarshal([]byte(out.String()), new(struct{})); err != nil {
			t.Error(err)
		}
		if !strings.Contains(out.String(), c.has) || strings.Contains(out.String(), c.lacks) {
			t.Errorf("want %q and no %q in %s", c.has, c.lacks, &out)
		}
	}
}
