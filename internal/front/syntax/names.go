package syntax

import (
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// nameSet holds the names in use, each with the last number put after it.
type nameSet map[string]int

// fresh takes name or, if that is in use, name with a number.
func (s nameSet) fresh(name string) string {
	if s[name] > 0 && isDigit(name[0]) {
		return s.fresh("x" + name)
	}
	free := name
	for s[free] > 0 {
		s[name]++
		free = name + "_" + strconv.Itoa(s[name])
	}
	s[free] = 1
	return free
}

// legalNames gives each item a distinct name that is legal by the lights of
// legalise. Names that were legal already are served first.
func legalNames[T any](taken nameSet, items []T, nameOf func(T) string, legalise func(string) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		if name := nameOf(item); taken[name] == 0 && legalise(name) == name {
			names[i] = taken.fresh(name)
		}
	}
	for i, item := range items {
		if names[i] == "" {
			names[i] = taken.fresh(legalise(nameOf(item)))
		}
	}
	return names
}

func lowerName(name string) string { return legalWord(name, strings.ToLower) }

func upperName(name string) string { return legalWord(name, strings.ToUpper) }

func idName(name string) string {
	if name == "0" || name != "" && name[0] != '0' && span(name, isDigit) == len(name) {
		return name
	}
	return lowerName(name)
}

func legalWord(name string, setCase func(string) string) string {
	word := strings.Map(func(r rune) rune {
		if r < 0x80 && isWordByte(byte(r)) {
			return r
		}
		return '_'
	}, name)
	if word == "" || !isLower(word[0]) && !isUpper(word[0]) {
		word = "x" + word
	}
	word = setCase(word[:1]) + word[1:]
	if _, reserved := keywords[word]; reserved {
		word += "_"
	}
	return word
}

// ruleNames are the names under which a rule reads back as the same rule.
type ruleNames struct {
	vars        []string
	left, right sideNames
	owners      []string // see labelOwners; nil in GP 2
	nestedNames map[*ir.Nested]string
}

type sideNames struct{ nodes, edges []string }

func nameRule(rule *ir.Rule) ruleNames {
	nodes, edges := nameSet{}, nameSet{}
	n := ruleNames{
		vars: legalNames(nameSet{}, rule.Vars, func(v ir.Var) string { return v.Name }, lowerName),
		left: sideNames{
			nodes: legalNames(nodes, rule.Left.Nodes, func(n ir.Node) string { return n.Name }, idName),
			edges: legalNames(edges, rule.Left.Edges, func(e ir.Edge) string { return e.Name }, idName),
		},
	}
	for _, node := range rule.Right.Nodes {
		n.right.nodes = append(n.right.nodes, rightName(nodes, n.left.nodes, node.Keeps, node.Name))
	}
	anyBetween := map[ends]int{}
	for _, e := range rule.Left.Edges {
		if e.Mark == ir.Any {
			anyBetween[ends{e.Source, e.Target}.unordered()]++
		}
	}
	for _, e := range rule.Right.Edges {
		namesake := e.Keeps
		if e.Mark == ir.Any && anyBetween[keptEnds(rule, e).unordered()] > 1 {
			namesake = e.MarkFrom // only its id can say which mark is meant
		}
		n.right.edges = append(n.right.edges, rightName(edges, n.left.edges, namesake, e.Name))
	}
	return n
}

func rightName(taken nameSet, left []string, namesake int, own string) string {
	if namesake != ir.None {
		return left[namesake]
	}
	return taken.fresh(idName(own))
}
