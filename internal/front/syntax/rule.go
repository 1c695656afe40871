package syntax

import (
	"cmp"
	"maps"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// ruleParser parses one rule. All that a rule names is declared before its
// use, so names are resolved on the spot.
type ruleParser struct {
	*parser
	rule        ir.Rule
	vars        map[string]int
	left, right side
	onLeft      bool
	undeclared  map[string]bool // variables already reported
	randoms     int64           // calls of rand_int so far
}

type side struct {
	name  string
	nodes map[string]int
}

var (
	types = map[tokenKind]ir.Type{
		tokInt: ir.IntType, tokChar: ir.CharType, tokStringType: ir.StringType, tokAtom: ir.AtomType, tokList: ir.ListType,
	}
	marks = map[tokenKind]ir.Mark{
		tokRed: ir.Red, tokGreen: ir.Green, tokBlue: ir.Blue, tokGrey: ir.Grey, tokDashed: ir.Dashed, tokAny: ir.Any,
	}
)

// rule parses a rule. One with errors stays empty, so that the static checks
// report nothing that merely follows from them.
func (p *parser) rule() *ir.Rule {
	name := p.take()
	rule := &ir.Rule{Name: p.text(name), Pos: p.pos(name)}
	p.program.Rules = append(p.program.Rules, rule)
	p.declare(name, "rule", len(p.program.Rules)-1, &rule.Name)

	errsBefore := len(p.errs)
	r := ruleParser{
		parser: p, rule: *rule, vars: map[string]int{}, undeclared: map[string]bool{},
		left: side{"left", map[string]int{}}, right: side{"right", map[string]int{}},
	}
	r.variables()
	r.weight()
	r.onLeft = true
	r.rule.Left = r.graph(r.left)
	r.onLeft = false
	r.expect(tokArrow)
	r.rule.Right = r.graph(r.right)
	r.interfaceNodes()
	if r.accept(tokWhere) {
		r.rule.Where, _ = r.condition()
	} else if r.sees(tokName) && !r.seesDeclaration() && r.ahead(1).kind != tokEqual {
		r.expected(`"where" or the next declaration`, tokWhere)
	}
	if len(p.errs) == errsBefore {
		pairEdges(&r.rule, &p.errs)
	}
	if len(p.errs) == errsBefore {
		*rule = r.rule
	}
	return rule
}

func (r *ruleParser) variables() {
	r.expect(tokOpenParen)
	if r.accept(tokCloseParen) {
		return
	}
	for more := true; more; more = r.accept(tokSemicolon) {
		first := len(r.rule.Vars)
		r.commaSeparated(func() {
			name := r.name("a variable's name")
			r.rule.Vars = append(r.rule.Vars, ir.Var{Name: r.text(name), Pos: r.pos(name)})
		})
		if !r.accept(tokColon) {
			r.expected(`":" and a type`)
		}
		t, ok := types[r.peek().kind]
		if !ok {
			r.expected("a type (int, char, string, atom or list)", tokInt, tokChar, tokStringType, tokAtom, tokList)
		}
		r.take()
		for i := first; i < len(r.rule.Vars); i++ {
			r.rule.Vars[i].Type = t
		}
	}
	if !r.accept(tokCloseParen) {
		r.expected(`";" or ")"`)
	}
	// A repeat is reported by the checks. Until then, the first one counts.
	for i := len(r.rule.Vars) - 1; i >= 0; i-- {
		r.vars[r.rule.Vars[i].Name] = i
	}
}

func (r *ruleParser) graph(s side) ir.Graph {
	var g ir.Graph
	r.expect(tokOpenSquare)
	if r.sees(tokLess) {
		r.position()
		r.expect(tokBar)
	}
	for !r.accept(tokBar) {
		if !r.accept(tokOpenParen) {
			r.expected(`a node or "|"`)
		}
		n := r.node()
		if _, repeated := s.nodes[n.Name]; !repeated {
			s.nodes[n.Name] = len(g.Nodes)
		}
		g.Nodes = append(g.Nodes, n)
	}
	for !r.accept(tokCloseSquare) {
		if !r.accept(tokOpenParen) {
			r.expected(`an edge or "]"`)
		}
		g.Edges = append(g.Edges, r.edge(s))
	}
	return g
}

func (r *ruleParser) node() ir.Node {
	n := ir.Node{Pos: r.pos(r.peek()), Keeps: ir.None}
	n.Name = r.id("a node's id")
	n.Root = r.accept(tokRootFlag)
	r.expect(tokComma)
	n.Label, n.Mark = r.label()
	if r.sees(tokLess) {
		r.position()
	}
	if r.sees(tokComma) {
		r.failf(r.peek(), `expected ")" after a node's label; edges come after "|", and ":" joins the items of a list`)
	}
	r.expect(tokCloseParen)
	return n
}

func (r *ruleParser) edge(s side) ir.Edge {
	e := ir.Edge{Pos: r.pos(r.peek()), Keeps: ir.None, MarkFrom: ir.None, DirectionFrom: ir.None}
	e.Name = r.id("an edge's id")
	bidirectional := r.accept(tokBidirectionalFlag)
	r.expect(tokComma)
	e.Source = r.nodeOf(s)
	r.expect(tokComma)
	e.Target = r.nodeOf(s)
	if !r.accept(tokComma) {
		r.expected(`"," and the edge's label, which may be empty`)
	}
	e.Label, e.Mark = r.label()
	r.expect(tokCloseParen)
	e.Bidirectional = bidirectional && e.Source != e.Target
	return e
}

// id gives a number without its leading zeros, as ids are compared by value.
func (r *ruleParser) id(what string) string {
	if r.sees(tokNum) {
		return cmp.Or(strings.TrimLeft(r.text(r.take()), "0"), "0")
	}
	return r.text(r.name(what))
}

func (r *ruleParser) nodeOf(s side) int {
	at := r.peek()
	return r.findNode(s, at, r.id("a node's id"))
}

func (r *ruleParser) findNode(s side, at token, id string) int {
	index, ok := s.nodes[id]
	if ok {
		return index
	}
	hint := ""
	_, onLeft := r.left.nodes[id]
	if _, onRight := r.right.nodes[id]; !onLeft && !onRight {
		hint = diag.Suggest(id, maps.Keys(s.nodes))
	}
	r.errorf(at, "rule %s: the %s-hand side has no node %s%s", r.rule.Name, s.name, shorten(id), hint)
	return ir.None
}

func (r *ruleParser) label() ([]*ir.Expr, ir.Mark) {
	list := r.list()
	if !r.accept(tokHash) {
		return list, ir.Unmarked
	}
	mark, ok := marks[r.peek().kind]
	if !ok {
		r.expected("a mark (red, green, blue, grey, dashed or any)", tokRed, tokGreen, tokBlue, tokGrey, tokDashed, tokAny)
	}
	r.take()
	return list, mark
}

// position passes over layout coordinates.
func (r *ruleParser) position() {
	for _, before := range []tokenKind{tokLess, tokComma} {
		r.expect(before)
		if r.sees(tokMinus) || r.sees(tokPlus) && r.ahead(1).kind == tokReal {
			r.take()
		}
		if !r.accept(tokNum) && !r.accept(tokReal) {
			r.expected("a coordinate")
		}
	}
	r.expect(tokGreater)
}

func (r *ruleParser) interfaceNodes() {
	r.expect(tokInterface)
	r.expect(tokEqual)
	r.expect(tokOpenBrace)
	if r.accept(tokCloseBrace) {
		return
	}
	r.commaSeparated(func() {
		at := r.peek()
		id := r.id("a node's id")
		if left := r.findNode(r.left, at, id); left != ir.None {
			if right := r.findNode(r.right, at, id); right != ir.None {
				r.rule.Right.Nodes[right].Keeps = left
			}
		}
	})
	if !r.accept(tokCloseBrace) {
		r.expected(`"," or "}"`)
	}
}
