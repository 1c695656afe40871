package viewer

import (
	"path/filepath"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/draw"
)

// programData is the program as the scripts want it: with names for kinds, and
// with the text of whatever they quote.
type programData struct {
	Listing [][]tokenData `json:"listing"`
	Sites   []siteData    `json:"sites"`
	Rules   []ruleData    `json:"rules"`
}

type tokenData struct {
	Text   string         `json:"text"`
	Kind   draw.TokenKind `json:"kind"`
	Site   int            `json:"site"`
	Callee int            `json:"callee"`
}

type siteData struct {
	Kind   string `json:"kind"`
	Place  string `json:"place"`
	End    int    `json:"end"`    // the first site after the command's parts
	Parent int    `json:"parent"` // the command around it, or None
	Proc   int    `json:"proc"`   // the procedure that it is in, or None
}

type ruleData struct {
	Name    string     `json:"name"`
	Doc     string     `json:"doc"`
	Picture string     `json:"picture"`
	Vars    []varData  `json:"vars"`
	Items   []itemData `json:"items"` // the left-hand nodes, then the edges
	Nodes   int        `json:"nodes"`
	Where   *condData  `json:"where"`
}

type varData struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

type itemData struct {
	Name    string     `json:"name"`
	Label   []exprData `json:"label"`
	Text    string     `json:"text"`
	Mark    string     `json:"mark"`
	Root    bool       `json:"root"`
	Deleted bool       `json:"deleted"`
	Source  int        `json:"source"`
	Target  int        `json:"target"`
	Either  bool       `json:"either"`
}

type exprData struct {
	Kind  string     `json:"kind"`
	Var   int        `json:"var"`
	Node  int        `json:"node"`
	Value string     `json:"value"` // of a literal, as an atom of a label
	Args  []exprData `json:"args"`
}

type condData struct {
	Kind     string      `json:"kind"`
	Text     string      `json:"text"`
	Parts    []*condData `json:"parts"`
	Left     []exprData  `json:"left"`
	Right    []exprData  `json:"right"`
	Var      int         `json:"var"`
	Type     string      `json:"type"`
	Source   int         `json:"source"`
	Target   int         `json:"target"`
	Labelled bool        `json:"labelled"`
	Mark     string      `json:"mark"`
}

var (
	commandNames = [...]string{
		ir.Skip: "skip", ir.Fail: "fail", ir.Break: "break", ir.Apply: "apply", ir.CallProc: "call",
		ir.Seq: "sequence", ir.Or: "or", ir.Loop: "loop", ir.If: "if", ir.Try: "try",
	}
	exprNames = [...]string{
		ir.VarExpr: "var", ir.IntExpr: "literal", ir.StringExpr: "literal", ir.NegExpr: "negate",
		ir.AddExpr: "+", ir.SubExpr: "-", ir.MulExpr: "*", ir.DivExpr: "/", ir.ConcatExpr: "concat",
		ir.LengthExpr: "length", ir.IndegExpr: "indeg", ir.OutdegExpr: "outdeg", ir.CallExpr: "go",
	}
	condNames = [...]string{
		ir.AndCond: "and", ir.OrCond: "or", ir.NotCond: "not", ir.TypeCond: "type", ir.EdgeCond: "edge",
		ir.EqualCond: "=", ir.NotEqualCond: "!=", ir.LessCond: "<", ir.LessEqualCond: "<=",
		ir.GreaterCond: ">", ir.GreaterEqualCond: ">=", ir.CallCond: "go",
	}
)

func programOf(p *ir.Program) programData {
	d := programData{Rules: []ruleData{}}
	for _, line := range draw.Listing(p, 92) {
		var tokens []tokenData
		for _, token := range line {
			tokens = append(tokens, tokenData(token))
		}
		d.Listing = append(d.Listing, tokens)
	}
	d.addSites(p.Main, ir.None, ir.None)
	for i, proc := range p.Procs {
		d.addSites(proc.Body, ir.None, i)
	}
	for _, rule := range p.Rules {
		d.Rules = append(d.Rules, ruleOf(p, rule))
	}
	return d
}

// addSites follows the order of [ir.Program.Commands].
func (d *programData) addSites(c *ir.Command, parent, proc int) {
	site, place := len(d.Sites), ""
	if c.Pos.File != "" {
		place = ir.Pos{File: filepath.Base(c.Pos.File), Line: c.Pos.Line}.String()
	}
	d.Sites = append(d.Sites, siteData{Kind: commandNames[c.Kind], Place: place, Parent: parent, Proc: proc})
	for _, part := range c.Parts {
		d.addSites(part, site, proc)
	}
	d.Sites[site].End = len(d.Sites)
}

func ruleOf(p *ir.Program, rule *ir.Rule) ruleData {
	d := ruleData{
		Name: rule.Name, Doc: rule.Doc, Picture: draw.RuleElement(p, rule), Nodes: len(rule.Left.Nodes),
		Vars: []varData{}, Items: []itemData{}, Where: condOf(rule, rule.Where),
	}
	for i, v := range rule.Vars {
		d.Vars = append(d.Vars, varData{draw.VarName(rule, i), v.Type.String()})
	}
	for i, n := range rule.Left.Nodes {
		d.Items = append(d.Items, itemData{
			Name: n.Name, Label: listOf(n.Label), Text: syntax.PrintList(rule, n.Label), Mark: n.Mark.String(),
			Root: n.Root, Deleted: rule.KeptAs(i) == ir.None,
		})
	}
	for _, e := range rule.Left.Edges {
		d.Items = append(d.Items, itemData{
			Name: e.Name, Label: listOf(e.Label), Text: syntax.PrintList(rule, e.Label), Mark: e.Mark.String(),
			Source: e.Source, Target: e.Target, Either: e.Bidirectional,
		})
	}
	return d
}

func listOf(list []*ir.Expr) []exprData {
	d := make([]exprData, len(list))
	for i, e := range list {
		d[i] = exprData{Kind: exprNames[e.Kind], Var: e.Var, Node: e.Node, Value: "s" + e.Text, Args: listOf(e.Args)}
		if e.Kind == ir.IntExpr {
			d[i].Value = "i" + strconv.FormatInt(e.Int, 10)
		}
	}
	return d
}

func condOf(rule *ir.Rule, c *ir.Cond) *condData {
	if c == nil {
		return nil
	}
	d := &condData{
		Kind: condNames[c.Kind], Text: syntax.PrintCond(rule, c), Left: listOf(c.Left), Right: listOf(c.Right),
		Var: c.Var, Type: c.Type.String(), Source: c.Source, Target: c.Target, Labelled: c.Labelled, Mark: c.Mark.String(),
	}
	for _, part := range c.Parts {
		d.Parts = append(d.Parts, condOf(rule, part))
	}
	return d
}
