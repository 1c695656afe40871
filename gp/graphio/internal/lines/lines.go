// Package lines reads the line-based graph formats a line and a word at a time.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// A Scanner steps through the lines of a text, whatever their length.
type Scanner struct {
	Number int    // of the current line, from 1
	Text   []byte // without surrounding space; valid until the next Scan

	src  *bufio.Reader
	long []byte
	err  error
}

// NewScanner returns a Scanner before the first line of src.
func NewScanner(src io.Reader) *Scanner {
	return &Scanner{src: bufio.NewReaderSize(src, 64<<10)}
}

// Scan moves to the next line that is not blank.
func (s *Scanner) Scan() bool {
	for s.err == nil {
		text := s.read()
		if len(text) == 0 || s.Err() != nil {
			break
		}
		s.Number++
		if s.Text = bytes.TrimFunc(text, IsSpace); len(s.Text) > 0 {
			return true
		}
	}
	return false
}

func (s *Scanner) read() []byte {
	var text []byte
	s.long = s.long[:0]
	for {
		text, s.err = s.src.ReadSlice('\n')
		if s.err == nil && len(s.long) == 0 {
			return text
		}
		s.long = append(s.long, text...)
		if !errors.Is(s.err, bufio.ErrBufferFull) {
			return s.long
		}
	}
}

// Err returns what stopped the scan, unless that was the end of the text.
func (s *Scanner) Err() error {
	if s.err == nil || errors.Is(s.err, io.EOF) {
		return nil
	}
	return fault.Reading(s.Number+1, s.err)
}

// mostWords is more than any line of DIMACS or Matrix Market has.
const mostWords = 16

// Words appends the first words of the current line to into[:0].
func (s *Scanner) Words(into []string) []string {
	into = into[:0]
	text := string(s.Text)
	start := 0
	for i := 0; i <= len(text) && len(into) < mostWords; i++ {
		if i == len(text) || text[i] == ' ' || text[i] == '\t' {
			if i > start {
				into = append(into, text[start:i])
			}
			start = i + 1
		}
	}
	return into
}

// IsSpace reports whether c is white space, a byte-order mark left inside
// concatenated files, or the end-of-file character of DOS.
func IsSpace(c rune) bool {
	return unicode.IsSpace(c) || c == '\ufeff' || c == '\x1a'
}

// Natural reads a count or a node number; what names it in the error.
func (s *Scanner) Natural(word, what string) (int64, error) {
	n, err := strconv.ParseInt(word, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fault.At(s.Number, "%s %s is out of range", what, fault.Quote(word))
	}
	if err != nil || n < 0 {
		return 0, fault.At(s.Number, "expected a %s, found %s", what, fault.Quote(word))
	}
	return n, nil
}
