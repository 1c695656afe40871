package draw

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// TokenKind says what a piece of text is. Its value is the class that styles it.
type TokenKind string

// The kinds of token.
const (
	Plain    TokenKind = "plain"
	Faint    TokenKind = "faint"
	Keyword  TokenKind = "keyword"
	Heading  TokenKind = "name"
	RuleCall TokenKind = "call"
	ProcCall TokenKind = "proc"
)

// Token is a piece of a line of program text.
type Token struct {
	Text string
	Kind TokenKind
	// Site is the innermost command that holds the token, as an index of
	// [ir.Program.Commands], or None.
	Site int
	// Callee is the rule of a RuleCall, or the procedure of a ProcCall.
	Callee int
}

// Listing gives the control program in lines of at most width columns, where
// its names allow. Unlike GP 2 text it keeps the author's names as they are.
func Listing(p *ir.Program, width int) [][]Token {
	l := lister{program: p, sites: map[*ir.Command]int{}}
	for site, c := range p.Commands() {
		l.sites[c] = site
	}
	var lines [][]Token
	inGo := syntax.NotationOf(p) == syntax.InGo
	declare := func(name string, body *ir.Command) {
		head := []Token{{Text: name, Kind: Heading, Site: ir.None}, {Text: " = ", Kind: Plain, Site: ir.None}}
		margin := min(columns(name)+3, width/5)
		lines = append(lines, head)
		if inGo {
			l.set(&lines, l.arguments(body, syntax.BuilderCall{Commands: syntax.Listed(body)}), width, margin)
		} else {
			l.set(&lines, l.phrase(body, 0), width, margin)
		}
	}
	declare(p.Name+takes(p), p.Main)
	for _, proc := range p.Procs {
		declare(proc.Name, proc.Body)
	}
	return lines
}

// phrase is a token, or parts that go on one line if they can. Otherwise a
// line may end after any part whose text ends in a space.
type phrase struct {
	token Token
	parts []phrase
	width int
}

func join(parts ...phrase) phrase {
	whole := phrase{parts: parts}
	for _, part := range parts {
		whole.width += part.width
	}
	return whole
}

type lister struct {
	program *ir.Program
	sites   map[*ir.Command]int
}

// binding says how tightly a command holds together: it needs brackets in a
// place that asks for more.
func binding(kind ir.CommandKind) int {
	switch kind {
	case ir.Seq:
		return 0
	case ir.Or, ir.If, ir.Try:
		return 1
	case ir.Apply, ir.CallProc:
		return 3
	case ir.Skip, ir.Fail, ir.Break, ir.Loop, ir.ForEach, ir.Repeat:
	}
	return 2
}

func (l lister) phrase(c *ir.Command, needs int) phrase {
	if c.Kind == ir.Seq && len(c.Parts) == 1 {
		return l.phrase(c.Parts[0], needs)
	}
	token := func(text string, kind TokenKind, callee int) phrase { return l.token(c, text, kind, callee) }
	mark := func(text string) phrase { return token(text, Plain, 0) }
	clause := func(keyword string, part int) phrase {
		return join(token(keyword, Keyword, 0), l.phrase(c.Parts[part], 2))
	}
	var parts []phrase
	separator := " "
	switch c.Kind {
	case ir.Skip, ir.Fail, ir.Break:
		parts = append(parts, token([...]string{ir.Skip: "skip", ir.Fail: "fail", ir.Break: "break"}[c.Kind], Keyword, 0))
	case ir.CallProc:
		parts = append(parts, token(l.program.Procs[c.Proc].Name, ProcCall, int(c.Proc)))
	case ir.Apply:
		separator = ", "
		for _, rule := range c.Rules {
			parts = append(parts, token(l.program.Rules[rule].Name, RuleCall, int(rule)))
		}
	case ir.Seq:
		separator = "; "
		for _, part := range c.Parts {
			parts = append(parts, l.phrase(part, 1))
		}
	case ir.Or:
		parts = append(parts, l.phrase(c.Parts[0], 2), clause("or ", 1))
	case ir.Loop:
		parts = append(parts, join(l.phrase(c.Parts[0], 3), mark("!")))
	case ir.ForEach, ir.Repeat: // only in the builder's notation
	case ir.If, ir.Try:
		parts = append(parts, clause(map[ir.CommandKind]string{ir.If: "if ", ir.Try: "try "}[c.Kind], 0))
		if c.Kind == ir.If || c.Parts[1].Kind != ir.Skip {
			parts = append(parts, clause("then ", 1))
		}
		if c.Parts[2].Kind != ir.Skip {
			parts = append(parts, clause("else ", 2))
		}
	}
	for i := range max(len(parts)-1, 0) {
		parts[i] = join(parts[i], mark(separator))
	}
	whole := join(parts...)
	switch {
	case c.Kind == ir.Seq && len(parts) == 0:
		whole = token("skip", Keyword, 0)
	case c.Kind == ir.Apply && (len(parts) != 1 || c.Draw != ir.NoDraw):
		before, after := syntax.Brackets(c)
		whole = join(mark(before), whole, mark(after))
	}
	if needs > binding(c.Kind) {
		whole = join(mark("("), whole, mark(")"))
	}
	return whole
}

