package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// An end is the source or the target of the edges, and the headings that say so,
// the surest first.
type end struct {
	flag     string
	headings []string
}

var (
	sourceEnd = end{"source", []string{"source", "src", "from", "origin", "start", "tail", "1", "parent", "sender", "caller"}}
	targetEnd = end{"target", []string{"target", "dst", "dest", "tgt", "to", "destination", "end", "head", "2", "child", "receiver", "recipient", "callee"}}
)

// find returns the column of an end in a header, or -1. Chosen is the user's
// heading or number for it, if any.
func (e end) find(header row, chosen string) int {
	if chosen != "" {
		if i := slices.Index(header.cells, chosen); i >= 0 {
			return i
		}
		if n, err := strconv.Atoi(chosen); err == nil {
			return max(n-1, -1)
		}
		return slices.IndexFunc(header.cells, func(cell string) bool { return draft.Key(cell) == draft.Key(chosen) })
	}
	best, rank := -1, len(e.headings)*len(nodeWords)
	for column, cell := range header.cells {
		if r := e.rank(draft.Key(cell)); r >= 0 && r < rank {
			best, rank = column, r
		}
	}
	return best
}

// nodeWords may stand before or after a heading: "Source ID", "FromNodeId", "node1".
var nodeWords = []string{"", "id", "nid", "nodeid", "node", "vertex", "name"}

// rank says how surely a heading names the end, 0 being the surest, or returns -1.
func (e end) rank(key string) int {
	for i, heading := range e.headings {
		isDigit := len(heading) == 1
		word, found := strings.CutSuffix(key, heading)
		if !found && !isDigit {
			word, found = strings.CutPrefix(key, heading)
		}
		if found && (word != "" || !isDigit) && slices.Contains(nodeWords, word) {
			return i*len(nodeWords) + slices.Index(nodeWords, word)
		}
	}
	return -1
}

// knownHeader returns the index of the row that names both ends, or -1.
func (s *sample) knownHeader(settings Settings) int {
	if settings.Header != nil && !*settings.Header {
		return -1
	}
	for i, r := range s.rows[:min(len(s.rows), preambleRows)] {
		// A title such as "Flights from A to B" has too many words.
		if s.separator == spaces && len(r.cells) != s.width {
			continue
		}
		source, target := sourceEnd.find(r, byName(settings.Source)), targetEnd.find(r, byName(settings.Target))
		named := byName(settings.Source) != "" && source >= 0 || byName(settings.Target) != "" && target >= 0
		if named || source >= 0 && target >= 0 && s.couldHead(i, source, target) {
			return i
		}
	}
	return -1
}

func byName(chosen string) string {
	if _, err := strconv.Atoi(chosen); err == nil {
		return ""
	}
	return chosen
}

// couldHead tells a header from an edge between nodes called start and end: that
// has a number beside it, or names that other edges use, or is amid edges.
func (s *sample) couldHead(i, source, target int) bool {
	header := s.rows[i]
	usual := draft.Key(header.cells[source]) == "source" && draft.Key(header.cells[target]) == "target"
	if usual && i == 0 || numericColumn(header, s.rows[i+1:]) >= 0 {
		return true
	}
	if slices.ContainsFunc(header.cells, draft.IsNumber) {
		return false
	}
	for j, r := range s.rows {
		ends := []string{r.cell(source), r.cell(target)}
		if j != i && !slices.Equal(r.cells, header.cells) && (slices.Contains(ends, header.cells[source]) || slices.Contains(ends, header.cells[target])) {
			return false
		}
	}
	return i == 0 || len(s.rows[i-1].cells) != len(header.cells) || !s.looksLikeEdge(i-1)
}

// numericColumn returns a column with text in r and numbers in nearly all the
// rows below, or -1.
func numericColumn(r row, below []row) int {
	below = below[:min(len(below), 50)]
	for column, heading := range r.cells {
		if heading == "" || draft.IsNumber(heading) {
			continue
		}
		numbers, others := 0, 0
		for _, data := range below {
			if cell := data.cell(column); draft.IsNumber(cell) {
				numbers++
			} else if cell != "" {
				others++
			}
		}
		if numbers > 4*others {
			return column
		}
	}
	return -1
}

// start returns the index of the first row after any titles, and whether it is
// a header by its shape: words above numbers.
func (s *sample) start() (index int, isHeader bool) {
	top := s.rows[:min(len(s.rows), preambleRows)]
	for i, r := range top {
		if headsDataFrame(r, s.rows[i+1:]) && !slices.ContainsFunc(top[:i], func(above row) bool { return above.filled() > 1 }) {
			return i, true
		}
		if len(r.cells) < s.width && i+1 < len(s.rows) && !s.looksLikeEdge(i) || r.filled() < 2 {
			continue
		}
		hasNumber := slices.ContainsFunc(r.cells, draft.IsNumber)
		isTitle := i+1 < len(s.rows) && (len(r.cells) != s.width || r.filled() < s.rows[i+1].filled() && s.rows[i+1].line > r.line+1)
		if isTitle && !s.looksLikeEdge(i) {
			continue
		}
		return i, !hasNumber && numericColumn(r, s.rows[i+1:]) >= 0 && !s.looksLikeEdge(i)
	}
	return 0, false
}

// headsDataFrame reports whether a row is the header that pandas and R write: no
// heading above the row numbers, then names, or else the columns' numbers from 0.
func headsDataFrame(r row, below []row) bool {
	if len(r.cells) < 3 || r.cells[0] != "" || len(below) == 0 {
		return false
	}
	for i, heading := range r.cells[1:] {
		if heading == "" || draft.IsNumber(heading) && heading != strconv.Itoa(i) {
			return false
		}
	}
	seen := map[int64]bool{}
	for _, data := range below {
		number, ok := draft.Integer(data.cells[0])
		if !ok || seen[number] || len(data.cells) != len(r.cells) {
			return false
		}
		seen[number] = true
	}
	return true
}

// looksLikeEdge reports whether a row has numbers for its ends, NetworkX's
// attributes, or names that other rows use.
func (s *sample) looksLikeEdge(i int) bool {
	r := s.rows[i]
	if r.filled() < 2 {
		return false
	}
	return isDictionary(r.cells[len(r.cells)-1]) || draft.IsNumber(r.cell(0)) && draft.IsNumber(r.cell(1)) || slices.ContainsFunc(s.rows[i+1:], func(other row) bool {
		shared := func(name string) bool { return name != "" && slices.Contains(other.cells[:2], name) }
		return len(other.cells) > 1 && !slices.Equal(other.cells, r.cells) && slices.ContainsFunc(r.cells[:2], shared)
	})
}
