// Package explain tells a user how a program will run, what it will cost, and
// what in it looks like a mistake.
package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// report is the text being written.
type report struct {
	strings.Builder
	planned
	parts syntax.Parts // of the rule being described
}

func (r *report) line(depth int, format string, args ...any) {
	r.WriteString(strings.Repeat("  ", depth) + fmt.Sprintf(format, args...) + "\n")
}

// Write describes each rule's search and its cost, and then the control
// program's undo logs and fused loops.
func Write(w io.Writer, program *ir.Program) error {
	r := &report{planned: newPlanned(program)}
	for i, m := range r.Matchers {
		if m == nil {
			r.line(0, "rule %s: never called\n", program.Rules[i].Name)
			continue
		}
		r.rule(m)
		r.line(0, "")
	}
	r.control()
	_, err := io.WriteString(w, r.String())
	return err
}

func (r *report) rule(m *plan.Matcher) {
	r.parts = syntax.PartsOf(m.Rule.Rule)
	r.line(0, "rule %s (line %d)", m.Name, m.Pos.Line)
	if m.Seeded() {
		r.worklist(m)
	} else {
		r.line(1, "search:")
		r.search(m, m.Search, 2)
		r.line(1, "one attempt: %s", cost(m, m.Search))
		if m.Worklist != nil {
			r.line(1, "once it has failed, it is not tried again until %s", r.enablers(m))
		}
	}
	if reason := whyNotFast(m.Rule); reason != "" {
		r.line(1, "fast rule: no, %s", reason)
	} else {
		r.line(1, "fast rule: yes")
	}
}

func (r *report) worklist(m *plan.Matcher) {
	w := m.Worklist
	r.line(1, "worklist: each %s once, as %s", describeNode(w.Anchor()), w.Anchor().Name)
	if by := namesOf(r.seeders[w.Index]); by != nil {
		r.line(2, "then only what is changed by %s", list(by, "or"))
	}
	if by := namesOf(r.restarters[w.Index]); by != nil {
		r.line(2, "all over again after %s", list(by, "or"))
	}
	var costs []string
	for _, place := range w.Places {
		r.line(1, "search from %s:", place.Item.Name(&m.Left))
		r.search(m, place.Search, 2)
		if c := cost(m, place.Search); !slices.Contains(costs, c) {
			costs = append(costs, c)
		}
	}
	r.line(1, "one attempt, for each item of the worklist: %s", strings.Join(costs, "; or "))
}

func namesOf(rules []*plan.Matcher) (names []string) {
	for _, m := range rules {
		names = append(names, m.Name)
	}
	return names
}

// enablers says what makes a rule that remembers its failure try again.
func (r *report) enablers(m *plan.Matcher) string {
	if by := namesOf(r.restarters[m.Worklist.Index]); by != nil {
		return list(by, "or") + " has been applied"
	}
	return "the next run"
}

