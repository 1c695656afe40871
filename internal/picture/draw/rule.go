package draw

import (
	"io"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// artist draws the rules of one program.
type artist struct {
	program   *ir.Program
	notation  syntax.Notation
	marks     bool // the program has marks or roots
	key       legendKey
	mentioned map[string]bool // the items of the current rule whose names must be shown
}

func newArtist(p *ir.Program) *artist {
	return &artist{program: p, notation: syntax.NotationOf(p), marks: syntax.UsesMarks(p)}
}

// Rule writes a picture of one rule of p.
func Rule(w io.Writer, p *ir.Program, rule *ir.Rule) error {
	a := newArtist(p)
	picture := a.rule(rule, pageWidth)
	return stack(10, picture, a.key.figure(max(picture.size.W, 300))).write(w, rule.Name)
}

// RuleElements gives each rule as an svg element for a narrow column, to be styled
// by [Style]. The data-key of a left-hand node or edge is its place in a match:
// nodes first.
func RuleElements(p *ir.Program) (elements []string) {
	a := newArtist(p)
	for _, rule := range p.Rules {
		elements = append(elements, a.rule(rule, 560).element(4, ""))
	}
	return elements
}

// rule puts a flat left side above the right if side by side they would be wider than room.
func (a *artist) rule(rule *ir.Rule, room float64) figure {
	if a.notation == syntax.InGo {
		return a.typedRule(rule, room)
	}
	o := overlayOf(rule)
	a.key.carried = a.key.carried || len(o.carried) > 0
	a.key.comesOrGoes = a.key.comesOrGoes || o.comesOrGoes
	sides := o.figure(room, &a.key, o.left, o.right)
	width := max(int(sides.size.W/cellWidth), 44)
	var where figure
	if rule.Where != nil {
		where = tokenFigure(fill(append([]Token{{Text: "where ", Kind: Keyword}}, words(syntax.PrintCond(rule, rule.Where), Plain)...), width, 6))
	}
	heading := signature(a.program, rule, o.carried)
	if rule.Weight != 0 {
		heading = append(heading, Token{Text: " " + syntax.PrintWeight(rule)})
	}
	return stack(8, tokenFigure(fill(heading, width, 2)), sides, where)
}

// side is one side of a rule, with its items' places in the layout of both.
type side struct {
	nodes, edges   []look
	nodeAt, edgeAt []int
}

const leftLayer, rightLayer layout.Layers = 1, 2

// overlay lays the two sides of a rule over each other, so that whatever is on
// both gets one place.
type overlay struct {
	rule        *ir.Rule
	carried     map[int]bool
	comesOrGoes bool
	layout.Graph
	left, right side
}

func (o *overlay) label(list []*ir.Expr) []string {
	if len(list) == 0 {
		return nil
	}
	if o.carried[soleVar(list)] {
		return []string{"…"}
	}
	return Wrap(syntax.PrintList(o.rule, list), 24, 0)
}

// addNode gives the node the place at, or with None a new one.
func (o *overlay) addNode(s *side, layer layout.Layers, l look, at int) (place int) {
	if at == ir.None {
		at, o.Nodes = len(o.Nodes), append(o.Nodes, layout.Node{})
	}
	mine, both := l.asNode(layer), &o.Nodes[at]
	*both = layout.Node{Size: both.Size.Max(mine.Size), Caption: both.Caption.Max(mine.Caption), Layers: both.Layers | layer}
	s.nodes, s.nodeAt = append(s.nodes, l), append(s.nodeAt, at)
	return at
}

func (o *overlay) addEdge(s *side, layer layout.Layers, l look, from, to, at int) {
	if at == ir.None {
		at, o.Edges = len(o.Edges), append(o.Edges, layout.Edge{From: from, To: to})
	}
	o.Edges[at].Label = o.Edges[at].Label.Max(TextSize(l.label))
	o.Edges[at].Layers |= layer
	s.edges, s.edgeAt = append(s.edges, l), append(s.edgeAt, at)
}

func overlayOf(rule *ir.Rule) *overlay {
	o := &overlay{rule: rule, carried: carriedVars(rule)}
	node := func(n ir.Node, key, sign string, signed bool) look {
		if o.comesOrGoes = o.comesOrGoes || signed; !signed {
			sign = ""
		}
		return look{key: key, label: o.label(n.Label), mark: n.Mark, root: n.Root, caption: sign + n.Name}
	}
	edge := func(e ir.Edge, key string) look {
		return look{key: key, label: o.label(e.Label), mark: e.Mark, plain: e.Bidirectional, tooltip: e.Name}
	}
	for i, n := range rule.Left.Nodes {
		o.addNode(&o.left, leftLayer, node(n, strconv.Itoa(i), "−", rule.KeptAs(i) == ir.None), ir.None)
	}
	for _, n := range rule.Right.Nodes {
		o.addNode(&o.right, rightLayer, node(n, "", "+", n.Keeps == ir.None), n.Keeps)
	}
	for i, e := range rule.Left.Edges {
		o.addEdge(&o.left, leftLayer, edge(e, strconv.Itoa(len(rule.Left.Nodes)+i)), o.left.nodeAt[e.Source], o.left.nodeAt[e.Target], ir.None)
	}
	for _, e := range rule.Right.Edges {
		o.addEdge(&o.right, rightLayer, edge(e, ""), o.right.nodeAt[e.Source], o.right.nodeAt[e.Target], e.Keeps)
	}
	return o
}

// figure draws one side, or two with an arrow between.
func (o *overlay) figure(room float64, key *legendKey, sides ...side) figure {
	const arrowRoom = 40
	drawing := layout.Grid(o.Graph)
	size := drawing.Bounds.Grown(6).Size().Max(layout.Size{W: 46, H: 46})
	first := layout.Point{X: size.W / 2, Y: size.H / 2}
	shift, turn := layout.Point{X: size.W + arrowRoom}, 0
	if 2*size.W+arrowRoom > room && size.W > 2*size.H {
		shift, turn = layout.Point{Y: size.H + arrowRoom}, 90
	}
	var c canvas
	for i, s := range sides {
		centre := first.Add(shift.Times(float64(i)))
		c.rect("side", size.At(centre), 8)
		c.printf("<g class=\"%s\" transform=\"translate(%s)\">\n", [...]string{"left", "right"}[i], xy(centre.Sub(drawing.Bounds.Centre())))
		for e, l := range s.edges {
			c.edge(l, drawing.Routes[s.edgeAt[e]])
			key.note(l)
		}
		for n, l := range s.nodes {
			c.node(l, drawing.Places[s.nodeAt[n]])
			key.note(l)
		}
		if len(s.nodes) == 0 {
			c.text("centred", drawing.Bounds.Centre(), "∅")
		}
		c.printf("</g>\n")
	}
	if len(sides) == 1 {
		return c.figure(size)
	}
	c.printf(`<path class="arrow" transform="translate(%s) rotate(%d)" d="M5 -7l8 7l-8 7m4.6 -10h-22.6m0 6h22.6"/>`+"\n", xy(first.Add(shift.Times(0.5))), turn)
	return c.figure(layout.Size{W: size.W + shift.X, H: size.H + shift.Y})
}
