package nodelink

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// deepestJSON is where encoding/json gives up.
const deepestJSON = 10000

// A guard stands before the JSON decoder to do what that does not: it limits
// the depth, remembers where lines start, and quotes the NaN and Infinity that
// Python writes.
type guard struct {
	src    *bufio.Reader
	limits fault.Limits

	depth            int
	quoted, escaping bool
	pending          []byte
	err              error

	offset   int64   // of the next byte out
	newlines []int64 // the offsets of those after line
	line     int
}

func (g *guard) Read(p []byte) (n int, _ error) {
	// The decoder scans all the space before a token again after each read, so
	// this fills p if it can.
	for ; n < len(p) && g.err == nil; n++ {
		if p[n], g.err = g.next(); g.err != nil {
			break
		}
		g.offset++
	}
	if n > 0 {
		return n, nil
	}
	return 0, g.err
}

func (g *guard) lastLine() int { return g.line + len(g.newlines) }

func (g *guard) next() (byte, error) {
	if len(g.pending) > 0 {
		c := g.pending[0]
		g.pending = g.pending[1:]
		return c, nil
	}
	c, err := g.src.ReadByte()
	switch {
	case errors.Is(err, io.EOF):
		return 0, io.EOF
	case err != nil:
		return 0, fault.Reading(g.lastLine(), err)
	case c == '\n':
		g.newlines = append(g.newlines, g.offset)
	case g.quoted:
		g.quoted = g.escaping || c != '"'
		g.escaping = !g.escaping && c == '\\'
	case c == '"':
		g.quoted = true
	case c == '[' || c == '{':
		if g.depth++; g.depth > deepestJSON {
			return 0, fault.At(g.lastLine(), "nested more than %d deep, which is the highest limit for JSON", deepestJSON)
		}
		return c, g.limits.CheckDepth(g.depth, g.lastLine())
	case c == ']' || c == '}':
		g.depth--
	case c == 'N' || c == 'I' || c == '-':
		return g.quoteSpecial(c), nil
	}
	return c, nil
}

func (g *guard) quoteSpecial(first byte) byte {
	for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
		if word[0] != first {
			continue
		}
		if rest, _ := g.src.Peek(len(word) - 1); bytes.Equal(rest, []byte(word[1:])) {
			_, _ = g.src.Discard(len(rest))
			g.pending = []byte(word + `"`)
			return '"'
		}
	}
	return first
}

// lineAt returns the line of an offset, which is no earlier than the last one asked for.
func (g *guard) lineAt(offset int64) int {
	for len(g.newlines) > 0 && g.newlines[0] < offset {
		g.newlines = g.newlines[1:]
		g.line++
	}
	return g.line
}
