package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// RuleDecl is a rule. As a [Command] it rewrites one match, and fails if
// there is none.
type RuleDecl[L any] func(*slot[L])

// Rule declares a rule over labels of type L: [List], [Any] or a type of your
// own. The function says what to find, and then what changes:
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
func Rule[L any](describe func(r *Pattern[L])) RuleDecl[L] {
	body := &draft.RuleBody{Labels: labelKind[L](), Describe: func(r *draft.Rule) { describe(&Pattern[L]{r}) }}
	return wrap[L](&draft.Command{Kind: ir.Apply, Pos: draft.Here(), Rule: body})
}

// Pattern gathers the parts of a [Rule]. Different nodes and edges of a
// pattern match different nodes and edges of the graph.
type Pattern[L any] struct{ rule *draft.Rule }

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

// NewNode adds a node. Without terms its label is the zero value of L.
func (r *Pattern[L]) NewNode(label ...Term[L]) *NodeResult[L] {
	return &NodeResult[L]{&r.rule.NewNode(exprs(label)).After}
}

// NewEdge adds an edge. Without terms its label is the zero value of L.
func (r *Pattern[L]) NewEdge(from, to Endpoint[L], label ...Term[L]) *EdgeResult[L] {
	return &EdgeResult[L]{&r.rule.NewEdge(endpoint(from), endpoint(to), exprs(label)).After}
}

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