func (l lister) token(c *ir.Command, text string, kind TokenKind, callee int) phrase {
	return phrase{token: Token{text, kind, l.sites[c], callee}, width: columns(text)}
}

// calls is phrase in the builder's notation.
func (l lister) calls(c *ir.Command) phrase {
	if listed := syntax.Listed(c); len(listed) == 1 {
		c = listed[0]
	}
	calls := syntax.BuilderCalls(c)
	switch {
	case calls == nil && c.Kind == ir.Apply:
		return l.arguments(c, syntax.BuilderCall{Rules: c.Rules})
	case c.Kind == ir.CallProc:
		return l.token(c, l.program.Procs[c.Proc].Name, ProcCall, int(c.Proc))
	case calls == nil:
		return l.token(c, syntax.Names{}.BuilderName(c), Keyword, 0)
	}
	var parts []phrase
	for _, call := range calls {
		parts = append(parts, l.token(c, call.Name, Keyword, 0), l.token(c, "(", Plain, 0), l.arguments(c, call), l.token(c, ")", Plain, 0))
	}
	return join(parts...)
}

func (l lister) arguments(c *ir.Command, call syntax.BuilderCall) phrase {
	var parts []phrase
	if call.Text != "" {
		parts = append(parts, l.token(c, call.Text, Plain, 0))
	}
	for _, rule := range call.Rules {
		parts = append(parts, l.token(c, l.program.Rules[rule].Name, RuleCall, int(rule)))
	}
	for _, part := range call.Commands {
		parts = append(parts, l.calls(part))
	}
	for i := range max(len(parts)-1, 0) {
		parts[i] = join(parts[i], l.token(c, ", ", Plain, 0))
	}
	return join(parts...)
}

// set adds p to the lines, starting any new line at the margin.
func (l lister) set(lines *[][]Token, p phrase, width, margin int) {
	if p.parts == nil {
		if p.token.Text != "" {
			(*lines)[len(*lines)-1] = append((*lines)[len(*lines)-1], p.token)
		}
		return
	}
	before := len(*lines)
	for i, part := range p.parts {
		line := (*lines)[len(*lines)-1]
		last := line[len(line)-1]
		mayBreak := i > 0 && last.Kind == Plain && strings.HasSuffix(last.Text, " ")
		// What is in brackets, or continues an if, a try or an or, is set further in.
		inner := margin
		if i > 0 && (last.Text == "(" || last.Text == "{" || last.Text == " ") {
			inner = min(margin+2, width/2)
		}
		if mayBreak && (lineWidth(line)+part.width > width-2 || len(*lines) > before) {
			*lines = append(*lines, []Token{{Text: strings.Repeat(" ", inner), Kind: Plain, Site: ir.None}})
		}
		before = len(*lines)
		l.set(lines, part, width, inner)
	}
}

func lineWidth(line []Token) int {
	total := 0
	for _, t := range line {
		total += columns(t.Text)
	}
	return total
}

// words cuts text after each space.
func words(text string, kind TokenKind) []Token {
	var tokens []Token
	for word := range strings.SplitAfterSeq(text, " ") {
		for _, piece := range Wrap(word, 36, 0) {
			tokens = append(tokens, Token{Text: piece, Kind: kind})
		}
	}
	return tokens
}

// fill sets tokens in lines, all but the first indented.
func fill(tokens []Token, width, indent int) [][]Token {
	lines := [][]Token{nil}
	for _, t := range tokens {
		if line := lines[len(lines)-1]; len(line) > 1 && lineWidth(line)+columns(t.Text) > width {
			lines = append(lines, []Token{{Text: strings.Repeat(" ", indent), Kind: Plain}})
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], t)
	}
	return lines
}

func tokenFigure(lines [][]Token) figure {
	const leading = 19
	var c canvas
	var size layout.Size
	for _, line := range lines {
		c.printf(`<text y="%s" xml:space="preserve">`, number(size.H+13))
		for len(line) > 0 {
			run := slices.IndexFunc(line, func(t Token) bool { return t.Kind != line[0].Kind })
			if run < 0 {
				run = len(line)
			}
			c.printf(`<tspan class="%s">`, line[0].Kind)
			for _, t := range line[:run] {
				c.printf("%s", escape(t.Text))
			}
			c.printf("</tspan>")
			line = line[run:]
		}
		c.printf("</text>\n")
		size.H += leading
	}
	for _, line := range lines {
		size.W = max(size.W, cellWidth*float64(lineWidth(line)))
	}
	return c.figure(size)
}
