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
	out    []byte
	line   int
	losses Losses
}

// An ending closes an item and its line. Copying all of a fixed size is faster
// than copying a part.
type ending struct {
	text [16]byte
	size uint8
}

func markEndings() (endings [8]ending) {
	for mark := range gp.Dashed + 1 {
		text := ")\n"
		if mark != gp.Unmarked {
			text = " # " + mark.String() + text
		}
		endings[mark].size = uint8(copy(endings[mark].text[:], text))
	}
	return endings
}

// Write writes g with an item on each line.
func Write(dst io.Writer, g *gp.Graph[gp.List]) (Losses, error) {
	w := &writer{dst: dst, line: 1, out: append(make([]byte, 0, bufferSize+shortItem), "[\n"...)}
	inside, endings := (*rt.Sealed[gp.List])(g).Open(), markEndings()
	for n, end := inside.NodeRange(); n < end && w.err == nil; n++ {
		if !inside.HasNode(n) {
			continue
		}
		v, state := w.startItem(), inside.State(n)
		i := putInt(v, 3, inside.NodeID(n))
		if state&rt.Root != 0 {
			i += uint8(copy(v[i:], "(R)"))
		}
		w.finishItem(v, i, rt.List(inside.NodeLabel(n)), &endings[state&7])
	}
	w.out = append(w.out, "|\n"...)
	w.line++
	for e, end := inside.EdgeRange(); e < end && w.err == nil; e++ {
		if !inside.HasEdge(e) {
			continue
		}
		v := w.startItem()
		i := putInt(v, 3, inside.EdgeID(e))
		i = putInt(v, putComma(v, i), inside.NodeID(inside.Source(e)))
		i = putInt(v, putComma(v, i), inside.NodeID(inside.Target(e)))
		w.finishItem(v, i, rt.List(inside.EdgeLabel(e)), &endings[inside.EdgeMark(e)&7])
	}
	w.out = append(w.out, "]\n"...)
	w.flush()
	return w.losses, w.err
}

// startItem returns the free room, with the item's first three bytes in it.
func (w *writer) startItem() view {
	if len(w.out) >= bufferSize {
		w.flush()
	}
	v := view(w.out[len(w.out):cap(w.out)])
	v[0], v[1], v[2] = ' ', ' ', '('
	w.line++
	return v
}

func (w *writer) finishItem(v view, i uint8, label rt.List, end *ending) {
	switch i = putComma(v, i); {
	case label.IsEmpty():
		binary.LittleEndian.PutUint64(v[i:], emptyWord)
		i += uint8(len("empty"))
	case label.IsInt():
		i = putInt(v, i, label.LastInt())
	default:
		w.out = append(w.appendList(w.out[:len(w.out)+int(i)], label), end.text[:end.size]...)
		return
	}
	*(*[16]byte)(v[i:]) = end.text
	w.out = w.out[:len(w.out)+int(i+end.size)]
}

func (w *writer) appendList(out []byte, label rt.List) []byte {
	for i := range label.Len() {
		if i > 0 {
			out = append(out, ':')
		}
		atom := label.At(i)
		if atom.IsInt() {
			out = strconv.AppendInt(out, atom.Int(), 10)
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

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.dst.Write(w.out)
	}
	w.out = w.out[:0]
}

func putComma(v view, i uint8) uint8 {
	v[i], v[i+1] = ',', ' '
	return i + 2
}

// putInt splits up to eight digits off side by side, in one word.
func putInt(v view, i uint8, n int64) uint8 {
	if uint64(n) >= 1e8 {
		return uint8(len(strconv.AppendInt(v[:i], n, 10)))
	}
	high := uint64(uint32(n) / 10000)
	fours := high | (uint64(n)-10000*high)<<32
	high = fours * 10486 >> 20 & 0x7f0000007f
	pairs := high | (fours-100*high)<<16
	high = pairs * 103 >> 10 & 0x000f000f000f000f
	digits := high | (pairs-10*high)<<8
	zeros := bits.TrailingZeros64(digits|1<<56) / 8
	binary.LittleEndian.PutUint64(v[i:], (digits|0x3030303030303030)>>(8*zeros))
	return i + 8 - uint8(zeros)
}
