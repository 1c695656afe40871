// Package dimacs reads the graphs of the DIMACS challenges: colouring (.col),
// shortest paths (.gr) and flows, and PACE's variant without line letters.
package dimacs

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/lines"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// valueNames names what follows an edge's ends, by how many values there are.
var valueNames = [][]string{{}, {draft.Weight}, {draft.Weight, "transit"}, {"low", "capacity", "cost"}}

// otherProblems have a p line too, and lines that would pass for edges.
var otherProblems = map[string]string{
	"cnf": "a SAT formula in CNF", "wcnf": "a MaxSAT formula in CNF", "sat": "a SAT formula",
	"hs": "the sets of a hitting-set problem", "htd": "a hypergraph",
}

type reader struct {
	*lines.Scanner
	d *draft.Draft

	problemLine  int // 0 if there is none
	nodes, edges int64

	columns  []*draft.Column // set by the first edge
	upward   int             // edges from a lower node to a higher
	directed bool
}

// Read adds the graph in src to d.
func Read(src io.Reader, d *draft.Draft) error {
	r := &reader{Scanner: lines.NewScanner(src), d: d}
	d.Commas = draft.CommasPossible
	var words []string
	for r.Scan() {
		if c := r.Text[0]; c == 'c' || c == 'C' || c == '#' || c == '%' {
			d.Skip(r.Number, "comment")
			continue
		}
		words = r.Words(words)
		if err := r.line(words); err != nil {
			return err
		}
	}
	if err := r.Err(); err != nil {
		return err
	}
	return r.checkCount()
}

func (r *reader) line(words []string) error {
	switch kind := strings.ToLower(words[0]); {
	case kind == "p":
		return r.problem(words)
	case kind == "a" || kind == "e":
		if r.directed = r.directed || kind == "a"; kind == "e" {
			r.d.Undirected(cmp.Or(r.problemLine, r.Number))
		}
		return r.edge(words[1:])
	case kind == "n" && len(words) == 3:
		return r.nodeValue("value", words[1], words[2])
	case kind == "n" && len(words) == 2:
		_, err := r.node(words[1])
		return err
	case kind == "v" || kind == "d" || kind == "x":
		// How a geometric graph was generated: nothing of the graph itself.
		r.d.NodeAttributes.Column(kind+" lines").Set(0, draft.Cell{Text: kind, Line: r.Number})
		return nil
	case r.problemLine > 0 && '0' <= kind[0] && kind[0] <= '9':
		r.d.Undirected(r.problemLine)
		return r.edge(words)
	}
	return fault.At(r.Number, "expected a DIMACS line (c, p, a, e or n and its fields), found %s", fault.Quote(r.Text))
}

func (r *reader) problem(words []string) (err error) {
	if r.problemLine > 0 || r.d.NumNodes() > 0 {
		return fault.At(r.Number, "the p line must come once, before the edges")
	}
	if len(words) > 1 && otherProblems[strings.ToLower(words[1])] != "" {
		return fault.At(r.Number, "%s declares %s, not a graph", fault.Quote(r.Text), otherProblems[strings.ToLower(words[1])])
	}
	if len(words) != 4 {
		return fault.At(r.Number, "expected \"p KIND NODES EDGES\", found %s", fault.Quote(r.Text))
	}
	r.problemLine = r.Number
	if r.nodes, err = r.Natural(words[2], "node count"); err != nil {
		return err
	}
	if r.edges, err = r.Natural(words[3], "edge count"); err != nil {
		return err
	}
	if err := r.d.Number(r.nodes, r.Number); err != nil {
		return err
	}
	return r.d.Limits.CheckEdges(r.edges, r.Number)
}

func (r *reader) node(word string) (draft.Node, error) {
	n, err := r.Natural(word, "node number")
	switch {
	case err != nil:
		return 0, err
	case r.problemLine == 0:
		return r.d.Node(strconv.FormatInt(n, 10), r.Number)
	case n < 1 || n > r.nodes:
		return 0, fault.At(r.Number, "there is no node %d: the p line declares nodes 1 to %d", n, r.nodes)
	}
	return draft.Node(n - 1), nil
}

func (r *reader) nodeValue(name, node, value string) error {
	n, err := r.node(node)
	if err == nil {
		r.d.NodeAttributes.Column(name).Set(int(n), draft.Cell{Text: value, Line: r.Number})
	}
	return err
}

func (r *reader) edge(words []string) error {
	values := len(words) - 2
	if values < 0 || values >= len(valueNames) {
		return fault.At(r.Number, "expected two node numbers and at most three values, found %s", fault.Quote(r.Text))
	}
	if r.d.NumEdges() == 0 {
		for _, name := range valueNames[values] {
			r.columns = append(r.columns, r.d.EdgeAttributes.Column(name))
		}
	}
	if values != len(r.columns) {
		return fault.At(r.Number, "this edge has %d fields and the first has %d; is the file cut off?", len(words), len(r.columns)+2)
	}
	from, err := r.node(words[0])
	if err != nil {
		return err
	}
	to, err := r.node(words[1])
	if err != nil {
		return err
	}
	if from < to {
		r.upward++
	}
	e, err := r.d.Edge(from, to, r.Number)
	for i, column := range r.columns {
		if !draft.IsNumber(words[2+i]) {
			return fault.At(r.Number, "expected a number, found %s", fault.Quote(words[2+i]))
		}
		column.Set(e, draft.Cell{Text: words[2+i], Line: r.Number})
	}
	return err
}

func (r *reader) checkCount() error {
	found := int64(r.d.NumEdges())
	// Some published colouring instances count each edge twice and list it once,
	// or the other way round. A small file is as likely cut in half by chance.
	oneWay := r.upward == 0 || r.upward == r.d.NumEdges()
	miscounted := !r.directed && found >= 100 && (oneWay && r.edges == 2*found || 2*int64(r.upward) <= found && found == 2*r.edges)
	switch {
	case r.problemLine == 0 && found == 0:
		return fault.At(max(r.Number, 1), "no p line and no edges; is the file cut off?")
	case r.problemLine == 0 || found == r.edges:
	case miscounted:
		r.d.Warnf(r.problemLine, "the p line declares %d edges and the file has %d; one of them is taken to count both directions", r.edges, found)
	case found < r.edges:
		return fault.At(r.Number, "the file ends after %d of the %d edges that line %d declares; is it cut off?", found, r.edges, r.problemLine)
	default:
		return fault.At(r.problemLine, "the p line declares %d edges, but the file has %d", r.edges, found)
	}
	return nil
}
