package record

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
)

const (
	maxValueAtoms = 40 // of a list that is shown
	maxValueBytes = 200
	maxStrays     = 20 // dangling edges that are pointed at
)

// writer puts a search's result into words, and keeps each text and attempt once.
type writer struct {
	*Recording
	search   *search
	texts    map[string]TextID
	attempts map[string]AttemptID
	key      []byte
}

func (w *writer) text(s string) TextID {
	id, known := w.texts[s]
	if !known {
		id = TextID(len(w.Texts))
		w.texts[s], w.Texts = id, append(w.Texts, s)
	}
	return id
}

// say gives a sentence in pieces, which long runs have far fewer of than sentences.
func (w *writer) say(pieces ...string) []TextID {
	words := make([]TextID, len(pieces))
	for i, piece := range pieces {
		words[i] = w.text(piece)
	}
	return words
}

func (w *writer) keep(a Attempt) AttemptID {
	w.key = w.key[:0]
	add := func(n int) { w.key = binary.AppendVarint(w.key, int64(n)) }
	add(a.Price)
	add(count(a.Cut) + 2*count(a.Untested))
	addAll(add, a.Match)
	addAll(add, a.Values)
	addAll(add, a.Lacks)
	for _, f := range a.Flaws {
		add(int(f.Kind))
		add(f.Part)
		addAll(add, f.Items)
		addAll(add, f.Words)
	}
	id, known := w.attempts[string(w.key)]
	if !known {
		w.Attempts = append(w.Attempts, a)
		id = AttemptID(len(w.Attempts))
		w.attempts[string(w.key)] = id
	}
	return id
}

func addAll[T ~int32](add func(int), list []T) {
	add(len(list))
	for _, n := range list {
		add(int(n))
	}
}

func showList(list rt.List) string {
	shown, more := list, ""
	if extra := list.Len() - maxValueAtoms; extra > 0 {
		shown, more = list.Trim(0, extra).List(), "…"
	}
	text := gp.List(shown).String()
	if len(text) > maxValueBytes {
		text, more = strings.ToValidUTF8(text[:maxValueBytes], ""), "…"
	}
	return text + more
}

func showValue(value any) string {
	text := fmt.Sprint(value)
	if s, ok := value.(string); ok {
		text = strconv.Quote(s)
	}
	if len(text) > maxValueBytes {
		return strings.ToValidUTF8(text[:maxValueBytes], "") + "…"
	}
	return text
}

// WholeLabels gives, for each variable of the rule, a part whose whole label it
// is, or None. A match needs no record of such a variable's value.
func WholeLabels(rule *ir.Rule) []int {
	parts := slices.Repeat([]int{ir.None}, len(rule.Vars))
	for part := range len(rule.Left.Nodes) + len(rule.Left.Edges) {
		if _, label, _ := partOf(rule, part); len(label) == 1 && label[0].Kind == ir.VarExpr && parts[label[0].Var] == ir.None {
			parts[label[0].Var] = part
		}
	}
	return parts
}

func partOf(rule *ir.Rule, part int) (name string, label []*ir.Expr, mark ir.Mark) {
	if e := part - len(rule.Left.Nodes); e >= 0 {
		edge := &rule.Left.Edges[e]
		return edge.Name, edge.Label, edge.Mark
	}
	node := &rule.Left.Nodes[part]
	return node.Name, node.Label, node.Mark
}

// values gives what the last trial has bound, if it has bound anything.
func (w *writer) values() []TextID {
	s := w.search
	if len(s.trial.Values) == 0 {
		return nil
	}
	values := slices.Repeat([]TextID{NoText}, len(s.rule.Vars))
	for _, v := range s.trial.Values {
		values[v.Variable] = w.text(showList(v.List))
	}
	return values
}

// best words the search's best attempt.
func (w *writer) best() AttemptID {
	s := w.search
	if !s.found() {
		return 0
	}
	s.try(s.best.match)
	a := Attempt{
		Price: s.best.price, Match: slices.Clone(s.best.match), Values: w.values(), Lacks: w.lacks(),
		Cut: s.work <= 0 && s.best.price > 0, Untested: !s.graph.CanTry(s.ruleID),
	}
	for _, f := range s.best.flaws {
		items, words := w.describe(f, &a)
		a.Flaws = append(a.Flaws, Flaw{f.kind, f.part, items, words})
	}
	return w.keep(a)
}

func (w *writer) name(item ItemID) string {
	id := func(item ItemID) string { return strconv.FormatInt(w.Items[item].ID, 10) }
	if edge := w.Items[item]; !edge.IsNode() {
		return "edge " + id(item) + " (" + id(edge.Source) + " → " + id(edge.Target) + ")"
	}
	return "node " + id(item)
}

// adjective gives a rule's mark, and a space, unless any will do.
func adjective(mark ir.Mark) string {
	if mark == ir.AnyOrNone {
		return ""
	}
	if mark == ir.Any {
		return "marked "
	}
	return mark.String() + " "
}

