package load

import (
	"cmp"
	"go/ast"
	"maps"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// namer gives the parts of one program their names.
type namer struct {
	*sites
	home  *source
	query bool
	names map[ir.Pos]string // by site
	spots map[ir.Pos]ir.Pos // where a site's name is declared
}

// claim is a wish for a name in a scope.
type claim struct {
	site ir.Pos
	binding
	numbered bool // the name is a mere stem
}

// settle gives each claim a name of its own. Those that the user wrote in the
// program's own package have first choice.
func (n *namer) settle(claims []claim) {
	taken := map[string]bool{}
	holder := map[string]*file{}
	next := map[string]int{}
	for rank := range 3 {
		for _, c := range claims {
			if n.rank(c) != rank {
				continue
			}
			name := c.name
			if taken[name] && rank == 1 && holder[name].syntax.Name.Name != c.file.syntax.Name.Name {
				name = n.qualified(c)
			}
			for stem := name; taken[name] || c.numbered && name == stem; {
				next[stem]++
				if c.numbered || next[stem] > 1 {
					name = stem + strconv.Itoa(next[stem])
				}
			}
			taken[name], holder[name], n.names[c.site] = true, c.file, name
			if c.pos.IsValid() && !c.guessed {
				n.spots[c.site] = n.pos(c.pos)
			}
		}
	}
}

func (n *namer) rank(c claim) int {
	switch {
	case c.guessed:
		return 2
	case c.file.src != n.home:
		return 1
	}
	return 0
}

// qualified puts the name of a library in front of a name from it.
func (n *namer) qualified(c claim) string {
	first, size := utf8.DecodeRuneInString(c.name)
	return c.file.syntax.Name.Name + string(unicode.ToUpper(first)) + c.name[size:]
}

func (n *namer) claim(site ir.Pos, stem string) claim {
	c := claim{site: site, binding: n.binding(site)}
	if c.name == "" {
		c.name, c.guessed, c.numbered = stem, true, true
	}
	return c
}

func (n *namer) nameProgram(p *ir.Program) {
	p.Doc, n.query = n.binding(p.Pos).doc, p.Query
	var claims []claim
	for _, proc := range p.Procs {
		c := n.claim(proc.Pos, "proc")
		proc.Doc, claims = c.doc, append(claims, c)
	}
	for _, rule := range p.Rules {
		c := n.claimForRule(rule.Pos)
		rule.Doc, claims = c.doc, append(claims, c)
		n.nameParts(rule)
	}
	diag.MoveDirectives(p)
	n.settle(claims)
	for _, proc := range p.Procs {
		proc.Name = n.names[proc.Pos]
	}
	for _, rule := range p.Rules {
		if p.Query {
			n.names[rule.Pos], rule.Doc = p.Name, ""
		}
		for pattern := range rule.Patterns() {
			pattern.Name = n.names[rule.Pos]
		}
	}
	n.nameParams(p)
}

func (n *namer) nameParams(p *ir.Program) {
	var claims []claim
	for _, param := range p.Params {
		claims = append(claims, n.claim(param.Pos, "param"))
	}
	n.settle(claims)
	for i := range p.Params {
		p.Params[i].Name = n.names[p.Params[i].Pos]
	}
	each(p, func(set *ir.Set) { set.Name = p.Params[set.Param].Name })
	each(p, func(e *ir.Expr) {
		if e.Kind == ir.ParamExpr {
			e.Text = p.Params[e.Param].Name
		}
	})
}

// claimForRule falls back on the function that describes the rule, as in
// gp.Rule(spread).
func (n *namer) claimForRule(site ir.Pos) claim {
	c := n.claim(site, "rule")
	made := n.innermost(site)
	if !c.numbered || made.expr == nil || len(made.expr.Args) != 1 {
		return c
	}
	if name := nameOf(made.expr.Args[0]); name != nil {
		c.name, c.numbered = name.Name, false
		if src := made.file.src; src != nil {
			if u := n.units.of(src.info.Uses[name]); u != nil && u.body() != nil {
				c.doc = commentText(u.node.(*ast.FuncDecl).Doc)
			}
		}
	}
	return c
}

// nameParts names the items and variables of a rule and of the patterns in it.
// What stands for an outer item has that item's site, and so its name.
func (n *namer) nameParts(rule *ir.Rule) {
	var claims []claim
	claimed, unnamed := map[ir.Pos]bool{}, map[ir.Pos]bool{}
	add := func(site ir.Pos, stem string) {
		if !claimed[site] {
			claims, claimed[site] = append(claims, n.claim(site, stem)), true
			unnamed[site] = claims[len(claims)-1].numbered
		}
	}
	for r := range rule.Patterns() {
		for _, side := range []ir.Graph{r.Left, r.Right} {
			for _, node := range side.Nodes {
				if node.Keeps == ir.None {
					add(node.Pos, "n")
				}
			}
			for _, edge := range side.Edges {
				if edge.Keeps == ir.None {
					add(edge.Pos, "e")
				}
			}
		}
	}
	isItem := maps.Clone(claimed)
	for r := range rule.Patterns() {
		for _, v := range r.Vars {
			add(v.Pos, "x")
		}
	}
	n.settle(claims)
	for r := range rule.Patterns() {
		n.nameItems(r)
		n.nameVariables(r.Vars, isItem)
	}
	if n.query {
		each(&rule.Left, func(node *ir.Node) { node.Unnamed = unnamed[node.Pos] })
		each(&rule.Left, func(edge *ir.Edge) { edge.Unnamed = unnamed[edge.Pos] })
	}
}

func (n *namer) nameItems(r *ir.Rule) {
	for _, side := range []ir.Graph{r.Left, r.Right} {
		for i, node := range side.Nodes {
			if side.Nodes[i].Name = n.names[node.Pos]; node.Keeps != ir.None {
				side.Nodes[i].Name = r.Left.Nodes[node.Keeps].Name
			}
		}
		for i, edge := range side.Edges {
			if side.Edges[i].Name = n.names[edge.Pos]; edge.Keeps != ir.None {
				side.Edges[i].Name = r.Left.Edges[edge.Keeps].Name
			}
		}
	}
}

// nameVariables names a variable that stands for the whole label of an item
// after that item.
func (n *namer) nameVariables(vars []ir.Var, isItem map[ir.Pos]bool) {
	taken := map[string]bool{}
	for i, v := range vars {
		if !isItem[v.Pos] {
			vars[i].Name = n.names[v.Pos]
			taken[vars[i].Name] = true
		}
	}
	for i, v := range vars {
		if isItem[v.Pos] {
			name := n.names[v.Pos] + "Label"
			for taken[name] {
				name += "_"
			}
			vars[i].Name, taken[name] = name, true
		}
	}
}

// nameAt gives the name of what was made at a site, even if a mistake has kept
// it out of the program.
func (n *namer) nameAt(site ir.Pos) string {
	return cmp.Or(n.names[site], n.binding(site).name, "at line "+strconv.Itoa(n.place(site).Line))
}

// locate gives the position for a site: that of its name, if it has one.
func (n *namer) locate(site ir.Pos) ir.Pos {
	if spot, ok := n.spots[site]; ok {
		return spot
	}
	return n.place(site)
}
