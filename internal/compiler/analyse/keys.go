package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// KeyPart is an equality that a node must satisfy, between a value that the node
// alone decides and one that can be known before it is found.
type KeyPart struct {
	Conjunct int // None for a variable that the node's label shares
	// Own is a function of the node's label, which must equal one of Values. Without
	// it, the node's edges out, or in, must be those of the node Like.
	Own    *ir.Expr
	Values []*ir.Expr
	Like   int
	In     bool
	Go     bool   // the values are compared as Go does, and not as GP 2 does
	Needs  Inputs // to work out the values
}

// IsKind reports whether the part sets a label or a field against constants, which
// many nodes are likely to pass.
func (k KeyPart) IsKind() bool {
	return k.Go && k.Own != nil && k.Own.Kind != ir.CallExpr && !slices.ContainsFunc(k.Values, func(e *ir.Expr) bool { return !e.IsLiteral() })
}

// KindVar gives the variable whose label a kind test looks at, if c is one.
func KindVar(c *ir.Cond) (v int, ok bool) {
	if c.Kind != ir.SameCond || slices.ContainsFunc(c.Right, func(e *ir.Expr) bool { return e.Kind != ir.ConstExpr }) {
		return 0, false
	}
	subject := c.Left[0]
	if subject.Kind == ir.KindExpr {
		subject = subject.Args[0]
	}
	return subject.Var, subject.Kind == ir.VarExpr
}

func (r *Rule) noteKinds() {
	r.kinds = map[Item][]*ir.Cond{}
	for _, c := range r.Conjuncts {
		if v, ok := KindVar(c.Cond); ok && !c.Late && len(r.Occurrences[v]) == 1 && r.Accepts(r.Occurrences[v][0]) {
			r.kinds[r.Occurrences[v][0]] = append(r.kinds[r.Occurrences[v][0]], c.Cond)
		}
	}
}

// Kinds lists the conjuncts that ask for the item to be of one of some kinds.
func (r *Rule) Kinds(it Item) []*ir.Cond { return r.kinds[it] }

// Apart reports whether two items' kinds say that they cannot be one.
func (r *Rule) Apart(a, b Item) bool {
	for _, one := range r.kinds[a] {
		for _, other := range r.kinds[b] {
			shared := func(e *ir.Expr) bool {
				return slices.ContainsFunc(other.Right, func(f *ir.Expr) bool { return e.Text == f.Text })
			}
			if slices.Equal(one.Left[0].Func, other.Left[0].Func) && !slices.ContainsFunc(one.Right, shared) {
				return true
			}
		}
	}
	return false
}

// ParamAt gives the conjunct that makes the node n a parameter's, or None.
func (r *Rule) ParamAt(n int) int {
	if !r.Extended {
		return ir.None
	}
	return slices.IndexFunc(r.Conjuncts, func(c Conjunct) bool {
		return c.Kind == ir.SameCond && !c.Late && len(c.Right) == 1 &&
			c.Left[0].Kind == ir.NodeExpr && c.Left[0].Node == n && c.Right[0].Kind == ir.ParamExpr
	})
}

// OfLabel reports whether the inputs are the label of the node n and nothing else.
func (r *Rule) OfLabel(in Inputs, n int) bool {
	own := r.VarsAt(NodeItem(n))
	return !in.impure && !in.raises && len(in.Vars) > 0 && !slices.ContainsFunc(in.Vars, func(v int) bool { return !slices.Contains(own, v) })
}

// KeyParts lists the equalities by which an index could find the node n.
func (r *Rule) KeyParts(n int) []KeyPart {
	if r.keyParts == nil {
		r.noteKeyParts()
	}
	return r.keyParts[n]
}