// describe gives the items that a flaw points at, and its sentence.
func (w *writer) describe(f flaw, a *Attempt) ([]ItemID, []TextID) {
	s, trial := w.search, &w.search.trial
	var name, host string
	var mark ir.Mark
	var items []ItemID
	var state State
	if f.part != ir.None {
		if name, _, mark = partOf(s.rule, f.part); a.Match[f.part] != NoItem {
			items = []ItemID{a.Match[f.part]}
			host, state = w.name(items[0]), s.states[items[0]]
		}
	}
	switch f.kind {
	case Raises:
		return nil, w.say("The condition " + trial.Text + " would end the run here: " + fmt.Sprint(trial.Err) + ".")
	case FalseCondition:
		switch {
		case trial.Sort == rt.WithoutTest:
			return nil, w.say("Ruled out: the graph has " + trial.Text + ".")
		case trial.Sort == rt.WithTest:
			return nil, w.say("Nested pattern not found: " + trial.Text + ".")
		case trial.Keys != nil:
			return nil, w.say("Condition false: "+trial.Text+", which compares ", showValue(trial.Keys[0]), " with ", showValue(trial.Keys[1]), ".")
		}
		if sides := trial.Compared; len(sides) > 0 {
			return nil, w.say("Condition false: "+trial.Text+", which compares ", showList(sides[0]), " with ", showList(sides[1]), ".")
		}
		return nil, w.say("Condition false: " + trial.Text + ".")
	case Dangling:
		items = s.strays(a.Match, f.part, maxStrays)
		return items, w.say("Dangling edge: the rule deletes "+name+", but ", host, " also has ", w.name(items[0]), w.more(a.Match, f.part))
	case WrongLabel, WrongKind:
		if trial.Sort == rt.AtTest {
			return items, w.say("Wrong node: "+name+" must be the one in "+trial.Text+", and ", host, " is not.")
		}
		if trial.Sort == rt.KindTest {
			return items, w.say("Wrong kind: ", host, " has ", cmp.Or(w.Labels[state.Label], "the zero label"), ", but "+name+" must be "+trial.Text+".")
		}
		return items, w.say("Wrong label: ", host, " has ", cmp.Or(w.Labels[state.Label], "empty"), ", which does not fit "+name+"'s "+trial.Text, w.variables(f.part, a.Values))
	case WrongMark:
		return items, w.say("Wrong mark: ", host, " is "+state.Mark.String()+", but "+name+" must be "+strings.TrimSpace(adjective(mark))+".")
	case IsRoot:
		return items, w.say("A root: ", host, " is one, and "+name+" only matches other nodes.")
	case NotRoot:
		return items, w.say("Not a root: "+name+" must be one, and ", host, " is not.")
	case Reversed:
		return items, w.say("Wrong direction: ", host, " points the other way from "+name+".")
	case Missing:
	}
	if e := f.part - len(s.rule.Left.Nodes); e >= 0 {
		return w.missingEdge(&s.rule.Left.Edges[e], a.Match)
	}
	return nil, w.say("Missing node: none is left for " + name + ".")
}

// more ends a sentence that has named one of a node's dangling edges.
func (w *writer) more(match []ItemID, part int) string {
	others := len(w.search.incident[match[part]]) - 1
	for i, item := range match {
		if edge := w.Items[item]; (edge.Source == match[part] || edge.Target == match[part]) && slices.Index(match, item) == i {
			others--
		}
	}
	if others == 0 {
		return "."
	}
	return " and " + strconv.Itoa(others) + " more."
}

// variables ends a sentence with what the variables in a part's label must be.
func (w *writer) variables(part int, values []TextID) string {
	rule := w.search.rule
	_, label, _ := partOf(rule, part)
	var facts []string
	ir.WalkList(label, func(e *ir.Expr) {
		if e.Kind != ir.VarExpr {
			return
		}
		v := rule.Vars[e.Var]
		fact := v.Name + " is a " + v.Type.String()
		if values != nil && values[e.Var] != NoText {
			fact = v.Name + " is " + w.Texts[values[e.Var]]
		} else if v.Type == ir.IntType || v.Type == ir.AtomType {
			fact = v.Name + " is an " + v.Type.String()
		}
		if !slices.Contains(facts, fact) {
			facts = append(facts, fact)
		}
	})
	if facts == nil {
		return "."
	}
	return ", where " + strings.Join(facts, " and ") + "."
}

func (w *writer) missingEdge(edge *ir.Edge, match []ItemID) ([]ItemID, []TextID) {
	near, far := ends(edge, match)
	kind, other := "edge from ", "another node"
	switch {
	case near == far:
		kind, other = "loop", ""
	case edge.Bidirectional:
		kind = "edge to or from "
	case near == edge.Source:
		kind = "edge to "
	}
	if near != far && match[far] != NoItem {
		other = w.name(match[far])
	}
	if edge.Mark != ir.Unmarked {
		kind = adjective(edge.Mark) + kind
	}
	return []ItemID{match[near]}, w.say("Missing edge: ", w.name(match[near]), " has no suitable "+kind, other, " for "+edge.Name+".")
}

// lacks lists the kinds of item that the rule needs and the whole graph lacks.
func (w *writer) lacks() (lacking []TextID) {
	s := w.search
	has := func(wanted ir.Mark, census [gp.Dashed + 1]int) bool {
		for mark, items := range census {
			if items > 0 && accepts(wanted, gp.Mark(mark)) {
				return true
			}
		}
		return false
	}
	note := func(mark ir.Mark, noun string) {
		if text := w.text("no " + adjective(mark) + noun); !slices.Contains(lacking, text) {
			lacking = append(lacking, text)
		}
	}
	for _, n := range s.rule.Left.Nodes {
		switch plain, root := has(n.Mark, s.nodeCensus[0]), has(n.Mark, s.nodeCensus[1]); {
		case n.Root && len(s.roots) == 0:
			note(ir.AnyOrNone, "root")
		case n.Root && !root:
			note(n.Mark, "root")
		case !n.Root && !plain && !root:
			note(n.Mark, "node")
		case !n.Root && !plain && !n.MaybeRoot:
			note(n.Mark, "node that is not a root")
		}
	}
	for _, e := range s.rule.Left.Edges {
		if !has(e.Mark, s.edgeCensus) {
			note(e.Mark, "edge")
		}
	}
	return lacking
}
