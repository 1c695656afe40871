package draw

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// Symbols are the paths, about the origin, that tell the coloured marks apart
// without their colours.
var Symbols = map[ir.Mark]string{
	ir.Red:   "m0 -6.6l5.2 6.6l-5.2 6.6l-5.2 -6.6z",
	ir.Green: "m-4.2 -4.2h8.4v8.4h-8.4z",
	ir.Blue:  "m-4.6 0a4.6 4.6 0 1 0 9.2 0a4.6 4.6 0 1 0 -9.2 0z",
	ir.Any:   "m0 -7l1.9 4.5l4.8 .3l-3.7 3.2l1.1 4.7l-4.1 -2.5l-4.1 2.5l1.1 -4.7l-3.7 -3.2l4.8 -.3z",
}

// Line gives a curve as SVG path data.
func Line(c layout.Curve) string {
	return "M" + xy(c[0]) + "C" + xy(c[1]) + " " + xy(c[2]) + " " + xy(c[3])
}

// Arrow gives the path data of the shaft and the head of an arrow along c.
func Arrow(c layout.Curve) (shaft, head string) {
	const length, halfWidth = 9, 3.8
	along := c[3].Sub(c.At(c.Before(length))).Unit()
	base, aside := c[3].Sub(along.Times(length)), along.Normal().Times(halfWidth)
	return Line(c.Between(0, c.Before(length-1))), "M" + xy(c[3]) + "L" + xy(base.Add(aside)) + " " + xy(base.Sub(aside)) + "z"
}

// look is how a node or an edge is drawn.
type look struct {
	key     string // for scripts to find it by
	label   []string
	tooltip string
	mark    ir.Mark
	caption string
	root    bool
	plain   bool // without an arrowhead
	role    role // only in the builder's notation
	named   bool // the first line of the label is the item's name
}

func (l look) asNode(layers layout.Layers) layout.Node {
	return layout.Node{Size: NodeSize(TextSize(l.label)), Caption: CaptionSize(l.caption), Layers: layers}
}

func (c *canvas) open(l look, classes ...string) {
	if l.root {
		classes = append(classes, "root")
	}
	if l.role != "" {
		classes = append(classes, "typed", string(l.role))
	}
	c.printf(`<g class="%s %s"`, strings.Join(classes, " "), l.mark)
	if l.key != "" {
		c.printf(` data-key="%s"`, l.key)
	}
	c.printf(">")
	if l.tooltip != "" {
		c.printf("<title>%s</title>", escape(l.tooltip))
	}
}

func (c *canvas) symbol(mark ir.Mark, at layout.Point) {
	if path, ok := Symbols[mark]; ok {
		c.printf(`<path class="symbol" d="M%s%s"/>`, xy(at), path)
	}
}

func (c *canvas) label(l look, at layout.Point) {
	if !l.named {
		c.lines("label", at, l.label)
		return
	}
	c.text("label title", at.Add(layout.Point{Y: -LineHeight * float64(len(l.label)-1) / 2}), l.label[0])
	c.lines("label", at.Add(layout.Point{Y: LineHeight / 2.0}), l.label[1:])
}

func (c *canvas) node(l look, place layout.Place) {
	c.open(l, "node")
	c.rect("box", place.Box, place.Box.Radius())
	if l.root {
		c.rect("ring", place.Box.Grown(-3.2), place.Box.Radius()-3.2)
	}
	c.symbol(l.mark, place.Badge)
	c.label(l, place.Box.Centre())
	if l.caption != "" {
		c.text("caption", place.Caption, l.caption)
	}
	c.printf("</g>\n")
}

func (c *canvas) edge(l look, route layout.Route) {
	c.open(l, "edge")
	if l.plain {
		c.printf(`<path class="line" d="%s"/>`, Line(route.Curve))
	} else {
		shaft, head := Arrow(route.Curve)
		c.printf(`<path class="line" d="%s"/><path class="head" d="%s"/>`, shaft, head)
	}
	c.symbol(l.mark, route.Curve.At(0.5))
	if l.role == absent {
		c.printf(`<path class="cross" d="M%sm-5 -5l10 10m0 -10l-10 10"/>`, xy(route.Curve.At(0.5)))
	}
	c.label(l, route.Label)
	c.printf("</g>\n")
}

// legendKey is the set of things that a legend explains.
type legendKey struct {
	marks                             [ir.Any + 1]bool
	root, plain, comesOrGoes, carried bool
	roles                             []role
}

func (k *legendKey) note(l look) {
	if k.marks[l.mark] = true; !slices.Contains(k.roles, l.role) {
		k.roles = append(k.roles, l.role)
	}
	k.root, k.plain = k.root || l.root, k.plain || l.plain
}

// figure draws the legend in rows no wider than width.
func (k legendKey) figure(width float64) figure {
	const rowHeight = 26
	var c canvas
	var size layout.Size
	var at layout.Point
	entry := func(name string, sample func(centre layout.Point)) {
		text := TextSize([]string{name})
		if at.X > 0 && at.X+text.W+32 > width {
			at = layout.Point{Y: at.Y + rowHeight}
		}
		if sample != nil {
			sample(at.Add(layout.Point{X: 13, Y: rowHeight / 2}))
			at.X += 32
		}
		c.text("faint", at.Add(layout.Point{Y: rowHeight / 2}), name)
		size = size.Max(layout.Size{W: at.X + text.W, H: at.Y + rowHeight})
		at.X += text.W + 16
	}
	node := func(l look) func(layout.Point) {
		return func(centre layout.Point) {
			box := layout.Size{W: 20, H: 20}.At(centre)
			c.node(l, layout.Place{Box: box, Badge: box.Corners()[0]})
		}
	}
	edge := func(l look) func(layout.Point) {
		return func(centre layout.Point) {
			var line layout.Curve
			for i := range line {
				line[i] = centre.Add(layout.Point{X: 9*float64(i) - 13})
			}
			c.edge(l, layout.Route{Curve: line})
		}
	}
	for mark := ir.Red; mark <= ir.Any; mark++ {
		if k.marks[mark] && mark == ir.Dashed {
			entry(mark.String(), edge(look{mark: mark}))
		} else if k.marks[mark] {
			entry(mark.String(), node(look{mark: mark}))
		}
	}
	if k.root {
		entry("root", node(look{root: true}))
	}
	if k.plain {
		entry("either way", edge(look{plain: true}))
	}
	for _, r := range []struct {
		role
		name string
	}{{absent, "must not exist"}, {present, "must exist"}, {doomed, "deleted"}, {fresh, "new"}, {bulk, "edges that move"}} {
		if slices.Contains(k.roles, r.role) {
			entry(r.name, edge(look{role: r.role}))
		}
	}
	if k.carried {
		entry("any label", node(look{label: []string{"…"}}))
	}
	if k.comesOrGoes {
		entry("−deleted +new", nil)
	}
	return figure{size, `<g class="legend">` + c.String() + "</g>"}
}

// Legend gives an svg element, to be styled by [Style], that explains a host graph's marks.
func Legend() string {
	key := legendKey{root: true}
	for mark := range ir.Any {
		key.marks[mark] = true
	}
	return key.figure(1000).element(3, "")
}
