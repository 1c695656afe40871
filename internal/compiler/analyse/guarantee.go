package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/budget"
)

// provable reports whether a picture alone can show that r has a match.
func (r *Rule) provable() bool {
	if r.Extended {
		return false
	}
	for n := range r.Left.Nodes {
		if r.Deletes(n) {
			return false
		}
	}
	return r.Where == nil && !slices.ContainsFunc(r.Occurrences, func(occurrences []Item) bool { return len(occurrences) > 1 })
}

// Guarantees reports whether next has a match straight after r is applied,
// because its pattern lies within r's result. Once work is exhausted, it says no.
func (r *Rule) Guarantees(next *Rule, work *budget.Budget) bool {
	if !work.Spend(next.Size) || r.Extended || !next.provable() {
		return false
	}
	e := embedding{result: r, pattern: next, tries: 10000, work: work}
	return e.extend()
}

// embedding is a search for a pattern in a rule's right-hand side. Giving up
// only costs an undo log.
type embedding struct {
	result, pattern *Rule
	nodes, edges    []int
	tries           int
	work            *budget.Budget
}

func (e *embedding) extend() bool {
	if e.tries--; e.tries < 0 {
		return false
	}
	left, right := &e.pattern.Left, &e.result.Right
	if len(e.nodes) < len(left.Nodes) {
		want := left.Nodes[len(e.nodes)]
		return e.choose(&e.nodes, len(right.Nodes), func(i int) bool {
			return States(right.Nodes[i]).Within(States(want)) && e.admits(want.Label, right.Nodes[i].Label)
		})
	}
	if len(e.edges) < len(left.Edges) {
		want := left.Edges[len(e.edges)]
		source, target := e.nodes[want.Source], e.nodes[want.Target]
		return e.choose(&e.edges, len(right.Edges), func(i int) bool {
			have := right.Edges[i]
			along, against := have.Source == source && have.Target == target, have.Source == target && have.Target == source
			return (want.Bidirectional && (along || against) || along && !have.Bidirectional) &&
				EdgeMarks(have.Mark).Within(EdgeMarks(want.Mark)) && e.admits(want.Label, have.Label)
		})
	}
	return true
}

func (e *embedding) choose(chosen *[]int, options int, fits func(int) bool) bool {
	for i := range options {
		if !e.work.Spend(1 + len(*chosen)) {
			return false
		}
		if slices.Contains(*chosen, i) || !fits(i) {
			continue
		}
		*chosen = append(*chosen, i)
		if e.extend() {
			return true
		}
		*chosen = (*chosen)[:len(*chosen)-1]
	}
	return false
}

// admits reports whether every value of the list matches the pattern.
func (e *embedding) admits(pattern, list []*ir.Expr) bool {
	if !e.work.Spend(len(pattern)) {
		return false
	}
	each := func(pattern, list []*ir.Expr) bool { return slices.EqualFunc(pattern, list, e.admitsAtom) }
	at := slices.IndexFunc(pattern, func(x *ir.Expr) bool { return e.pattern.TypeOf(x) == ir.ListType })
	if at < 0 {
		return each(pattern, list)
	}
	back := len(pattern) - at - 1
	return len(list) >= at+back && each(pattern[:at], list[:at]) && each(pattern[at+1:], list[len(list)-back:])
}

func (e *embedding) admitsAtom(pattern, x *ir.Expr) bool {
	want, have := e.pattern.TypeOf(pattern), e.result.TypeOf(x)
	switch pattern.Kind {
	case ir.VarExpr:
		return have == want || want == ir.AtomType && have != ir.ListType || want == ir.StringType && have == ir.CharType
	case ir.IntExpr, ir.StringExpr:
		return ir.SameList([]*ir.Expr{pattern}, []*ir.Expr{x})
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr, ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr,
		ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr, ir.RandomExpr, ir.BoundExpr:
	}
	return false
}

// Preserves reports whether every match of the provable rule other is still
// one after r is applied.
func (r *Rule) Preserves(other *Rule) bool {
	if r.Extended {
		return false
	}
	invalidates := func(e Effect, wanted Marks, place Item) bool {
		return e.Old.Meets(wanted) && (e.New == 0 || !e.New.Within(wanted) && e.Remarked || e.Relabelled && other.ReadsLabel(place))
	}
	for _, effect := range r.Effects.Nodes {
		for i, n := range other.Left.Nodes {
			if invalidates(effect.Effect, States(n), NodeItem(i)) {
				return false
			}
		}
	}
	for _, effect := range r.Effects.Edges {
		for i, e := range other.Left.Edges {
			if invalidates(effect.Effect, EdgeMarks(e.Mark), EdgeItem(i)) {
				return false
			}
		}
	}
	return true
}
