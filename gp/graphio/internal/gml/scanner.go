package gml

import (
	"bufio"
	"errors"
	"io"

	"github.com/gp2go/gp2go/gp/graphio/internal/entity"
	"github.com/gp2go/gp2go/internal/files/fault"
)

type kind uint8

const (
	end  kind = iota
	word      // a key or a number
	quoted
	opening
	closing
)

type token struct {
	kind kind
	text string
	line int
}

type scanner struct {
	src    *bufio.Reader
	line   int
	last   byte
	buffer []byte
	err    error
}

// step returns the next byte, or 0, which text never holds, at the end or a fault.
func (s *scanner) step() byte {
	c, err := s.src.ReadByte()
	if err != nil {
		if s.err == nil && !errors.Is(err, io.EOF) {
			s.err = fault.Reading(s.line, err)
		}
		return 0
	}
	if s.last == '\n' {
		s.line++
	}
	s.last = c
	return c
}

func (s *scanner) next() (token, error) {
	c := s.step()
	for inComment := false; c != 0 && (c <= ' ' || c == '#' || inComment); c = s.step() {
		inComment = c == '#' || inComment && c != '\n'
	}
	t := token{line: s.line}
	s.buffer = s.buffer[:0]
	switch c {
	case 0:
	case '[':
		t.kind, t.text = opening, "["
	case ']':
		t.kind, t.text = closing, "]"
	case '"':
		for c = s.step(); c != '"' && c != 0; c = s.step() {
			s.buffer = append(s.buffer, c)
		}
		if c == 0 && s.err == nil {
			return t, fault.At(t.line, "the string is not closed; is the file cut off?")
		}
		t.kind, t.text = quoted, entity.Replace(string(s.buffer))
	default:
		for ; c > ' ' && c != '[' && c != ']' && c != '"'; c = s.step() {
			s.buffer = append(s.buffer, c)
		}
		if c > ' ' {
			_ = s.src.UnreadByte() // one was just read
		}
		t.kind, t.text = word, string(s.buffer)
	}
	return t, s.err
}
