package syntax

import (
	"cmp"
	"math"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// lineWidth is where the printer starts to break lines.
const lineWidth = 100

// Print gives a checked program as GP 2 text, with any name that GP 2 does
// not allow changed. The text is legal unless [Unprintable] finds something.
func Print(p *ir.Program) string {
	w := newCommandPrinter(p)
	w.declaration(commentLines(p.Doc, p.Directives), "Main", p.Main)
	for i, proc := range p.Procs {
		comment := commentLines(proc.Doc, proc.Directives)
		if comment != "" {
			w.WriteByte('\n')
		}
		w.declaration(comment, w.procs[i], proc.Body)
	}
	for i, rule := range p.Rules {
		w.WriteString("\n" + commentLines(rule.Doc, rule.Directives) + printRule(rule, w.rules[i]) + "\n")
	}
	return w.String()
}

// PrintCommand gives a command of p on one line.
func PrintCommand(p *ir.Program, c *ir.Command) string {
	return LegalNames(p).Command(c, math.MaxInt)
}

// Names are what to print for a program's rules and procedures, by their ids.
type Names struct {
	Rules, Procs []string
	Notation     Notation
}

// LegalNames gives the names that [Print] uses.
func LegalNames(p *ir.Program) Names {
	return Names{
		Rules: legalNames(nameSet{}, p.Rules, func(r *ir.Rule) string { return r.Name }, lowerName),
		Procs: legalNames(nameSet{}, p.Procs, func(p *ir.Proc) string { return p.Name }, upperName),
	}
}

// Names gives the names that the author is likely to know.
func (n Notation) Names(p *ir.Program) Names {
	if n == InGP2 {
		return LegalNames(p)
	}
	names := Names{Notation: n}
	for _, rule := range p.Rules {
		names.Rules = append(names.Rules, rule.Name)
	}
	for _, proc := range p.Procs {
		names.Procs = append(names.Procs, proc.Name)
	}
	return names
}

// Command gives c on one line, of at most longest bytes, which is at least 3.
// What does not fit is not visited, and "..." stands for it.
func (n Names) Command(c *ir.Command, longest int) string {
	w := commandPrinter{rules: n.Rules, procs: n.Procs, separator: "; ", longest: longest}
	if n.Notation == InGo {
		w.arguments(BuilderCall{Commands: Listed(c)})
	} else {
		w.command(c, inSequence)
	}
	if w.full() {
		return strings.ToValidUTF8(w.String()[:longest-3], "") + "..."
	}
	return w.String()
}

// Unprintable says why p has no GP 2 text, if it has none: it calls Go
// functions, holds strings that GP 2's quotes cannot, or goes beyond GP 2.
func Unprintable(p *ir.Program) diag.List {
	var errs diag.List
	for _, rule := range p.Rules {
		called := map[string]bool{}
		visit := func(e *ir.Expr) {
			switch pos := cmp.Or(e.Pos, rule.Pos); {
			case e.Kind == ir.CallExpr && !called[e.Func.String()]:
				called[e.Func.String()] = true
				errs.Addf(pos, "rule %s calls the Go function %s, which GP 2 text cannot express", rule.Name, e.Func)
			case e.Kind == ir.StringExpr && !fitsString(e.Text):
				errs.Addf(pos, "rule %s holds the string %q, but GP 2 text has no way to write a quote, a control character or invalid UTF-8", rule.Name, e.Text)
			}
		}
		rule.Walk(ir.Visitor{Expr: visit})
	}
	report := func(subject string, constructs []ir.Construct) {
		said := map[string]bool{}
		for _, c := range constructs {
			if !said[c.What] {
				errs.Addf(cmp.Or(c.Pos, p.Pos), "%s: GP 2 has no %s", subject, c.What)
			}
			said[c.What] = true
		}
	}
	control := *p
	control.Rules = nil
	if p.Query {
		report("query "+p.Name, p.BeyondGP2())
		return errs.Sorted()
	}
	report("program "+p.Name, control.BeyondGP2())
	for _, rule := range p.Rules {
		report("rule "+rule.Name, rule.BeyondGP2())
	}
	return errs.Sorted()
}

func commentLines(doc string, directives ir.Directives) string {
	var text strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(doc, "\r", " ")) {
		text.WriteString(strings.TrimSpace("// "+line) + "\n")
	}
	for _, directive := range directives {
		text.WriteString("//" + directive + "\n")
	}
	return text.String()
}

