package host

import (
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/gp2go/gp2go/internal/files/fault"
)

const bufferSize = 64 << 10

// A scanner reads tokens from a window onto the text. After a fault it reads
// as if at the end, so that its callers need only check err between items.
type scanner struct {
	src     io.Reader
	window  []byte
	at      int
	line    int
	readErr error
	err     error
	token   []byte
}

// fill slides the window until it has n bytes ahead or the text ends.
func (s *scanner) fill(n int) bool {
	if s.window == nil {
		s.window = make([]byte, 0, bufferSize+shortItem)
	}
	for len(s.window)-s.at < n && s.readErr == nil {
		s.window, s.at = append(s.window[:0], s.window[s.at:]...), 0
		var read int
		read, s.readErr = s.src.Read(s.window[len(s.window):cap(s.window)])
		s.window = s.window[:len(s.window)+read]
	}
	return len(s.window)-s.at >= n
}

// peek returns the next byte, or 0, which text never holds, at the end.
func (s *scanner) peek() byte {
	if s.at < len(s.window) || s.fill(1) {
		return s.window[s.at]
	}
	return 0
}

func (s *scanner) lookingAt(text string) bool {
	return s.fill(len(text)) && string(s.window[s.at:s.at+len(text)]) == text
}

// next skips space and comments, and returns the first byte of the next token.
func (s *scanner) next() byte {
	for {
		switch c := s.peek(); {
		case c == '\n':
			s.line++
			s.at++
		case c == ' ' || c == '\t':
			s.at++
		case c == '/' && s.lookingAt("//"):
			for ; c != '\n' && c != 0; c = s.peek() {
				s.at++
			}
		default:
			return c
		}
	}
}

func (s *scanner) accept(c byte) bool {
	if s.next() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) expect(c byte, what string) {
	if !s.accept(c) {
		s.unexpected(what)
	}
}

// take appends to the token the bytes ahead that belong to a class.
func (s *scanner) take(class func(byte) bool) {
	for c := s.peek(); class(c); c = s.peek() {
		s.token = append(s.token, c)
		s.at++
	}
}

func (s *scanner) word() []byte {
	s.next()
	s.token = s.token[:0]
	s.take(isWordByte)
	return s.token
}

// integer reads digits as a number with the given sign.
func (s *scanner) integer(sign, what string) int64 {
	if !isDigit(s.next()) {
		s.unexpected(what)
		return 0
	}
	s.token = append(s.token[:0], sign...)
	s.take(isDigit)
	n, err := strconv.ParseInt(string(s.token), 10, 64)
	if err != nil {
		s.fail(fault.At(s.line, "integer %s is out of range: integers have 64 bits", fault.Quote(s.token)))
	}
	return n
}

func (s *scanner) unexpected(what string) {
	switch c := s.next(); {
	case c == 0:
		s.endedEarly(what)
	case isWordByte(c):
		s.fail(fault.At(s.line, "expected %s, found %s", what, fault.Quote(s.word())))
	default:
		s.fill(utf8.UTFMax)
		found, _ := utf8.DecodeRune(s.window[s.at:])
		s.fail(fault.At(s.line, "expected %s, found %q", what, string(found)))
	}
}

func (s *scanner) endedEarly(what string) {
	if !errors.Is(s.readErr, io.EOF) {
		s.fail(fault.Reading(s.line, s.readErr))
		return
	}
	s.fail(fault.At(s.line, "expected %s, but the file ends; is it cut off?", what))
}

func (s *scanner) fail(err error) {
	if err != nil && s.err == nil {
		s.err, s.readErr, s.at = err, io.EOF, len(s.window)
	}
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func isWordByte(c byte) bool { return isDigit(c) || (c|0x20)-'a' < 26 || c == '_' }
