package syntax

import (
	"math"

	"github.com/gp2go/gp2go/gp/ir"
)

func (p *parser) declarations() {
	p.scope = newScope(nil)
	p.program.Doc = p.takeComments(p.headerEnd())
	for !p.sees(tokEnd) && !p.givenUp() {
		p.globalDeclaration()
	}
	p.program.Doc = paragraphs(p.program.Doc, p.takeComments(math.MaxInt32))
	if p.program.Main == nil {
		p.program.Main = &ir.Command{}
		if len(p.unread) == 0 {
			p.errs.Addf(ir.Pos{File: p.path, Line: 1, Col: 1}, "the program has no Main; it needs a line such as: Main = rule!")
		}
	}
}

// headerEnd gives the last line of the comments that are about the whole
// file: those at its top that do not touch the first declaration.
func (p *parser) headerEnd() int32 {
	line := p.peek().line
	for i := len(p.comments) - 1; i >= 0; i-- {
		if p.comments[i].line == line-1 {
			line--
		}
	}
	return line - 1
}

// globalDeclaration parses one declaration or, after a syntax error, moves
// on to the next.
func (p *parser) globalDeclaration() {
	start, global := p.next, p.scope
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abandon:
			p.scope, p.depth = global, 0
			p.skipDeclaration(start)
		default:
			panic(r)
		}
	}()
	if p.sees(tokMain) {
		p.main()
	} else {
		p.declaration()
	}
}

func (p *parser) skipDeclaration(start int) {
	resume := max(p.next, start+1)
	p.next = start
	if p.sees(tokProc) && p.ahead(2).kind == tokOpenSquare {
		resume = max(resume, int(p.ahead(2).closer))
	}
	for !p.sees(tokEnd) && (p.next < resume || !p.seesDeclaration() && !p.seesMisnamedDeclaration()) {
		p.unread[p.text(p.take())] = true
	}
}

func (p *parser) seesDeclaration() bool {
	if p.sees(tokMain, tokProc) {
		return p.ahead(1).kind == tokEqual
	}
	if !p.sees(tokName) || p.ahead(1).kind != tokOpenParen {
		return false
	}
	return p.peek().col == 1 || p.afterBrackets(1) == tokOpenSquare || p.ahead(3).kind.in(tokColon, tokComma)
}

func (p *parser) seesMisnamedDeclaration() bool {
	return p.peek().col == 1 && p.sees(tokName, tokProc) && p.ahead(1).kind.in(tokOpenParen, tokEqual)
}

// declaration parses a rule or a procedure, which gets the comments above,
// inside and beside it.
func (p *parser) declaration() {
	above := p.takeComments(math.MaxInt32)
	switch {
	case p.sees(tokProc) && p.ahead(1).kind == tokOpenParen:
		p.failf(p.peek(), "a rule's name starts with a lower-case letter, and a procedure's is followed by \"=\"")
	case p.sees(tokName) && p.ahead(1).kind == tokEqual:
		p.failf(p.peek(), "a procedure's name starts with a capital letter, as in Main")
	case p.sees(tokProc):
		proc := p.procedure()
		proc.Doc = paragraphs(above, p.commentsSoFar())
	case p.sees(tokName):
		rule := p.rule()
		rule.Doc = paragraphs(above, p.commentsSoFar())
	default:
		p.expected("a rule or a procedure")
	}
}

func (p *parser) commentsSoFar() string { return p.takeComments(p.tokens[p.next-1].line) }

func (p *parser) main() {
	above := p.takeComments(math.MaxInt32)
	name := p.take()
	if p.program.Main != nil {
		p.errorf(name, "Main is declared twice (first at line %d)", p.program.Pos.Line)
	}
	p.expect(tokEqual)
	body := p.body()
	if p.program.Main == nil {
		p.program.Pos, p.program.Main = p.pos(name), body
	}
	p.program.Doc = paragraphs(p.program.Doc, above, p.commentsSoFar())
}

func (p *parser) procedure() *ir.Proc {
	name := p.take()
	proc := &ir.Proc{Name: p.text(name), Pos: p.pos(name), Body: &ir.Command{}}
	p.program.Procs = append(p.program.Procs, proc)
	p.declare(name, "procedure", len(p.program.Procs)-1, &proc.Name)
	p.expect(tokEqual)

	outer := p.scope
	if !p.seesDraw() && p.accept(tokOpenSquare) {
		p.scope = newScope(outer)
		for !p.accept(tokCloseSquare) {
			p.declaration()
		}
	}
	proc.Body = p.body()
	p.scope = outer
	return proc
}

// body parses the commands of Main or a procedure.
func (p *parser) body() *ir.Command {
	body := p.sequence()
	declares := p.sees(tokName, tokProc, tokMain) && p.ahead(1).kind.in(tokOpenParen, tokEqual)
	if !declares && !p.sees(tokEnd, tokCloseSquare) {
		p.expectedAfterCommand(`";"`)
	}
	return body
}
