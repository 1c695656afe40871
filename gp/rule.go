package gp

import (
	"reflect"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// RuleDecl is a rule. As a [Command] it rewrites one match, and fails if
// there is none.
type RuleDecl[L any] func(*slot[L])

// Rule declares a rule over labels of type L: [List], [Any] or a type of your
// own, for which [RuleOf] can say more. The function says what to find, and then what changes:
//
//	// spread passes the colour red along an edge.
//	var spread = gp.Rule(func(r *gp.Pattern[gp.Any]) {
//		from, to := r.Node().Red(), r.Node().Grey()
//		r.Edge(from, to)
//
//		to.Becomes().Red()
//	})
//
// The function runs during go generate and never in the application. The rule,
// its nodes and its variables are named after the Go variables that hold them.
func Rule[L any](describe func(r *Pattern[L])) RuleDecl[L] { return wrap[L](ruleOver(describe)) }

// Pattern gathers the parts of a [Rule]. Different nodes and edges of a
// pattern match different nodes and edges of the graph.
//
// It has the methods of [PatternOf] too, but its Node and Edge take the items of
// a [List] in place of kinds, and each call of Where guards the later ones.
type Pattern[L any] struct{ PatternOf[L, L] }

func (*Pattern[L]) describes(L) draft.RuleBody {
	return draft.RuleBody{Labels: labelKind[L](), NodeType: reflect.TypeFor[L](), EdgeType: reflect.TypeFor[L]()}
}

// anyPattern is a *[Pattern] or a *[PatternOf], for programs over L.
type anyPattern[L, P any] interface {
	*P
	begin(*draft.Rule)
	describes(L) draft.RuleBody
}

func ruleOver[L, P any, R anyPattern[L, P]](describe func(R)) *draft.Command {
	var none L
	body := R(new(P)).describes(none)
	body.Describe = func(rule *draft.Rule) {
		r := R(new(P))
		r.begin(rule)
		describe(r)
	}
	return &draft.Command{Kind: ir.Apply, Pos: draft.Here(), Rule: &body}
}

// Node matches a node that is unmarked and not a root, unless the methods of
// the result say otherwise. Without items it matches any label.
func (r *Pattern[L]) Node(label ...Item[L]) *NodePattern[L] {
	return &NodePattern[L]{r.rule.Node(exprs(label))}
}

// Edge matches an edge that is unmarked, unless the methods of the result say
// otherwise. Without items it matches any label.
func (r *Pattern[L]) Edge(from, to *NodePattern[L], label ...Item[L]) *EdgePattern[L] {
	return &EdgePattern[L]{r.rule.Edge(from.node(), to.node(), exprs(label))}
}

// Where lets the rule match only where all the conditions hold. It may be
// called several times. Conditions are tested in order, so one may guard the next.
func (r *Pattern[L]) Where(conditions ...Cond) { r.rule.Where(conds(conditions)) }

// List declares a variable that matches any number of items of a [List]. A
// label may have one. A variable that is used twice has the same value twice.
func (r *Pattern[L]) List() ListVar { return ListVar{listItem(r.rule.Var(ir.ListType))} }

// Atom declares a variable that matches one integer or string of a [List].
func (r *Pattern[L]) Atom() AtomVar { return AtomVar{listItem(r.rule.Var(ir.AtomType))} }

// Int declares a variable that matches one integer of a [List].
func (r *Pattern[L]) Int() IntVar { return IntVar{listItem(r.rule.Var(ir.IntType))} }

// String declares a variable that matches one string of a [List], or a part
// of one in a [Concat].
func (r *Pattern[L]) String() StringVar { return StringVar{listItem(r.rule.Var(ir.StringType))} }

// Char declares a variable that matches a string of one code point, or one
// code point in a [Concat].
func (r *Pattern[L]) Char() CharVar { return CharVar{listItem(r.rule.Var(ir.CharType))} }

// Endpoint is a node that a new edge can join: a [*NodePattern] or a
// [*NodeResult].
type Endpoint[L any] interface {
	node() *draft.Item
	nodeOver(L)
}

func endpoint[L any](e Endpoint[L]) *draft.Item {
	if e == nil {
		return nil
	}
	return e.node()
}
