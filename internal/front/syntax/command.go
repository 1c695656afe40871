package syntax

import "github.com/gp2go/gp2go/gp/ir"

func (p *parser) sequence() *ir.Command {
	first := p.command()
	if !p.sees(tokSemicolon) {
		return first
	}
	seq := &ir.Command{Kind: ir.Seq, Pos: first.Pos, Parts: []*ir.Command{first}}
	for p.sees(tokSemicolon) {
		if semicolon := p.take(); p.seesDeclaration() || p.sees(tokEnd, tokCloseParen) {
			p.failf(semicolon, `";" stands between two commands, not after the last`)
		}
		seq.Parts = append(seq.Parts, p.command())
	}
	return seq
}

func (p *parser) command() *ir.Command {
	if p.sees(tokIf, tokTry) {
		return p.branching()
	}
	first := p.block()
	if !p.accept(tokOr) {
		return first
	}
	return &ir.Command{Kind: ir.Or, Pos: first.Pos, Parts: []*ir.Command{first, p.block()}}
}

func (p *parser) branching() *ir.Command {
	keyword := p.take()
	c := &ir.Command{Kind: ir.Try, Pos: p.pos(keyword), Parts: []*ir.Command{p.block()}}
	if keyword.kind == tokIf {
		c.Kind = ir.If
		if !p.sees(tokThen) {
			p.expectedAfterCommand(`"then"`)
		}
	}
	for _, word := range []tokenKind{tokThen, tokElse} {
		branch := &ir.Command{Kind: ir.Skip, Pos: c.Pos}
		if p.accept(word) {
			branch = p.block()
		}
		c.Parts = append(c.Parts, branch)
	}
	return c
}

var simpleCommands = map[tokenKind]ir.CommandKind{tokSkip: ir.Skip, tokFail: ir.Fail, tokBreak: ir.Break}

func (p *parser) block() *ir.Command {
	t := p.peek()
	c := &ir.Command{Kind: ir.Apply, Pos: p.pos(t)}
	switch t.kind {
	case tokSkip, tokFail, tokBreak:
		c.Kind = simpleCommands[p.take().kind]
		return c
	case tokOpenSquare:
		p.draw(c)
	case tokName, tokProc:
		if p.seesDrawByMatch() {
			p.draw(c)
			break
		}
		if p.seesDeclaration() {
			p.failf(t, "expected a command before the declaration of %s", p.text(t))
		}
		p.call(c, p.take())
	case tokOpenBrace:
		p.ruleSet(c)
	case tokOpenParen:
		p.take()
		c = p.sequence()
		if !p.accept(tokCloseParen) {
			p.expectedAfterCommand(`";" or ")"`)
		}
	case tokIf, tokTry:
		p.failf(t, "this %s command needs brackets round it", p.text(t))
	case tokRootFlag, tokBidirectionalFlag:
		p.failf(t, "%s is a single token; to call the procedure, leave out the brackets", p.text(t))
	default:
		p.expected("a command")
	}
	if p.accept(tokBang) {
		return &ir.Command{Kind: ir.Loop, Pos: p.pos(t), Parts: []*ir.Command{c}}
	}
	return c
}

func (p *parser) ruleSet(c *ir.Command) {
	p.take()
	if !p.accept(tokCloseBrace) {
		p.rulesUpTo(tokCloseBrace, c)
	}
}

func (p *parser) rulesUpTo(closer tokenKind, c *ir.Command) {
	p.commaSeparated(func() {
		if p.sees(tokProc) {
			p.failf(p.peek(), "a rule set holds only rules, and %s is a procedure's name", p.text(p.peek()))
		}
		p.call(c, p.name("a rule's name"))
	})
	if !p.accept(closer) {
		p.expected(`"," or ` + closer.quoted())
	}
}

func (p *parser) name(what string) token {
	if !p.sees(tokName) {
		p.expected(what)
	}
	return p.take()
}

func (p *parser) expectedAfterCommand(what string) {
	if p.sees(tokOr, tokBang) {
		p.failf(p.peek(), "%s needs brackets here, to show which commands it applies to", p.peek().kind.quoted())
	}
	p.expected(what, tokThen, tokElse)
}
