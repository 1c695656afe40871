package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// parser descends the grammar, building the IR as it goes.
type parser struct {
	lexer
	path     string
	maxDepth int
	next     int // the current token
	depth    int
	errs     diag.List
	warnings diag.List
	warn     func(diag.List)
	program  *ir.Program
	scope    *scope
	calls    []call
	locals   []*string // the flat names of the declarations that are not global
	// unread holds the words passed over after a syntax error. One of them
	// may be declared there, so none is reported as missing.
	unread map[string]bool
}

// abandon is the panic that ends a declaration after a syntax error.
type abandon struct{}

func (p *parser) peek() token { return p.ahead(0) }

func (p *parser) ahead(n int) token { return p.tokens[min(p.next+n, len(p.tokens)-1)] }

// afterBrackets gives the token after the bracket that closes the one n ahead.
func (p *parser) afterBrackets(n int) tokenKind {
	if closer := p.ahead(n).closer; closer > 0 {
		return p.tokens[closer+1].kind
	}
	return tokEnd
}

func (p *parser) sees(kinds ...tokenKind) bool { return p.peek().kind.in(kinds...) }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != tokEnd {
		p.next++
	}
	return t
}

func (p *parser) accept(kind tokenKind) bool {
	found := p.sees(kind)
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(kind tokenKind) token {
	if !p.sees(kind) {
		p.expected(kind.quoted(), kind)
	}
	return p.take()
}

// commaSeparated parses one item or more.
func (p *parser) commaSeparated(item func()) {
	for item(); p.accept(tokComma); {
		item()
	}
}

func (p *parser) text(t token) string { return p.src[t.start:t.end] }

func (p *parser) pos(t token) ir.Pos {
	return ir.Pos{File: p.path, Line: int(t.line), Col: int(t.col)}
}

func (p *parser) givenUp() bool { return len(p.errs) > maxErrors }

func (p *parser) errorf(t token, format string, args ...any) {
	p.errs.Addf(p.pos(t), format, args...)
	if p.givenUp() {
		panic(abandon{})
	}
}

func (p *parser) failf(t token, format string, args ...any) {
	p.errorf(t, format, args...)
	panic(abandon{})
}

// expected fails at the current token, which may be one of the keywords misspelt.
func (p *parser) expected(what string, keywords ...tokenKind) {
	t := p.peek()
	if t.kind == tokInvalid {
		p.failf(t, "%s", whyInvalid(p.text(t)))
	}
	hint := ""
	if t.kind.in(tokName, tokProc) {
		hint = diag.Suggest(p.text(t), slices.Values(spell(keywords...)))
	}
	p.failf(t, "expected %s, found %s%s", what, p.describe(t), hint)
}

func spell(kinds ...tokenKind) []string {
	var words []string
	for _, kind := range kinds {
		if kind >= firstKeyword {
			words = append(words, spellings[kind])
		}
	}
	return words
}

func (p *parser) describe(t token) string {
	switch {
	case t.kind == tokEnd:
		return "the end of the file"
	case t.kind == tokString:
		return "a string"
	case t.kind >= firstKeyword:
		return "the reserved word " + p.text(t)
	default:
		return strconv.Quote(shorten(p.text(t)))
	}
}

func shorten(word string) string {
	const longest = 60
	if len(word) > longest {
		return word[:longest] + "..."
	}
	return word
}

// descend counts a level of the parser's own recursion, until ascend.
func (p *parser) descend() {
	p.depth++
	p.limit(p.peek(), p.depth)
}

func (p *parser) ascend() { p.depth-- }

// limit fails if a tree that is height levels high is too much for the
// recursive passes that follow.
func (p *parser) limit(t token, height int) {
	if height > p.maxDepth {
		p.tooDeep(p.pos(t))
		panic(abandon{})
	}
}

func (p *parser) tooDeep(pos ir.Pos) {
	remedy := fmt.Sprintf("--max-depth raises the limit, up to %d", HighestMaxDepth)
	if p.maxDepth == HighestMaxDepth {
		remedy = "that is the highest limit there is"
	}
	p.errs.Addf(pos, "brackets, operators or procedure calls nest more than %d deep; %s", p.maxDepth, remedy)
}

// takeComments joins the comments not yet taken that lie before the current
// token and no lower than lastLine.
func (p *parser) takeComments(lastLine int32) string {
	var text strings.Builder
	n := 0
	for ; n < len(p.comments) && p.comments[n].start < p.peek().start && p.comments[n].line <= lastLine; n++ {
		if n > 0 && p.comments[n].line > p.comments[n-1].line+1 {
			text.WriteByte('\n')
		}
		text.WriteString(p.comments[n].text + "\n")
	}
	p.comments = p.comments[n:]
	return strings.Trim(text.String(), "\n")
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n\n")
}
