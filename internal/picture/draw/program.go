package draw

import (
	"io"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// pageWidth is exceeded only by a rule that needs more.
const pageWidth = 920

// Program writes a picture of the control program and, below it, every rule.
func Program(w io.Writer, p *ir.Program) error {
	const padding, gap = 12, 10
	if p.Query {
		return Rule(w, p, p.Rules[0])
	}
	a := newArtist(p)
	width := float64(pageWidth)
	rules := make([]figure, len(p.Rules))
	for i, rule := range p.Rules {
		rules[i] = a.rule(rule, pageWidth-2*padding)
		width = max(width, rules[i].size.W+2*padding)
	}
	var rows []figure
	for len(rules) > 0 {
		count, row := 0, layout.Size{W: -gap}
		for ; count < len(rules) && (count == 0 || row.W+gap+rules[count].size.W+2*padding <= width); count++ {
			row = layout.Size{W: row.W + gap + rules[count].size.W + 2*padding, H: max(row.H, rules[count].size.H+2*padding)}
		}
		// The cards of a full row share what is left over, so that rows end level.
		spare := (width - row.W) / float64(count)
		if count == len(rules) && (len(rows) == 0 || row.W < 0.6*width) {
			spare = 0
		}
		var c canvas
		var corner layout.Point
		for _, rule := range rules[:count] {
			card := layout.Rect{Min: corner, Max: corner.Add(layout.Point{X: rule.size.W + 2*padding + spare, Y: row.H})}
			c.rect("card", card, 6)
			c.place(rule, corner.Add(layout.Point{X: padding, Y: padding}))
			corner.X = card.Max.X + gap
		}
		rows, rules = append(rows, c.figure(layout.Size{W: corner.X - gap, H: row.H})), rules[count:]
	}
	return stack(12, tokenFigure(Listing(p, int(width/cellWidth))), stack(gap, rows...), a.key.figure(width)).write(w, p.Name)
}