func list(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

func (r *report) search(m *plan.Matcher, search plan.Search, depth int) {
	if len(search) == 0 {
		r.line(depth, "nothing to find")
	}
	for _, step := range search {
		if step.Scans() || step.Kind == plan.TakeEnds {
			r.line(depth, "%s", r.describeStep(m, step))
		} else {
			r.line(depth+1, "%s", r.describeStep(m, step))
		}
	}
}

func describeMark(m ir.Mark) string {
	if m == ir.Any {
		return "marked"
	}
	return m.String()
}

func describeNode(n ir.Node) string {
	if n.Root {
		return describeMark(n.Mark) + " root"
	}
	return describeMark(n.Mark) + " node"
}

func article(noun string) string {
	if strings.HasPrefix(noun, "u") {
		return "an " + noun
	}
	return "a " + noun
}

// describeBuckets gives the edges that a scan goes through, for a noun such as "edge".
func describeBuckets(m *plan.Matcher, step plan.Step, plural string) string {
	e, from := m.Left.Edges[step.Edge], m.Left.Nodes[step.From].Name
	switch mark := describeMark(e.Mark); {
	case e.Source == e.Target:
		return fmt.Sprintf("%s loop%s at %s", mark, plural, from)
	case e.Bidirectional:
		return fmt.Sprintf("%s edge%s at %s", mark, plural, from)
	case e.Source == step.From:
		return fmt.Sprintf("%s edge%s out of %s", mark, plural, from)
	default:
		return fmt.Sprintf("%s edge%s into %s", mark, plural, from)
	}
}

func (r *report) describeStep(m *plan.Matcher, step plan.Step) string {
	nodes, edges := m.Left.Nodes, m.Left.Edges
	switch step.Kind {
	case plan.ScanRoots:
		return fmt.Sprintf("%s: each root", nodes[step.Node].Name)
	case plan.ScanNodes:
		return fmt.Sprintf("%s: each %s", nodes[step.Node].Name, describeNode(nodes[step.Node]))
	case plan.ScanEdges:
		text := fmt.Sprintf("%s: each %s", edges[step.Edge].Name, describeBuckets(m, step, ""))
		if step.Node != step.From {
			text += fmt.Sprintf(", with %s at its other end", nodes[step.Node].Name)
		}
		return text
	case plan.ScanBetween:
		return fmt.Sprintf("%s: each %s whose other end is %s", edges[step.Edge].Name, describeBuckets(m, step, ""), nodes[step.Node].Name)
	case plan.TakeEnds:
		e := edges[step.Edge]
		return fmt.Sprintf("%s: the ends of %s", list(slices.Compact([]string{nodes[e.Source].Name, nodes[e.Target].Name}), "and"), e.Name)
	case plan.NeedNodes:
		return "there is " + article(describeNode(nodes[step.Node]))
	case plan.TestState:
		return nodes[step.Node].Name + " is " + article(describeNode(nodes[step.Node]))
	case plan.TestEdge:
		return edges[step.Edge].Name + " is " + describeMark(edges[step.Edge].Mark)
	case plan.TestNodes:
		return nodes[step.Node].Name + " is not " + nodes[step.Other].Name
	case plan.TestEdges:
		return edges[step.Edge].Name + " is not " + edges[step.Other].Name
	case plan.TestDangling:
		return nodes[step.Node].Name + " has no other edges"
	case plan.TestLabel:
		return step.Item.Name(&m.Left) + " is labelled " + r.parts.List(step.Item.Label(&m.Left))
	case plan.TestCondition:
	}
	return r.parts.Cond(step.Cond)
}

// whyNotFast applies the papers' definition of a fast rule.
func whyNotFast(r *analyse.Rule) string {
	for _, nodes := range r.Components() {
		if !r.Rooted(nodes) {
			return r.Left.Nodes[nodes[0]].Name + " is not connected to a root"
		}
	}
	unbounded := func(e *ir.Expr) bool {
		return e.Kind == ir.VarExpr && r.TypeOf(e) != ir.IntType && r.TypeOf(e) != ir.CharType
	}
	reason := ""
	for _, side := range []*ir.Graph{&r.Right, &r.Left} {
		seen := map[int]bool{}
		for _, item := range analyse.Items(side) {
			ir.WalkList(item.Label(side), func(e *ir.Expr) {
				if unbounded(e) && seen[e.Var] {
					reason = "the variable " + r.Vars[e.Var].Name + " is repeated"
				} else if unbounded(e) {
					seen[e.Var] = true
				}
			})
		}
	}
	mentions := func(list []*ir.Expr) (found bool) {
		ir.WalkList(list, func(e *ir.Expr) { found = found || unbounded(e) })
		return found
	}
	r.Where.Walk(func(c *ir.Cond) {
		if c.Kind == ir.EdgeCond {
			reason = "its condition tests for an edge"
		} else if (c.Kind == ir.EqualCond || c.Kind == ir.NotEqualCond) && mentions(c.Left) && mentions(c.Right) {
			reason = "its condition compares lists, atoms or strings"
		}
	})
	return reason
}
