package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// wording names the parts of one pattern as its author would.
type wording struct {
	*plan.Matcher
	parts syntax.Parts
	marks bool // the author thinks of marks and roots
}

func (p planned) wordingOf(m *plan.Matcher) wording {
	return wording{m, p.names.Notation.Parts(m.Rule.Rule), p.marks}
}

func (w wording) within(pattern *plan.Matcher) wording {
	return wording{pattern, syntax.InGo.Parts(pattern.Rule.Rule), w.marks}
}

func (w wording) name(node int) string { return w.Left.Nodes[node].Name }

func phrase(words ...string) string {
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

func list(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

func article(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiouAEIO") || strings.HasPrefix(noun, "Un") {
		return "an " + noun
	}
	return "a " + noun
}

func (w wording) mark(m ir.Mark) string {
	switch {
	case !w.marks || m == ir.AnyOrNone:
		return ""
	case m == ir.Any:
		return "marked"
	}
	return m.String()
}

// state gives a noun for the nodes with n's mark, which are of the kinds if any are given.
func (w wording) state(n int, kinds string) string {
	if node := w.Left.Nodes[n]; node.Root {
		return phrase(w.mark(node.Mark), kinds, "root")
	}
	return phrase(w.mark(w.Left.Nodes[n].Mark), kinds, "node")
}

// node gives a noun for what can match the node n.
func (w wording) node(n int) string { return w.state(n, w.parts.Kinds(n)) }

func (w wording) edgeKinds(e int) string { return w.parts.Kinds(len(w.Left.Nodes) + e) }

// scanned gives a noun for the nodes that a scan goes through.
func (w wording) scanned(step plan.Step) string {
	switch {
	case step.Kind == plan.ScanSlots:
		return "node"
	case step.Kind == plan.ScanKey && len(step.Lookup.Parts) > 0 && !step.Lookup.Selective():
		return w.state(step.Node, syntax.PrintKinds(w.Conjuncts[step.Lookup.Parts[0].Conjunct].Cond))
	case step.Kind == plan.ScanKey:
		return w.node(step.Node)
	}
	return w.state(step.Node, "")
}

// buckets gives the edges that a scan goes through.
func (w wording) buckets(step plan.Step, plural string) string {
	e, from, kinds := w.Left.Edges[step.Edge], w.name(step.From), ""
	if step.Kind == plan.ScanKind {
		kinds = syntax.PrintKinds(step.Cond)
	}
	switch sort := phrase(w.mark(e.Mark), kinds); {
	case e.Source == e.Target:
		return phrase(sort, "loop"+plural, "at", from)
	case e.Bidirectional:
		return phrase(sort, "edge"+plural, "at", from)
	case e.Source == step.From:
		return phrase(sort, "edge"+plural, "out of", from)
	default:
		return phrase(sort, "edge"+plural, "into", from)
	}
}

// key says what an index finds its node by.
func (w wording) key(l *plan.Lookup) string {
	var parts []string
	for _, part := range l.Parts {
		switch {
		case part.Own == nil && part.In:
			parts = append(parts, "its edges in")
		case part.Own == nil:
			parts = append(parts, "its edges out")
		default:
			parts = append(parts, w.parts.List([]*ir.Expr{part.Own}))
		}
	}
	return list(parts, "and")
}

// test gives a condition, with a kind test as a plain statement.
func (w wording) test(c *ir.Cond) string {
	if part, ok := w.parts.KindTest(c); ok {
		return analyse.Items(&w.Left)[part].Name(&w.Left) + " is " + syntax.PrintKinds(c)
	}
	return w.parts.Cond(c)
}

// implied reports whether the i-th step is a test that the author need not hear of,
// as it is of marks that they do not use, or of a kind that a scan has picked out.
func (w wording) implied(search plan.Search, i int) bool {
	step := search[i]
	switch step.Kind { //nolint:exhaustive // no other step is implied
	case plan.TestState:
		n := w.Left.Nodes[step.Node]
		return !w.marks || n.Mark == ir.AnyOrNone && n.MaybeRoot
	case plan.TestEdge:
		return w.mark(w.Left.Edges[step.Edge].Mark) == ""
	case plan.NeedNodes:
		return !w.marks
	case plan.TestCondition:
		return slices.ContainsFunc(search[:i], func(scan plan.Step) bool {
			return scan.Kind == plan.ScanKind && scan.Cond == step.Cond ||
				scan.Kind == plan.ScanKey && (slices.Contains(scan.Lookup.Filters, step.Cond) && w.isKindTest(step.Cond) ||
					slices.ContainsFunc(scan.Lookup.Parts, func(k analyse.KeyPart) bool { return k.IsKind() && w.Conjuncts[k.Conjunct].Cond == step.Cond }))
		})
	}
	return false
}

func (w wording) isKindTest(c *ir.Cond) bool {
	_, is := w.parts.KindTest(c)
	return is
}

func (w wording) step(step plan.Step) string {
	edges := w.Left.Edges
	switch step.Kind {
	case plan.ScanRoots:
		return w.name(step.Node) + ": each root"
	case plan.ScanNodes, plan.ScanSlots:
		return w.name(step.Node) + ": each " + w.scanned(step)
	case plan.ScanKey:
		if step.Lookup.Selective() {
			return fmt.Sprintf("%s: each %s that an index finds by %s", w.name(step.Node), w.scanned(step), w.key(step.Lookup))
		}
		if step.Lookup.Parts == nil {
			return fmt.Sprintf("%s: each %s whose label fits, from an index", w.name(step.Node), w.scanned(step))
		}
		return fmt.Sprintf("%s: each %s, from an index", w.name(step.Node), w.scanned(step))
	case plan.TakeParam:
		return w.name(step.Node) + ": the node in " + w.parts.List(step.Cond.Right)
	case plan.ScanEdges, plan.ScanKind:
		text := fmt.Sprintf("%s: each %s", edges[step.Edge].Name, w.buckets(step, ""))
		if step.Node != step.From {
			text += fmt.Sprintf(", with %s at its other end", w.name(step.Node))
		}
		return text
	case plan.ScanBetween, plan.ScanJoining:
		return fmt.Sprintf("%s: each %s whose other end is %s", edges[step.Edge].Name, w.buckets(step, ""), w.name(step.Node))
	case plan.TakeEnds, plan.TestEnds:
		e := edges[step.Edge]
		return fmt.Sprintf("%s: the ends of %s", list(slices.Compact([]string{w.name(e.Source), w.name(e.Target)}), "and"), e.Name)
	case plan.NeedNodes:
		return "there is " + article(w.state(step.Node, ""))
	case plan.TestState:
		return w.name(step.Node) + " is " + article(w.state(step.Node, ""))
	case plan.TestEdge:
		return edges[step.Edge].Name + " is " + w.mark(edges[step.Edge].Mark)
	case plan.TestNodes:
		return w.name(step.Node) + " is not " + w.name(step.Other)
	case plan.TestEdges:
		return edges[step.Edge].Name + " is not " + edges[step.Other].Name
	case plan.TestDangling:
		return w.name(step.Node) + " has no other edges"
	case plan.TestLabel:
		return step.Item.Name(&w.Left) + " is labelled " + w.parts.List(step.Item.Label(&w.Left))
	case plan.TestCondition:
	}
	return w.test(step.Cond)
}

// nestedIn lists the patterns that a step searches for.
func (w wording) nestedIn(step plan.Step) (inner []wording) {
	if step.Kind == plan.TestCondition {
		step.Cond.WalkExprs(func(e *ir.Expr) {
			if e.Nested != nil {
				inner = append(inner, w.within(w.InnerOf(e.Nested)))
			}
		})
	}
	return inner
}

// event says what a reaction waits for.
func (w wording) event(r plan.Reaction) string {
	edge, node := "edge", "node"
	if r.Route != nil {
		if route := w.within(r.Route.Matcher); r.Route.Start.IsEdge {
			edge = phrase(route.edgeKinds(0), edge)
		} else {
			node = route.node(0)
		}
	}
	return [...]string{
		analyse.EdgeGained: article(edge) + " is added or changed",
		analyse.NodeGained: article(node) + " is added or changed",
		analyse.NodeLost:   article(node) + " is removed or changed",
		analyse.OutGained:  article(node) + " gains an edge out",
		analyse.OutLost:    article(node) + " loses an edge out",
		analyse.OutChanged: article(node) + "'s edges out change",
		analyse.InGained:   article(node) + " gains an edge in",
		analyse.InLost:     article(node) + " loses an edge in",
		analyse.InChanged:  article(node) + "'s edges in change",
	}[r.On.Plain()]
}
