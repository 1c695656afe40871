// Package syntax turns GP 2 program text into the IR, and the IR back into
// text.
package syntax

import (
	"errors"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/files/textenc"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/diag"
)

const (
	// DefaultMaxDepth is how deeply a program may nest, unless [MaxDepth]
	// says otherwise.
	DefaultMaxDepth = 10_000
	// HighestMaxDepth is the deepest nesting that Go's stack is sure to hold.
	HighestMaxDepth = 200_000

	// MaxBytes is the longest text, and MaxTokens the most words, symbols and
	// comments in it.
	MaxBytes  = 16 << 20
	MaxTokens = 2_000_000

	maxErrors = 25
)

// Option changes a limit of [Parse].
type Option func(*parser)

// MaxDepth sets how deeply brackets, operators and procedure calls may nest,
// up to [HighestMaxDepth]. Each operator of a chain such as a+b+c is a level.
// Zero stands for [DefaultMaxDepth].
func MaxDepth(levels int) Option {
	return func(p *parser) {
		if levels > 0 {
			p.maxDepth = min(levels, HighestMaxDepth)
		}
	}
}

// OnWarnings hands warn the calls of missing names that are no errors, since
// Main cannot reach them.
func OnWarnings(warn func(diag.List)) Option { return func(p *parser) { p.warn = warn } }

// Parse reads a program and holds it to all the static rules. The path is
// only for messages. An error is a [diag.List], with source lines.
func Parse(path string, src []byte, options ...Option) (*ir.Program, error) {
	text, errs := decode(path, src)
	if errs != nil {
		return nil, errs
	}
	p := &parser{
		lexer:    lexer{src: text},
		path:     path,
		maxDepth: DefaultMaxDepth,
		program:  &ir.Program{Name: "Main"},
		unread:   map[string]bool{},
	}
	for _, option := range options {
		option(p)
	}
	p.file()
	if len(p.errs) == 0 {
		if len(p.warnings) > 0 && p.warn != nil {
			p.warn(p.warnings.WithSource(path, text))
		}
		return p.program, nil
	}
	errs = p.errs.Sorted()
	if len(errs) > maxErrors {
		errs = errs[:maxErrors].WithSource(path, text)
		errs.Addf(ir.Pos{File: path, Line: errs[maxErrors-1].Pos.Line}, "too many errors; the rest are not shown")
		return nil, errs
	}
	return nil, errs.WithSource(path, text)
}

// decode gives src as UTF-8 in which every line ends in a line feed.
func decode(path string, src []byte) (string, diag.List) {
	var errs diag.List
	if len(src) > MaxBytes {
		errs.Addf(ir.Pos{File: path, Line: 1}, "a program cannot be larger than %d MB", MaxBytes>>20)
		return "", errs
	}
	text, err := textenc.Decode(src)
	if bad, ok := errors.AsType[*textenc.Error](err); ok {
		errs.Addf(ir.Pos{File: path, Line: bad.Line}, "%s", bad.Message)
	} else if err != nil {
		errs.Addf(ir.Pos{File: path, Line: 1}, "%v", err)
	}
	return string(text), errs
}

func (p *parser) file() {
	switch p.scan(p.maxDepth); {
	case p.full():
		p.errs.Addf(ir.Pos{File: p.path, Line: int(p.line), Col: int(p.col)}, "a program can have at most %d words, symbols and comments", MaxTokens)
		return
	case len(p.open) > p.maxDepth:
		p.tooDeep(p.pos(p.tokens[len(p.tokens)-1]))
		return
	}
	p.declarations()
	diag.MoveDirectives(p.program)
	p.resolveCalls()
	if !p.givenUp() && p.callsAreShallow() {
		p.errs = append(p.errs, check.Program(p.program)...)
	}
}