type commandPrinter struct {
	strings.Builder
	rules, procs []string
	separator    string // between the commands of the outermost sequence
	longest      int    // it stops once it has written more, unless this is 0
}

func (w *commandPrinter) full() bool { return w.longest > 0 && w.Len() > w.longest }

// name writes no more of a long name than will be kept.
func (w *commandPrinter) name(name string) {
	if w.longest > 0 && len(name) > w.longest {
		name = name[:w.longest+1]
	}
	w.WriteString(name)
}

func newCommandPrinter(p *ir.Program) *commandPrinter {
	names := LegalNames(p)
	return &commandPrinter{rules: names.Rules, procs: names.Procs, separator: "; "}
}

func (w *commandPrinter) declaration(comment, name string, body *ir.Command) {
	line := commandPrinter{rules: w.rules, procs: w.procs, separator: "; "}
	head := name + " = "
	if line.command(body, inSequence); len(head)+line.Len() > lineWidth {
		line.Reset()
		line.separator = ";\n" + strings.Repeat(" ", min(len(head), lineWidth/4))
		line.command(body, inSequence)
	}
	w.WriteString(comment + head + line.String() + "\n")
}

// slot is a place in the grammar. Each takes fewer commands without brackets
// than the one before.
type slot uint8

const (
	inSequence slot = iota
	inCommand
	inBlock
	beforeBang
)

func tightestSlot(kind ir.CommandKind) slot {
	switch kind {
	case ir.Seq:
		return inSequence
	case ir.Or, ir.If, ir.Try, ir.ForEach, ir.Repeat:
		return inCommand
	case ir.Apply, ir.CallProc:
		return beforeBang
	case ir.Skip, ir.Fail, ir.Break, ir.Loop:
	}
	return inBlock
}

// bare gives c without the sequences of none or one that GP 2 cannot write.
func bare(c *ir.Command) *ir.Command {
	for c.Kind == ir.Seq && len(c.Parts) == 1 {
		c = c.Parts[0]
	}
	if c.Kind == ir.Seq && len(c.Parts) == 0 {
		return &ir.Command{Kind: ir.Skip}
	}
	return c
}

func (w *commandPrinter) command(c *ir.Command, at slot) {
	if w.full() {
		return
	}
	c = bare(c)
	if at > tightestSlot(c.Kind) {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch c.Kind {
	case ir.Skip:
		w.WriteString("skip")
	case ir.Fail:
		w.WriteString("fail")
	case ir.Break:
		w.WriteString("break")
	case ir.Apply:
		w.ruleSet(c)
	case ir.CallProc:
		w.name(w.procs[c.Proc])
	case ir.Seq:
		w.sequence(c.Parts, at)
	case ir.Or:
		w.command(c.Parts[0], inBlock)
		w.block(" or ", c.Parts[1])
	case ir.Loop:
		w.command(c.Parts[0], beforeBang)
		w.WriteByte('!')
	case ir.ForEach, ir.Repeat:
		w.rounds(c)
	case ir.If, ir.Try:
		w.branching(c)
	}
}

func (w *commandPrinter) block(before string, c *ir.Command) {
	w.WriteString(before)
	w.command(c, inBlock)
}

func (w *commandPrinter) sequence(parts []*ir.Command, at slot) {
	separator := "; "
	if at == inSequence {
		separator = w.separator
	}
	for i, part := range parts {
		if w.full() {
			return
		}
		if i > 0 {
			w.WriteString(separator)
		}
		w.command(part, inCommand)
	}
}

func (w *commandPrinter) ruleSet(call *ir.Command) {
	rules := call.Rules
	before, after := Brackets(call)
	w.WriteString(before)
	for i := 0; i < len(rules) && !w.full(); i++ {
		if i > 0 {
			w.WriteString(", ")
		}
		w.name(w.rules[rules[i]])
	}
	w.WriteString(after)
}

func (w *commandPrinter) branching(c *ir.Command) {
	keyword := "try "
	if c.Kind == ir.If {
		keyword = "if "
	}
	w.block(keyword, c.Parts[0])
	if c.Kind == ir.If || bare(c.Parts[1]).Kind != ir.Skip {
		w.block(" then ", c.Parts[1])
	}
	if bare(c.Parts[2]).Kind != ir.Skip {
		w.block(" else ", c.Parts[2])
	}
}
