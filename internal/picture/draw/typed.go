package draw

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// This file draws a rule as a Go programmer wrote it: each item with its name and kinds.

// role is what a rule asks of an item, or does to it. Its value is the class that styles it.
type role string

const (
	matched role = "matched"
	absent  role = "absent"  // in a Without
	present role = "present" // in a With
	outer   role = "outer"   // of the pattern around
	fresh   role = "fresh"   // new, or with a new label
	doomed  role = "doomed"
	bulk    role = "bulk" // any number of edges, which a move takes
)

// typedPattern is a pattern, nested or not, as it is being drawn.
type typedPattern struct {
	overlay
	artist *artist
	nested *ir.Nested
	parts  syntax.Parts
	notes  [][]Token
	panels []figure
}

func (a *artist) typedPattern(nested *ir.Nested, letters *int) *typedPattern {
	t := &typedPattern{overlay: overlay{rule: nested.Rule}, artist: a, nested: nested, parts: syntax.InGo.Parts(nested.Rule)}
	inline := t.sortConditions(letters)
	for i := range t.rule.Left.Nodes {
		t.addNode(&t.left, leftLayer, t.leftLook(t.parts, nested, i), ir.None)
	}
	for i, e := range t.rule.Left.Edges {
		t.addEdge(&t.left, leftLayer, t.leftLook(t.parts, nested, len(t.rule.Left.Nodes)+i), t.left.nodeAt[e.Source], t.left.nodeAt[e.Target], ir.None)
	}
	for _, c := range inline {
		t.addInline(c)
	}
	return t
}

func (t *typedPattern) note(keyword, text string) {
	t.notes = append(t.notes, append([]Token{{Text: keyword + " ", Kind: Keyword}}, words(text, Plain)...))
}

// sortConditions makes notes and panels, and gives the conditions to draw in the pattern itself.
func (t *typedPattern) sortConditions(letters *int) (inline []*ir.Cond) {
	for _, phrase := range t.parts.Coincidences(t.nested) {
		t.note("where", phrase)
	}
	count := 0
	t.rule.Where.WalkExprs(func(e *ir.Expr) {
		if e.Nested != nil {
			count++
		}
	})
	names := map[*ir.Nested]string{}
	lettered := func(e *ir.Expr) {
		if e.Nested != nil && names[e.Nested] == "" {
			*letters++
			names[e.Nested] = "#" + strconv.Itoa(*letters)
			t.panels = append(t.panels, t.artist.panel(names[e.Nested], matched, e.Nested, letters))
		}
	}
	for _, c := range t.parts.Conditions {
		switch nested, wanted := syntax.Existence(c); {
		case nested == nil:
			c.WalkExprs(lettered)
			t.note("where", t.parts.Naming(names).Cond(c))
		case t.nested.Nodes == nil && fitsInline(nested, count == 1):
			inline = append(inline, c)
		default:
			t.panels = append(t.panels, t.artist.panel(syntax.ExistenceWord(wanted), existenceRole(wanted), nested, letters))
		}
	}
	t.rule.Walk(ir.Visitor{Expr: func(e *ir.Expr) { // those in new labels
		if e.Nested != nil && !slices.ContainsFunc(t.parts.Conditions, func(c *ir.Cond) bool { n, _ := syntax.Existence(c); return n == e.Nested }) {
			lettered(e)
		}
	}})
	t.parts = t.parts.Naming(names)
	if t.nested.Nodes == nil {
		for _, edit := range t.parts.Edits() {
			t.note("then", edit)
		}
	}
	return inline
}

func existenceRole(wanted bool) role {
	if wanted {
		return present
	}
	return absent
}

// fitsInline reports whether a nested pattern says nothing that its items cannot
// show. Beside others, it must be one edge, or nobody could tell where it ends.
func fitsInline(nested *ir.Nested, alone bool) bool {
	parts, own := syntax.InGo.Parts(nested.Rule), 0
	for part, at := range slices.Concat(nested.Nodes, nested.Edges) {
		if at != ir.None && parts.Kinds(part)+parts.At(part) != "" {
			return false
		}
		if at == ir.None && part >= len(nested.Nodes) {
			own++
		}
	}
	joined := own == 1 && len(nested.Nodes) <= 2
	return len(parts.Conditions) == 0 && parts.Coincidences(nested) == nil && (alone || joined)
}

func (t *typedPattern) addInline(c *ir.Cond) {
	nested, wanted := syntax.Existence(c)
	parts, places := syntax.InGo.Parts(nested.Rule), make([]int, len(nested.Nodes))
	lookOf := func(part int) look {
		l := t.leftLook(parts, nested, part)
		l.role = existenceRole(wanted)
		return l
	}
	for i, at := range nested.Nodes {
		if at == ir.None {
			places[i] = t.addNode(&t.left, leftLayer, lookOf(i), ir.None)
		} else {
			places[i] = t.left.nodeAt[at]
		}
	}
	for i, e := range nested.Rule.Left.Edges {
		if nested.Edges[i] == ir.None {
			t.addEdge(&t.left, leftLayer, lookOf(len(places)+i), places[e.Source], places[e.Target], ir.None)
		}
	}
}

