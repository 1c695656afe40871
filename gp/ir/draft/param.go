package draft

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Param is a parameter as the builder holds it. Programs may share it.
type Param struct {
	pos ir.Pos
	typ ir.Type
}

// NewParam declares a parameter, and gives its value.
func NewParam(t ir.Type) *Expr {
	return &Expr{value: ir.Expr{Kind: ir.ParamExpr, Type: t}, param: &Param{Here(), t}}
}

// paramTable numbers the parameters of one program.
type paramTable struct {
	program *ir.Program
	ids     map[*Param]ir.ParamID
}

func (t paramTable) id(p *Param) ir.ParamID {
	if _, known := t.ids[p]; !known {
		t.ids[p] = ir.ParamID(len(t.program.Params))
		t.program.Params = append(t.program.Params, ir.Param{Pos: p.pos, Type: p.typ})
	}
	return t.ids[p]
}

const undeclaredParam = "this parameter was not made by gp.NewParam"

// paramIDs lowers the arguments of Takes or Returns.
func (l *lowering) paramIDs(params []*Expr) (ids []ir.ParamID) {
	for _, p := range params {
		if p == nil || p.param == nil {
			l.Problems = append(l.Problems, Problem{Pos: l.IR.Pos, Message: undeclaredParam})
		} else if id := l.params.id(p.param); slices.Contains(ids, id) {
			l.Problems = append(l.Problems, Problem{Pos: l.IR.Pos, About: p.param.pos, Message: "parameter " + Subject + " is listed twice"})
		} else {
			ids = append(ids, id)
		}
	}
	return ids
}

// times lowers the count of a Repeat.
func (l *lowering) times(e *Expr, at ir.Pos) *ir.Expr {
	if e == nil {
		l.Problems = append(l.Problems, Problem{Pos: at, Message: undeclaredParam})
		e = Int(0)
	}
	out := e.value
	if out.Pos = at; e.param != nil {
		out.Param = l.params.id(e.param)
	}
	return &out
}

// assignment is a call of Set.
type assignment struct {
	ir.Set
	node *Item
}

// Set has the rule that is being described give the parameter a value.
func Set(param, value *Expr) {
	r, at := recorded.describing, Here()
	switch {
	case r == nil:
		panic("Set can be called only in the function that describes a rule")
	case param == nil || param.param == nil:
		r.report(at, undeclaredParam)
		return
	case !r.mayChange(at):
		return
	}
	set := assignment{Set: ir.Set{Pos: at, Param: r.params.id(param.param)}}
	if slices.ContainsFunc(r.sets, func(other assignment) bool { return other.Param == set.Param }) {
		r.problem(Problem{Pos: at, About: param.param.pos, Message: "parameter " + Subject + " is set twice"})
	}
	if value != nil && value.value.Kind == ir.NodeExpr {
		if set.node = value.item; !r.owns(set.node, argument(at, 0)) {
			return
		}
	} else if values := r.flatten(value, argument(at, 0)); len(values) == 1 {
		if set.Value = values[0]; r.body.Labels == ir.BlindLabels && isVariable(set.Value) {
			r.report(at, "a rule over gp.Any cannot keep a label in a parameter; name its type in gp.Pattern")
		}
	} else {
		r.report(at, "a parameter cannot take a list that the rule spells out; compute it with gp.Call")
		return
	}
	r.sets = append(r.sets, set)
}

func (r *Rule) lowerSets() {
	for _, set := range r.sets {
		if set.node != nil {
			if set.Node = set.node.right; set.Node == ir.None || known(set.node.purgedAt) {
				set.node.report(set.Pos, "is deleted, so no parameter can hold it")
				continue
			}
		}
		r.out.Sets = append(r.out.Sets, set.Set)
	}
}

// Handle gives the node as a value.
func (it *Item) Handle() *Expr {
	if it == nil {
		return nil
	}
	return &Expr{value: ir.Expr{Kind: ir.NodeExpr}, item: it}
}

// At makes the node the one that the parameter holds.
func (it *Item) At(param *Expr) {
	r, at := it.rule.scope(), Here()
	it.maybeRoot = it.maybeRoot || it.rule == r
	r.filters = append(r.filters, r.cond(&Cond{Kind: ir.SameCond, Pos: at, Left: it.Handle(), Right: param}, at))
}
