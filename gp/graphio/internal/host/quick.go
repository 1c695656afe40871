package host

import (
	"encoding/binary"
	"math/bits"

	"github.com/gp2go/gp2go/gp/rt"
)

// The fast path reads items as programs write them, with an empty or
// one-integer label, a word of bytes at a time. It stops before anything else,
// faults included, and leaves that item to the full parser.

// shortItem is more than the fast path reads or writes of one item. A view of exactly
// this size, indexed by bytes, needs no bounds checks.
const shortItem = 256 + 16

type view = *[shortItem]byte

const emptyWord = 'e' | 'm'<<8 | 'p'<<16 | 't'<<24 | 'y'<<32

func wordAt(v view, i uint8) uint64 { return binary.LittleEndian.Uint64(v[i:]) }

// quickDigits reads up to eight digits.
func quickDigits(v view, i uint8) (n uint64, count uint8) {
	w := wordAt(v, i) ^ 0x3030303030303030
	others := (w | (w + 0x7676767676767676)) & 0x8080808080808080
	count = uint8(bits.TrailingZeros64(others) / 8)
	w <<= (64 - 8*count) & 63
	w = (w * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	w = (w * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return w * (10000<<32 + 1) >> 32, count
}

// quickNumber reads up to 18 digits, which cannot overflow. It returns 0 for
// the next position if there are none.
func quickNumber(v view, i uint8) (n int64, next uint8) {
	first, count := quickDigits(v, i)
	if count == 0 {
		return 0, 0
	}
	n, next = int64(first), i+count
	if count == 8 {
		for ; isDigit(v[next]) && next < i+18; next++ {
			n = 10*n + int64(v[next]-'0')
		}
	}
	return n, next
}

// quickComma steps over a comma and the usual space, or returns 0.
func quickComma(v view, i uint8) uint8 {
	if i == 0 || v[i] != ',' {
		return 0
	}
	if v[i+1] == ' ' {
		return i + 2
	}
	return i + 1
}

// quickLabel reads a label, its mark and the closing bracket.
func quickLabel(v view, i uint8) (label rt.List, mark rt.Mark, next uint8) {
	if wordAt(v, i)<<24 == emptyWord<<24 {
		i += 5
	} else {
		sign := int64(1)
		if v[i] == '-' {
			sign, i = -1, i+1
		}
		var n int64
		if n, i = quickNumber(v, i); i == 0 {
			return label, 0, 0
		}
		label = rt.IntList(sign * n)
	}
	if v[i] == ')' {
		return label, rt.Unmarked, i + 1
	}
	if v[i] == ' ' {
		i++
	}
	if v[i] != '#' {
		return label, 0, 0
	}
	if i++; v[i] == ' ' {
		i++
	}
	switch rest := v[i:]; {
	case string(rest[:5]) == "grey)":
		return label, rt.Grey, i + 5
	case string(rest[:4]) == "red)":
		return label, rt.Red, i + 4
	case string(rest[:5]) == "blue)":
		return label, rt.Blue, i + 5
	case string(rest[:6]) == "green)":
		return label, rt.Green, i + 6
	case string(rest[:7]) == "dashed)":
		return label, rt.Dashed, i + 7
	}
	return label, 0, 0
}

// quickStart skips to the next item, and returns a view that starts at its
// bracket, or nil.
func (r *reader) quickStart() view {
	window, at := r.window, r.at
	for ; at+shortItem <= len(window); at++ {
		if c := window[at]; c == '(' {
			r.at = at
			return view(window[at:])
		} else if c == '\n' {
			r.line++
		} else if c != ' ' {
			break
		}
	}
	r.at = at
	if r.next() != '(' || !r.fill(shortItem) {
		return nil
	}
	return view(r.window[r.at:])
}

func (r *reader) quickNodes() {
	for r.quick && r.g.NumNodes() < r.limits.Nodes {
		v := r.quickStart()
		if v == nil {
			return
		}
		id, i := quickNumber(v, 1)
		if i = quickComma(v, i); i == 0 {
			return
		}
		label, mark, i := quickLabel(v, i)
		if i == 0 || mark == rt.Dashed || r.index.find(id) != 0 {
			return
		}
		r.at += int(i)
		r.addNode(id, label, mark)
	}
}

// quickEdges adds edges a batch at a time. With no parsing between them, the
// cache misses of linking them to scattered nodes overlap.
func (r *reader) quickEdges() {
	for full := r.quick; full; {
		count, room := 0, min(len(r.batch), r.limits.Edges-r.g.NumEdges())
		for count < room && r.quickEdge(&r.batch[count]) {
			count++
		}
		for i := range count {
			r.addEdge(&r.batch[i])
		}
		full = count == len(r.batch)
	}
}

func (r *reader) quickEdge(item *edgeItem) bool {
	v := r.quickStart()
	if v == nil {
		return false
	}
	id, i := quickNumber(v, 1)
	if i = quickComma(v, i); i == 0 {
		return false
	}
	source, i := quickNumber(v, i)
	if i = quickComma(v, i); i == 0 {
		return false
	}
	target, i := quickNumber(v, i)
	if i = quickComma(v, i); i == 0 {
		return false
	}
	item.label, item.mark, i = quickLabel(v, i)
	item.id, item.source, item.target = id, r.index.find(source), r.index.find(target)
	if i == 0 || item.mark == rt.Grey || item.source == 0 || item.target == 0 {
		return false
	}
	r.at += int(i)
	return true
}
