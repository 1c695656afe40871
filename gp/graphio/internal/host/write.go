package host

import (
	"encoding/binary"
	"io"
	"math/bits"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

// Holds reports whether a string can stand between the format's quotes.
func Holds(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c == '"' || c > '~' {
			return utf8.ValidString(text) && !strings.ContainsFunc(text[i:], isBarred)
		}
	}
	return true
}

func isBarred(c rune) bool { return c == '"' || unicode.IsControl(c) }

// Substitute returns the nearest string that the format holds.
func Substitute(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '"':
			return '\''
		case unicode.IsControl(c):
			return ' '
		}
		return c
	}, text)
}

// Losses counts the strings for which a substitute was written.
type Losses struct {
	Count int
	First string
	Line  int // of the first
}

type writer struct {
	dst    io.Writer
	err    error
	line   int
	losses Losses
}

// endings close an item that has a mark, and its line.
var endings = [8]string{")\n", " # red)\n", " # green)\n", " # blue)\n", " # grey)\n", " # dashed)\n"}

// Write writes g with an item on each line.
func Write(dst io.Writer, g *gp.Graph[gp.List]) (Losses, error) {
	w := &writer{dst: dst, line: 1}
	inside := (*rt.Sealed[gp.List])(g).Open()
	out := append(make([]byte, 0, bufferSize+shortItem), "[\n"...)
	for n, end := inside.NodeRange(); n < end && w.err == nil; n++ {
		if !inside.HasNode(n) {
			continue
		}
		out = appendInt(append(out, "  ("...), inside.NodeID(n))
		state := inside.State(n)
		if state&rt.Root != 0 {
			out = append(out, "(R)"...)
		}
		out = w.finishItem(out, rt.List(inside.NodeLabel(n)), state)
	}
	out = append(out, "|\n"...)
	w.line++
	for e, end := inside.EdgeRange(); e < end && w.err == nil; e++ {
		if !inside.HasEdge(e) {
			continue
		}
		out = appendInt(append(out, "  ("...), inside.EdgeID(e))
		out = appendInt(append(out, ", "...), inside.NodeID(inside.Source(e)))
		out = appendInt(append(out, ", "...), inside.NodeID(inside.Target(e)))
		out = w.finishItem(out, rt.List(inside.EdgeLabel(e)), inside.EdgeMark(e))
	}
	w.flush(append(out, "]\n"...))
	return w.losses, w.err
}

func (w *writer) finishItem(out []byte, label rt.List, mark rt.Mark) []byte {
	w.line++
	switch {
	case label.IsEmpty():
		out = append(out, ", empty"...)
	case label.IsInt():
		out = appendInt(append(out, ", "...), label.LastInt())
	default:
		out = w.appendList(append(out, ", "...), label)
	}
	if mark &= 7; mark == rt.Unmarked {
		out = append(out, ")\n"...)
	} else {
		out = append(out, endings[mark]...)
	}
	if len(out) >= bufferSize {
		w.flush(out)
		return out[:0]
	}
	return out
}

func (w *writer) appendList(out []byte, label rt.List) []byte {
	for i := range label.Len() {
		if i > 0 {
			out = append(out, ':')
		}
		atom := label.At(i)
		if atom.IsInt() {
			out = appendInt(out, atom.Int())
			continue
		}
		text := atom.Text()
		if !Holds(text) {
			if w.losses.Count++; w.losses.Count == 1 {
				w.losses.First, w.losses.Line = text, w.line
			}
			text = Substitute(text)
		}
		out = append(append(append(out, '"'), text...), '"')
	}
	return out
}

func (w *writer) flush(out []byte) {
	if w.err == nil {
		_, w.err = w.dst.Write(out)
	}
}

// appendInt is strconv.AppendInt, faster on up to eight digits,
// which it splits off side by side in one word.
func appendInt(out []byte, n int64) []byte {
	if uint64(n) >= 1e8 {
		return strconv.AppendInt(out, n, 10)
	}
	high := uint64(uint32(n) / 10000)
	fours := high | (uint64(n)-10000*high)<<32
	high = fours * 10486 >> 20 & 0x7f0000007f
	pairs := high | (fours-100*high)<<16
	high = pairs * 103 >> 10 & 0x000f000f000f000f
	digits := high | (pairs-10*high)<<8
	zeros := bits.TrailingZeros64(digits|1<<56) / 8
	out = binary.LittleEndian.AppendUint64(out, (digits|0x3030303030303030)>>(8*zeros))
	return out[:len(out)-zeros]
}