// isMadeUp reports whether a name is like those that the loader gives to items without one.
func isMadeUp(name string) bool {
	return len(name) > 1 && strings.Contains("ne", name[:1]) && strings.Trim(name[1:], "0123456789") == ""
}

// titled gives a look with the name, unless nothing needs it, above what is said of the item.
func (t *typedPattern) titled(name, said string, isNode bool) look {
	l := look{role: matched, label: Wrap(strings.ReplaceAll(said, "|", " | "), 26, 0)}
	needed := isNode && !isMadeUp(name) || t.artist.mentioned[name]
	if needed && (!isNode || !strings.EqualFold(name, said)) {
		l.label, l.named = append([]string{Visible(name)}, l.label...), true
	}
	if !isNode {
		l.tooltip = name
	}
	return l
}

// marked gives l a mark, or a remark if any will do.
func (t *typedPattern) marked(l look, mark ir.Mark, isNode bool) look {
	switch {
	case mark != ir.AnyOrNone:
		l.mark = mark
	case !t.artist.marks:
	case isNode:
		l.caption = "maybe marked"
	default:
		l.label = append(l.label, "maybe marked")
	}
	return l
}

func (t *typedPattern) leftLook(parts syntax.Parts, nested *ir.Nested, part int) (l look) {
	r := nested.Rule
	isOuter := nested.Nodes != nil && slices.Concat(nested.Nodes, nested.Edges)[part] != ir.None
	if i := part - len(r.Left.Nodes); i >= 0 {
		e := r.Left.Edges[i]
		l = t.marked(t.titled(e.Name, parts.Wanted(part), false), e.Mark, false)
		if l.plain = e.Bidirectional; r.EdgeKeptAs(i) == ir.None {
			l.role = doomed
		}
	} else {
		n := r.Left.Nodes[part]
		l = t.marked(t.titled(n.Name, parts.Wanted(part), true), n.Mark, true)
		if l.root = n.Root; parts.At(part) != "" {
			l.caption = "at " + parts.At(part)
		} else if n.MaybeRoot && t.artist.marks {
			l.caption = strings.TrimPrefix(l.caption+", maybe root", ", ")
		}
		if kept := r.KeptAs(part); kept == ir.None || r.Right.Nodes[kept].Purged {
			l.role = doomed
		}
	}
	if isOuter {
		l.role, l.caption = outer, ""
	} else if nested.Nodes == nil {
		l.key = strconv.Itoa(part)
	}
	return l
}

// finish sets the nested panels and the notes below the drawing.
func (t *typedPattern) finish(title []Token, drawing figure) figure {
	width := max(int(drawing.size.W/cellWidth), 52)
	var lines [][]Token
	for _, note := range t.notes {
		lines = append(lines, fill(note, width, 6)...)
	}
	return stack(8, slices.Concat([]figure{tokenFigure(fill(title, width, 2)), drawing}, t.panels, []figure{tokenFigure(lines)})...)
}

// panel draws a nested pattern in a frame of its own.
func (a *artist) panel(title string, r role, nested *ir.Nested, letters *int) figure {
	const padding = 8
	t := a.typedPattern(nested, letters)
	var drawing figure
	if len(t.left.nodes) > 0 {
		drawing = t.figure(0, &a.key, t.left)
	}
	inside := t.finish([]Token{{Text: title, Kind: Keyword}}, drawing)
	size := layout.Size{W: inside.size.W + 2*padding, H: inside.size.H + 2*padding}
	var c canvas
	c.rect("panel "+string(r)+"-panel", layout.Rect{Max: layout.Point{X: size.W, Y: size.H}}, 8)
	c.place(inside, layout.Point{X: padding, Y: padding})
	return c.figure(size)
}

func (a *artist) typedRule(rule *ir.Rule, room float64) figure {
	a.mentioned = mentionedNames(rule)
	t := a.typedPattern(&ir.Nested{Rule: rule}, new(0))
	title := []Token{{Text: rule.Name, Kind: Heading}}
	if p := a.program; p.Query && len(p.Takes) > 0 {
		title = append(title, words(takes(p), Faint)...)
	}
	if rule.Weight != 0 {
		title = append(title, Token{Text: " " + syntax.PrintWeight(rule), Kind: Faint})
	}
	if !changesGraph(rule) {
		return t.finish(title, t.figure(room, &a.key, t.left))
	}
	t.addRight()
	return t.finish(title, t.figure(room, &a.key, t.left, t.right))
}

// takes gives a program's parameters in brackets, or "".
func takes(p *ir.Program) string {
	var names []string
	for _, id := range p.Takes {
		names = append(names, p.Params[id].Name)
	}
	if names == nil {
		return ""
	}
	return "(" + strings.Join(names, ", ") + ")"
}
