package draw

import (
	"io"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// Rule writes a picture of one rule of p.
func Rule(w io.Writer, p *ir.Program, rule *ir.Rule) error {
	var key legendKey
	picture := ruleFigure(p, rule, pageWidth, &key)
	return stack(10, picture, key.figure(max(picture.size.W, 300))).write(w, rule.Name)
}

// RuleElement gives a rule as an svg element for a narrow column, to be styled
// by [Style]. The data-key of a left-hand node or edge is its place in a match:
// nodes first.
func RuleElement(p *ir.Program, rule *ir.Rule) string {
	return ruleFigure(p, rule, 560, new(legendKey)).element(4, "")
}

// ruleFigure puts a flat left side above the right if side by side they would be wider than room.
func ruleFigure(p *ir.Program, rule *ir.Rule, room float64, key *legendKey) figure {
	o := overlayOf(rule)
	key.carried = key.carried || len(o.carried) > 0
	sides := o.figure(room, key)
	width := max(int(sides.size.W/cellWidth), 44)
	var where figure
	if rule.Where != nil {
		where = tokenFigure(fill(append([]Token{{Text: "where ", Kind: Keyword}}, words(syntax.PrintCond(rule, rule.Where), Plain)...), width, 6))
	}
	heading := signature(p, rule, o.carried)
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
	rule    *ir.Rule
	carried map[int]bool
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

func (o *overlay) addNode(s *side, layer layout.Layers, n ir.Node, key, sign string, at int) {
	l := look{key: key, label: o.label(n.Label), mark: n.Mark, root: n.Root, caption: sign + n.Name}
	if at == ir.None {
		at, o.Nodes = len(o.Nodes), append(o.Nodes, layout.Node{})
	}
	mine, both := l.asNode(layer), &o.Nodes[at]
	*both = layout.Node{Size: both.Size.Max(mine.Size), Caption: both.Caption.Max(mine.Caption), Layers: both.Layers | layer}
	s.nodes, s.nodeAt = append(s.nodes, l), append(s.nodeAt, at)
}

func (o *overlay) addEdge(s *side, layer layout.Layers, e ir.Edge, key string) {
	l := look{key: key, label: o.label(e.Label), mark: e.Mark, plain: e.Bidirectional, tooltip: e.Name}
	from, to, at := s.nodeAt[e.Source], s.nodeAt[e.Target], e.Keeps
	if layer == leftLayer || at == ir.None {
		at, o.Edges = len(o.Edges), append(o.Edges, layout.Edge{From: from, To: to})
	}
	o.Edges[at].Label = o.Edges[at].Label.Max(TextSize(l.label))
	o.Edges[at].Layers |= layer
	s.edges, s.edgeAt = append(s.edges, l), append(s.edgeAt, at)
}

func overlayOf(rule *ir.Rule) *overlay {
	o := &overlay{rule: rule, carried: carriedVars(rule)}
	for i, n := range rule.Left.Nodes {
		sign := ""
		if rule.KeptAs(i) == ir.None {
			sign = "−"
		}
		o.addNode(&o.left, leftLayer, n, strconv.Itoa(i), sign, ir.None)
	}
	for _, n := range rule.Right.Nodes {
		sign := ""
		if n.Keeps == ir.None {
			sign = "+"
		}
		o.addNode(&o.right, rightLayer, n, "", sign, n.Keeps)
	}
	for i, e := range rule.Left.Edges {
		o.addEdge(&o.left, leftLayer, e, strconv.Itoa(len(rule.Left.Nodes)+i))
	}
	for _, e := range rule.Right.Edges {
		o.addEdge(&o.right, rightLayer, e, "")
	}
	return o
}

func (o *overlay) figure(room float64, key *legendKey) figure {
	const arrowRoom = 40
	rule, drawing := o.rule, layout.Grid(o.Graph)
	size := drawing.Bounds.Grown(6).Size().Max(layout.Size{W: 46, H: 46})
	first := layout.Point{X: size.W / 2, Y: size.H / 2}
	shift, turn := layout.Point{X: size.W + arrowRoom}, 0
	if 2*size.W+arrowRoom > room && size.W > 2*size.H {
		shift, turn = layout.Point{Y: size.H + arrowRoom}, 90
	}
	var c canvas
	for i, s := range []side{o.left, o.right} {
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
			key.comesOrGoes = key.comesOrGoes || i == 0 && rule.KeptAs(n) == ir.None || i == 1 && rule.Right.Nodes[n].Keeps == ir.None
		}
		if len(s.nodes) == 0 {
			c.text("centred", drawing.Bounds.Centre(), "∅")
		}
		c.printf("</g>\n")
	}
	c.printf(`<path class="arrow" transform="translate(%s) rotate(%d)" d="M5 -7l8 7l-8 7m4.6 -10h-22.6m0 6h22.6"/>`+"\n", xy(first.Add(shift.Times(0.5))), turn)
	return c.figure(layout.Size{W: size.W + shift.X, H: size.H + shift.Y})
}
