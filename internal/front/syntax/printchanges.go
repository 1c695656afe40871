package syntax

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// This file says what a rule changes, [InGo].

// itemChanges gives a phrase for each item that the rule deletes, changes or adds, purges apart.
func (p Parts) itemChanges() (phrases []string) {
	r := p.rule
	for i, e := range r.Left.Edges {
		if r.EdgeKeptAs(i) == ir.None && r.KeptAs(e.Source) != ir.None && r.KeptAs(e.Target) != ir.None {
			phrases = append(phrases, "delete "+e.Name)
		}
	}
	for i, n := range r.Left.Nodes {
		if r.KeptAs(i) == ir.None {
			phrases = append(phrases, "delete "+n.Name+", which has no other edges")
		}
	}
	added := func(it item) string {
		if len(it.label) == 0 {
			return described(it)
		}
		return described(it, p.List(it.label))
	}
	for i, n := range r.Right.Nodes {
		if after := itemOf(&r.Right, i); n.Keeps == ir.None {
			phrases = append(phrases, "add ("+added(after)+")")
		} else {
			phrases = append(phrases, p.becomes(itemOf(&r.Left, n.Keeps), after, r.Left.Nodes[n.Keeps].MaybeRoot && !n.MaybeRoot)...)
		}
	}
	for i, e := range r.Right.Edges {
		if after := itemOf(&r.Right, len(r.Right.Nodes)+i); e.Keeps == ir.None {
			phrases = append(phrases, "add "+arrow(r.Right.Nodes[e.Source].Name, added(after), r.Right.Nodes[e.Target].Name, e.Bidirectional))
		} else {
			phrases = append(phrases, p.becomes(itemOf(&r.Left, len(r.Left.Nodes)+e.Keeps), after, false)...)
		}
	}
	return phrases
}

func (p Parts) becomes(before, after item, settlesRoot bool) []string {
	var news []string
	if !ir.SameList(before.label, after.label) {
		news = append(news, p.List(after.label))
	}
	if before.mark != after.mark {
		news = append(news, after.mark.String())
	}
	if before.root != after.root || settlesRoot {
		news = append(news, map[bool]string{true: "a root", false: "unrooted"}[after.root])
	}
	if news == nil {
		return nil
	}
	return []string{before.name + " becomes " + strings.Join(news, ", ")}
}

// Edits gives a phrase for each move, purge and assignment of the rule.
func (p Parts) Edits() (phrases []string) {
	nodes := p.rule.Right.Nodes
	said := make([]bool, len(nodes))
	for i, move := range p.rule.Moves {
		from, to := nodes[move.From].Name, nodes[move.To].Name
		last := !slices.ContainsFunc(p.rule.Moves[i+1:], func(m ir.Move) bool { return m.From == move.From })
		switch said[move.From] = last && nodes[move.From].Purged && move.In && move.Where == nil && move.Label == nil; {
		case !said[move.From]:
			phrases = append(phrases, p.move(move))
		case move.Out:
			phrases = append(phrases, "merge "+from+" into "+to)
		default:
			phrases = append(phrases, "replace "+from+" by "+to)
		}
	}
	for i, n := range nodes {
		if n.Purged && !said[i] {
			phrases = append(phrases, "delete "+n.Name+" with its edges")
		}
	}
	for _, set := range p.rule.Sets {
		if set.Value != nil {
			phrases = append(phrases, "set "+set.Name+" to "+p.List([]*ir.Expr{set.Value}))
		} else {
			phrases = append(phrases, "set "+set.Name+" to "+nodes[set.Node].Name)
		}
	}
	return phrases
}

// moveTests sorts a move's condition into its kinds and the rest.
func moveTests(c *ir.Cond) (kinds, others []*ir.Cond) {
	if c == nil {
		return nil, nil
	}
	if c.Kind == ir.AndCond {
		kinds, others = moveTests(c.Parts[0])
		moreKinds, moreOthers := moveTests(c.Parts[1])
		return append(kinds, moreKinds...), append(others, moreOthers...)
	}
	if subject := kindSubject(c); subject != nil && subject.Kind == ir.MovedExpr {
		return []*ir.Cond{c}, nil
	}
	return nil, []*ir.Cond{c}
}

// MovedKinds gives the kinds of edge that the move takes, or "" for all.
func MovedKinds(move ir.Move) string {
	kinds, _ := moveTests(move.Where)
	return PrintKinds(kinds...)
}

// Moved names the edges that a move looks at, as in "the Uses edges into a".
func (p Parts) Moved(move ir.Move) string {
	where := "edges out of "
	if move.In && move.Out {
		where = "edges at "
	} else if move.In {
		where = "edges into "
	}
	return "the " + strings.TrimSpace(MovedKinds(move)+" "+where) + " " + p.rule.Right.Nodes[move.From].Name
}

func (p Parts) move(move ir.Move) string {
	phrase := "move " + p.Moved(move) + " to " + p.rule.Right.Nodes[move.To].Name
	_, tests := moveTests(move.Where)
	for _, c := range tests {
		phrase += ", if " + p.Cond(c)
	}
	if move.Label != nil {
		phrase += ", as " + p.List(move.Label)
	}
	return phrase
}
