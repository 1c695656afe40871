// Package pajek reads Pajek's networks (.net), and the network of a project (.paj).
package pajek

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/entity"
	"github.com/gp2go/gp2go/gp/graphio/internal/lines"
	"github.com/gp2go/gp2go/internal/files/fault"
)

type reader struct {
	*lines.Scanner
	d     *draft.Draft
	words words

	read       func() error // a line of the current section
	undirected int          // the line of the section, if it is of edges
	relation   string       // its name, in a network of several
	// inData is set in a partition or a vector, which has a *Vertices line of its own.
	inData bool

	verticesLine     int
	nodes, firstMode int64
	matrix           matrix
}

// Read adds the graph in src to d.
func Read(src io.Reader, d *draft.Draft) error {
	r := &reader{Scanner: lines.NewScanner(src), d: d}
	r.read = r.preamble
	d.Commas = draft.CommasPossible
	for r.Scan() {
		r.words = words{rest: string(r.Text)}
		var err error
		switch r.Text[0] {
		case '%':
			d.Skip(r.Number, "comment")
		case '*':
			err = r.section()
		default:
			err = r.read()
		}
		if err == nil && r.words.unclosed {
			err = fault.At(r.Number, "the quote is not closed; is the file cut off?")
		}
		if err != nil {
			return err
		}
	}
	if err := r.Err(); err != nil {
		return err
	}
	if r.verticesLine == 0 {
		return fault.At(max(r.Number, 1), "expected Pajek's *Vertices line, but the file ends; --format names another format")
	}
	d.CompleteWeights()
	return r.endMatrix()
}

func (r *reader) preamble() error {
	r.d.Skip(r.Number, "title")
	return nil
}

func (r *reader) section() error {
	if err := r.endMatrix(); err != nil {
		return err
	}
	name := strings.ToLower(r.words.next())
	switch name {
	case "*network":
		r.read, r.inData = r.preamble, false
		return nil
	case "*vertices":
		if r.inData {
			return r.read()
		}
		return r.vertices()
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description":
		r.d.Warn(draft.Warning{Line: r.Number, Dropped: true, Message: fault.Quote(r.Text) + " is not kept"})
		r.inData = name != "*description"
		r.read = func() error {
			r.d.Skip(r.Number, name[1:])
			return nil
		}
		return r.read()
	case "*arcs", "*edges":
		r.read = r.edge
	case "*arcslist", "*edgeslist":
		r.read = r.neighbours
	case "*matrix":
		r.read = r.entries
		r.beginMatrix()
	default:
		return fault.At(r.Number, "expected *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix, found %s", fault.Quote(r.Text))
	}
	if r.verticesLine == 0 {
		return fault.At(r.Number, "expected *Vertices before %s", fault.Quote(r.Text))
	}
	r.undirected, r.relation = 0, ""
	if strings.HasPrefix(name, "*edges") {
		r.undirected = r.Number
	}
	if number, found := strings.CutPrefix(r.words.next(), ":"); found {
		if r.relation = r.words.next(); r.relation == "" {
			r.relation = number
		}
	}
	return nil
}

func (r *reader) vertices() (err error) {
	if r.verticesLine > 0 {
		return fault.At(r.Number, "a second network; a file is read as one graph")
	}
	r.verticesLine, r.read = r.Number, r.vertex
	if r.nodes, err = r.Natural(r.words.next(), "node count"); err != nil {
		return err
	}
	if word := r.words.next(); word != "" {
		if r.firstMode, err = r.Natural(word, "node count"); err != nil {
			return err
		}
		if r.firstMode > r.nodes {
			return fault.At(r.Number, "the first mode has %d nodes, but there are %d in all", r.firstMode, r.nodes)
		}
	}
	return r.d.Number(r.nodes, r.Number)
}

// node ignores a minus sign, as Pajek does.
func (r *reader) node(word string) (draft.Node, error) {
	n, err := r.Natural(strings.TrimPrefix(word, "-"), "node number")
	if err == nil && (n < 1 || n > r.nodes) {
		err = fault.At(r.Number, "there is no node %d: line %d declares nodes 1 to %d", n, r.verticesLine, r.nodes)
	}
	return draft.Node(n - 1), err
}

