package viewer

import (
	"path/filepath"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/draw"
	"github.com/gp2go/gp2go/internal/picture/record"
)

// programData is the program as the scripts want it: the names and pictures to show.
type programData struct {
	Listing [][]tokenData `json:"listing"`
	Sites   []siteData    `json:"sites"`
	Rules   []ruleData    `json:"rules"`
	Query   bool          `json:"query"`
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
	Name    string    `json:"name"`
	Doc     string    `json:"doc"`
	Picture string    `json:"picture"`
	Vars    []varData `json:"vars"`
	Items   []string  `json:"items"` // the names of the left-hand nodes, then the edges
	Nodes   int       `json:"nodes"`
}

type varData struct {
	Name string `json:"name"`
	Part int    `json:"part"` // the item whose whole label it is, or None
	Any  bool   `json:"any"`  // it takes any label
}

var commandNames = [...]string{
	ir.Skip: "skip", ir.Fail: "fail", ir.Break: "break", ir.Apply: "apply", ir.CallProc: "call",
	ir.Seq: "sequence", ir.Or: "or", ir.Loop: "loop", ir.If: "if", ir.Try: "try", ir.ForEach: "foreach", ir.Repeat: "loop",
}

func programOf(p *ir.Program) programData {
	d := programData{Rules: []ruleData{}, Query: p.Query}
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
	notation := syntax.NotationOf(p)
	for i, picture := range draw.RuleElements(p) {
		d.Rules = append(d.Rules, ruleOf(p.Rules[i], notation.Parts(p.Rules[i]), picture))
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

func ruleOf(rule *ir.Rule, parts syntax.Parts, picture string) ruleData {
	d := ruleData{
		Name: rule.Name, Doc: rule.Doc, Picture: picture, Nodes: len(rule.Left.Nodes),
		Vars: []varData{}, Items: []string{},
	}
	for i, part := range record.WholeLabels(rule) {
		d.Vars = append(d.Vars, varData{draw.VarName(parts, i), part, rule.Vars[i].Type == ir.ListType})
	}
	for _, n := range rule.Left.Nodes {
		d.Items = append(d.Items, n.Name)
	}
	for _, e := range rule.Left.Edges {
		d.Items = append(d.Items, e.Name)
	}
	return d
}