func (r *Rule) noteKeyParts() {
	r.keyParts = make([][]KeyPart, len(r.Left.Nodes))
	for n := range r.keyParts {
		for _, v := range slices.Compact(slices.Clone(r.VarsAt(NodeItem(n)))) {
			if len(r.Occurrences[v]) > 1 || r.IsOuterVar(v) {
				e := &ir.Expr{Kind: ir.VarExpr, Var: v}
				r.keyParts[n] = append(r.keyParts[n], KeyPart{Conjunct: ir.None, Own: e, Values: []*ir.Expr{e}, Needs: Inputs{Vars: []int{v}}})
			}
		}
	}
	for i, c := range r.Conjuncts {
		switch {
		case c.Late:
		case c.Kind == ir.SameOutCond || c.Kind == ir.SameInCond:
			for _, ends := range [][2]int{{c.Source, c.Target}, {c.Target, c.Source}} {
				part := KeyPart{Conjunct: i, Like: ends[1], In: c.Kind == ir.SameInCond, Needs: Inputs{Nodes: ends[1:]}}
				r.keyParts[ends[0]] = append(r.keyParts[ends[0]], part)
			}
		case c.Kind == ir.SameCond, c.Kind == ir.EqualCond && !c.Calls && len(c.Left) == 1 && len(c.Right) == 1 && r.alike(c.Left[0], c.Right[0]):
			if r.noteEquality(i, c.Left[0], c.Right); len(c.Right) == 1 {
				r.noteEquality(i, c.Right[0], c.Left)
			}
		}
	}
}

// alike reports whether two values are both lists or both atoms, and so hash alike.
func (r *Rule) alike(a, b *ir.Expr) bool {
	return (r.TypeOf(a) == ir.ListType) == (r.TypeOf(b) == ir.ListType)
}

func (r *Rule) noteEquality(conjunct int, own *ir.Expr, values []*ir.Expr) {
	inputs, needs := r.inputsOf(own), r.inputsOf(values...)
	if len(inputs.Vars) == 0 || needs.ReadsEdges {
		return
	}
	for _, at := range r.Occurrences[inputs.Vars[0]] {
		if !at.IsEdge && r.OfLabel(inputs, at.Index) {
			part := KeyPart{Conjunct: conjunct, Own: own, Values: values, Go: r.Conjuncts[conjunct].Kind == ir.SameCond, Needs: needs}
			r.keyParts[at.Index] = append(r.keyParts[at.Index], part)
		}
	}
}

// KeyedFrom reports whether an index can find the node n once the other is known.
func (r *Rule) KeyedFrom(n, other int) bool {
	known := r.VarsAt(NodeItem(other))
	return !r.Left.Nodes[n].Root && slices.ContainsFunc(r.KeyParts(n), func(k KeyPart) bool {
		return len(k.Needs.Vars)+len(k.Needs.Nodes) > 0 &&
			!slices.ContainsFunc(k.Needs.Vars, func(v int) bool { return !slices.Contains(known, v) }) &&
			!slices.ContainsFunc(k.Needs.Nodes, func(m int) bool { return m != other })
	})
}

// KeyedAlike reports whether the parts ask that the node n have the key that the other
// has, and the other must pass the same filters, so that one index has both.
func (r *Rule) KeyedAlike(n, other int, parts []KeyPart, filters []*ir.Cond) bool {
	if parts == nil || !r.Accepts(NodeItem(n)) || !r.Accepts(NodeItem(other)) || States(r.Left.Nodes[n]) != States(r.Left.Nodes[other]) {
		return false
	}
	own, others := r.Left.Nodes[n].Label[0].Var, r.Left.Nodes[other].Label[0].Var
	var mirrors func(a, b []*ir.Expr) bool
	mirrors = func(a, b []*ir.Expr) bool {
		return slices.EqualFunc(a, b, func(a, b *ir.Expr) bool {
			if a.Kind == ir.VarExpr {
				return b.Kind == ir.VarExpr && a.Var == own && b.Var == others
			}
			return a.Kind == b.Kind && slices.Contains([]ir.ExprKind{ir.CallExpr, ir.KindExpr, ir.ConstExpr}, a.Kind) &&
				a.Text == b.Text && slices.Equal(a.Func, b.Func) && mirrors(a.Args, b.Args)
		})
	}
	for _, part := range parts {
		if part.Own == nil && part.Like != other || part.Own != nil && (part.Own.Nilable || !mirrors([]*ir.Expr{part.Own}, part.Values)) {
			return false
		}
	}
	return !slices.ContainsFunc(filters, func(f *ir.Cond) bool {
		return f.Kind != ir.SameCond || !slices.ContainsFunc(r.Kinds(NodeItem(other)), func(c *ir.Cond) bool {
			return mirrors(f.Left, c.Left) && mirrors(f.Right, c.Right)
		})
	})
}
