package dot

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/gp2go/gp2go/internal/files/fault"
)

type kind uint8

const (
	end kind = iota
	name
	htmlName
	keyword // its text is in lower case
	punctuation
)

type token struct {
	kind kind
	text string
	line int
}

// A lexer stays at the end after a fault, which it keeps in err.
type lexer struct {
	src    *bufio.Reader
	ahead  byte // 0, which text never holds, at the end
	line   int
	buffer []byte
	token  token
	err    error
}

func (l *lexer) fail(err error) {
	if err != nil && l.err == nil {
		l.err = err
	}
	if l.err != nil {
		l.ahead, l.token = 0, token{line: l.line}
	}
}

// step returns the byte ahead and moves past it.
func (l *lexer) step() byte {
	c := l.ahead
	if l.err != nil {
		return 0
	}
	var err error
	l.ahead, err = l.src.ReadByte()
	if c == '\n' && !errors.Is(err, io.EOF) {
		l.line++
	}
	if err != nil && !errors.Is(err, io.EOF) {
		l.fail(fault.Reading(l.line, err))
	}
	return c
}

func (l *lexer) skipSpace() {
	for {
		switch l.ahead {
		case ' ', '\t', '\n', '\f', '\v':
			l.step()
		case '#':
			l.skipLine()
		case '/':
			l.step()
			l.skipComment()
		default:
			return
		}
	}
}

func (l *lexer) skipLine() {
	for l.ahead != '\n' && l.ahead != 0 {
		l.step()
	}
}

func (l *lexer) skipComment() {
	line := l.line
	switch l.step() {
	case '/':
		l.skipLine()
	case '*':
		for l.step() != '*' || l.ahead != '/' {
			if l.ahead == 0 {
				l.fail(fault.At(line, "the comment is not closed; is the file cut off?"))
				return
			}
		}
		l.step()
	default:
		l.fail(fault.At(line, `unexpected "/"; a name that holds one needs double quotes`))
	}
}

// advance reads the next token.
func (l *lexer) advance() {
	l.skipSpace()
	t := token{kind: name, line: l.line}
	l.buffer = l.buffer[:0]
	switch c := l.ahead; {
	case c == 0:
		t.kind = end
	case c == '"':
		l.quoted()
	case c == '<':
		t.kind = htmlName
		l.html()
	case isLetter(c):
		for isLetter(l.ahead) || isDigit(l.ahead) {
			l.keep()
		}
		if t.text = asKeyword(l.buffer); t.text != "" {
			t.kind = keyword
		}
	case c == '-' || c == '.' || isDigit(c):
		if l.keep(); c == '-' && (l.ahead == '-' || l.ahead == '>') {
			t.kind = punctuation
			l.keep()
		} else {
			l.numeral()
		}
	default:
		t.kind = punctuation
		l.keep()
	}
	if t.kind != keyword {
		t.text = string(l.buffer)
	}
	if l.err == nil {
		l.token = t
	}
}

func (l *lexer) keep() { l.buffer = append(l.buffer, l.step()) }

func asKeyword(word []byte) string {
	for _, k := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if len(word) == len(k) && strings.EqualFold(string(word), k) {
			return k
		}
	}
	return ""
}

// numeral refuses 2a and 1.2.3, which Graphviz splits into two nodes.
func (l *lexer) numeral() {
	for isLetter(l.ahead) || isDigit(l.ahead) || l.ahead == '.' {
		l.keep()
	}
	digits := strings.Replace(strings.TrimPrefix(string(l.buffer), "-"), ".", "", 1)
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		l.fail(fault.At(l.line, "%s is neither a number nor a name; a name with punctuation or a leading digit needs double quotes", fault.Quote(l.buffer)))
	}
}

// quoted reads strings joined by +. Their only escapes are \" and a backslash
// before a line break.
func (l *lexer) quoted() {
	for {
		line := l.line
		for l.step(); l.ahead != '"'; {
			switch c := l.step(); {
			case c == 0:
				l.fail(fault.At(line, "the string is not closed; is the file cut off?"))
				return
			case c == '\\' && l.ahead == '"':
				l.keep()
			case c == '\\' && l.ahead == '\n':
				l.step()
			case c == '\\' && l.ahead == '\\':
				l.buffer = append(l.buffer, c, l.step())
			default:
				l.buffer = append(l.buffer, c)
			}
		}
		l.step()
		if l.skipSpace(); l.ahead != '+' {
			return
		}
		l.step()
		if l.skipSpace(); l.ahead != '"' {
			l.fail(fault.At(l.line, `expected a string after "+"`))
			return
		}
	}
}

func (l *lexer) html() {
	line := l.line
	l.step()
	for depth := 0; depth > 0 || l.ahead != '>'; l.keep() {
		switch l.ahead {
		case '<':
			depth++
		case '>':
			depth--
		case 0:
			l.fail(fault.At(line, "the HTML string is not closed; is the file cut off?"))
			return
		}
	}
	l.step()
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= 0x80 }

func isDigit(c byte) bool { return c-'0' <= 9 }
