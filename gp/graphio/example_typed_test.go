package graphio_test

import (
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/gp2go/gp2go/gp/graphio"
)

type Station struct {
	Code      string `graph:",id"`
	Name      string `graph:"name"`
	Platforms int    `graph:"platforms,omitempty"`
	Visited   bool   `graph:"-"`
}

type Traction uint8

const (
	Diesel Traction = iota
	Electric
)

var tractions = []string{Diesel: "diesel", Electric: "electric"}

func (t Traction) MarshalText() ([]byte, error) { return []byte(tractions[t]), nil }

func (t *Traction) UnmarshalText(text []byte) error {
	i := slices.Index(tractions, string(text))
	if i < 0 {
		return fmt.Errorf("expected one of %v", tractions)
	}
	*t = Traction(i)
	return nil
}

func ExampleReadFileOf() {
	g, err := graphio.ReadFileOf[Station, Traction]("testdata/stations.dot", graphio.EdgeLabel("traction"))
	if err != nil {
		log.Fatal(err)
	}
	for line := range g.Edges() {
		g.SetEdgeLabel(line, Electric)
	}
	if err := graphio.WriteOf(os.Stdout, "stations.json", g, graphio.EdgeLabel("traction")); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "directed": true,
	//   "multigraph": true,
	//   "graph": {},
	//   "nodes": [
	//     {"id": "YRK", "name": "York", "platforms": 11},
	//     {"id": "SCA", "name": "Scarborough"}
	//   ],
	//   "links": [
	//     {"source": "YRK", "target": "SCA", "traction": "electric"}
	//   ]
	// }
}
