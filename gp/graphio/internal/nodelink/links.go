package nodelink

import (
	"encoding/binary"
	"iter"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

type link struct {
	source, target string
	line           int
}

// links holds a file's links until its nodes are known. They are packed into
// bytes, which takes a fifth of the room and gives the collector nothing to scan.
type links struct {
	packed []byte
	count  int
	// Whether any end is a number in a string, or no number at all.
	quotedNumbers, words bool
}

func (ls *links) add(source, target reference, line int) {
	ls.count++
	ls.packed = binary.AppendUvarint(ls.packed, uint64(line))
	for _, end := range [...]reference{source, target} {
		ls.packed = append(binary.AppendUvarint(ls.packed, uint64(len(end.text))), end.text...)
		switch {
		case end.isNumber || ls.words:
		case draft.IsNumber(end.text):
			ls.quotedNumbers = true
		default:
			ls.words = true
		}
	}
}

func (ls *links) all() iter.Seq[link] {
	return func(yield func(link) bool) {
		rest := ls.packed
		number := func() int {
			n, size := binary.Uvarint(rest)
			rest = rest[size:]
			return int(n)
		}
		name := func() string {
			size := number()
			text := string(rest[:size])
			rest = rest[size:]
			return text
		}
		for len(rest) > 0 && yield(link{line: number(), source: name(), target: name()}) {
		}
	}
}