func (r *reader) set(of *draft.Attributes, name string, item int, text string) {
	of.Column(name).Set(item, draft.Cell{Text: entity.Replace(text), Line: r.Number})
}

// vertex reads a number, a label, coordinates, a shape and parameters.
func (r *reader) vertex() error {
	n, err := r.node(r.words.next())
	if err != nil {
		return err
	}
	of := &r.d.NodeAttributes
	if of.Column(draft.Label).Has(int(n)) {
		return fault.At(r.Number, "node %d is declared twice; is *Arcs or *Edges missing?", n+1)
	}
	bare := !strings.HasPrefix(r.words.rest, `"`)
	label := r.words.next()
	r.set(of, draft.Label, int(n), label)
	word := r.words.next()
	if bare && word != "" && !draft.IsNumber(word) && !isShape(word) && word[0] != '[' && !slices.Contains(vertexParameters, word) {
		return fault.At(r.Number, "expected coordinates or a shape after the label %s, found %s; a label with spaces needs double quotes", fault.Quote(label), fault.Quote(word))
	}
	for _, axis := range [...]string{"x", "y", "z"} {
		if draft.IsNumber(word) {
			r.set(of, axis, int(n), word)
			word = r.words.next()
		}
	}
	if isShape(word) {
		r.set(of, "shape", int(n), word)
		word = r.words.next()
	}
	r.parameters(of, int(n), word)
	return nil
}

var vertexParameters = strings.Fields("ic bc bw lc la lr lphi fos font x_fact y_fact s_size phi r q url")

func isShape(word string) bool {
	switch strings.ToLower(word) {
	case "ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman":
		return true
	}
	return false
}

// parameters reads the names and values that end a line, the first name being read already.
func (r *reader) parameters(of *draft.Attributes, item int, name string) {
	for ; name != ""; name = r.words.next() {
		switch {
		case name[0] == '[':
			r.set(of, "time", item, name)
		case name == "l" && of == &r.d.EdgeAttributes:
			r.set(of, draft.Label, item, r.words.next())
		default:
			r.set(of, name, item, r.words.next())
		}
	}
}

func (r *reader) connect(from, to draft.Node, relation string) (int, error) {
	r.d.Undirected(r.undirected)
	e, err := r.d.Edge(from, to, r.Number)
	if relation != "" {
		r.d.EdgeAttributes.Column("relation", draft.Label).Set(e, draft.Cell{Text: relation, Line: r.Number})
	}
	return e, err
}

// source reads the first node of a line, after any relation's number such as "2:".
func (r *reader) source() (from draft.Node, relation string, err error) {
	word := r.words.next()
	relation, found := strings.CutSuffix(word, ":")
	if found {
		word = r.words.next()
	} else {
		relation = r.relation
	}
	from, err = r.node(word)
	return from, relation, err
}

func (r *reader) edge() error {
	from, relation, err := r.source()
	if err != nil {
		return err
	}
	if r.words.rest == "" {
		return fault.At(r.Number, "expected two node numbers, found %s; is the file cut off?", fault.Quote(r.Text))
	}
	to, err := r.node(r.words.next())
	if err != nil {
		return err
	}
	e, err := r.connect(from, to, relation)
	word := r.words.next()
	if _, notFloat := strconv.ParseFloat(word, 64); notFloat == nil || draft.IsNumber(word) {
		r.set(&r.d.EdgeAttributes, draft.Weight, e, word)
		word = r.words.next()
	}
	if draft.IsNumber(word) {
		return fault.At(r.Number, "expected two node numbers and a weight, found %s; a list of neighbours belongs under *Arcslist or *Edgeslist", fault.Quote(r.Text))
	}
	r.parameters(&r.d.EdgeAttributes, e, word)
	return err
}

func (r *reader) neighbours() error {
	from, relation, err := r.source()
	for err == nil && r.words.rest != "" {
		var to draft.Node
		if to, err = r.node(r.words.next()); err == nil {
			_, err = r.connect(from, to, relation)
		}
	}
	return err
}
