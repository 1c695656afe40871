package table

import (
	"io"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// A guard refuses a line with so many separators that its cells, at some fifty
// bytes each, would dwarf the file. It also shows how the text ended.
type guard struct {
	src  io.Reader
	most int

	line, separators int
	quoted           bool
	last             byte
}

func (g *guard) Read(p []byte) (int, error) {
	n, err := g.src.Read(p)
	for i, c := range p[:n] {
		switch c {
		case '\n':
			g.line++
			g.separators, g.quoted = 0, false
		case '"':
			g.quoted = !g.quoted && (g.last == '"' || g.last == '\n' || g.last == 0 || g.last == ',' || g.last == ';' || g.last == '\t')
		case ',', ';', '\t', '|', ' ':
			if g.quoted || c == ' ' && g.last == ' ' {
				break
			}
			if g.separators++; g.separators > g.most {
				return i, fault.At(g.line, "the line has more than %d columns; --max-expansion raises the limit", g.most)
			}
		}
		g.last = c
	}
	return n, err
}
