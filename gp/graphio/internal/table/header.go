package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// findHeader returns the index of the row that names both ends, or one that the
// user names, or -1.
func (s *sample) findHeader(settings Settings) int {
	if settings.Header != nil && !*settings.Header {
		return -1
	}
	for i, r := range s.rows[:min(len(s.rows), preambleRows)] {
		// A title such as "Flights from A to B" has too many words.
		if (s.separator == spaces || s.separator == gaps) && len(r.cells) != s.width {
			continue
		}
		if settings.namesColumnOf(r) {
			return i
		}
		if pairs := findPairs(r); len(pairs) > 0 && s.couldHead(i, pairs[0]) {
			return i
		}
	}
	return -1
}

// namesColumnOf reports whether the user names an end by a heading that is in r.
func (settings Settings) namesColumnOf(r row) bool {
	return slices.ContainsFunc([]string{settings.Source, settings.Target}, func(chosen string) bool {
		_, notNumber := strconv.Atoi(chosen)
		return chosen != "" && notNumber != nil && findColumn(r, chosen) >= 0
	})
}

// findColumn returns the column with a heading or a number from 1, or -1.
func findColumn(header row, chosen string) int {
	if i := slices.Index(header.cells, chosen); i >= 0 {
		return i
	}
	if n, err := strconv.Atoi(chosen); err == nil {
		return max(n-1, -1)
	}
	return slices.Index(keysOf(header), draft.Key(chosen))
}

// couldHead tells a header from an edge between nodes called start and end: that
// has a number beside it, or names that other edges use, or is amid edges.
func (s *sample) couldHead(i int, p pair) bool {
	header, below := s.rows[i], s.rows[i+1:]
	source, target := header.cells[p.source], header.cells[p.target]
	if i == 0 && draft.Key(source) == "source" && draft.Key(target) == "target" || i == s.ruledAt || below.areHeadedBy(header) {
		return true
	}
	if slices.ContainsFunc(header.cells, draft.IsNumber) || s.rows.useHeadings(header, p.source, p.target) || p.isVague() && len(below) == 0 && len(header.cells) == 2 {
		return false
	}
	// Under node1 and node2, node3 shows that they are names; so does src_b under src_a.
	if len(below) > 0 && !slices.Equal(below[0].cells, header.cells) {
		numbered := p.family != nil && p.family.numbered && strings.HasPrefix(below[0].cell(p.source), source[:len(source)-1])
		if numbered || p.qualifier != "" && len(findPairs(below[0])) > 0 {
			return false
		}
	}
	return i == 0 || len(s.rows[i-1].cells) != len(header.cells) || !p.isVague() && !s.looksLikeEdge(i-1)
}

// useHeadings reports whether another row has a heading of the ends for one of its
// ends, and not in quotes that would set it apart.
func (rs rows) useHeadings(header row, source, target int) bool {
	uses := func(r row, i int) bool {
		return (r.cell(i) == header.cell(source) || r.cell(i) == header.cell(target)) && (!r.isQuoted(i) || header.isQuoted(i))
	}
	return slices.ContainsFunc(rs, func(r row) bool {
		return !slices.Equal(r.cells, header.cells) && (uses(r, source) || uses(r, target))
	})
}

// commentedHeader returns the names in a comment like "# from to weight".
func (s *sample) commentedHeader(settings Settings) row {
	for _, comment := range slices.Backward(s.comments) {
		header := comment.clone()
		if name := stripMarker(header.cells[0]); name != "" {
			header.cells[0] = name
		} else if len(header.cells) > s.width || s.separator == spaces {
			header.cells = header.cells[1:]
		}
		if len(header.cells) != s.width {
			continue
		}
		// Words before the ends may be prose, as in "# edges from to".
		pairs := findPairs(header)
		if settings.namesColumnOf(header) || len(pairs) > 0 && (s.separator != spaces || !slices.ContainsFunc(header.cells[:min(pairs[0].source, pairs[0].target)], couldHeadEnd)) {
			return header
		}
	}
	return row{}
}

// start returns the index of the first row after any titles, and whether it is
// a header by its shape: words above numbers or a rule.
func (s *sample) start() (index int, isHeader bool) {
	top := s.rows[:min(len(s.rows), preambleRows)]
	for i, r := range top {
		below := s.rows[i+1:]
		if below.areFrameUnder(r) && !slices.ContainsFunc(top[:i], func(above row) bool { return above.filled() > 1 }) {
			return i, true
		}
		isTitle := len(below) > 0 && (len(r.cells) != s.width || r.filled() < below[0].filled() && below[0].line > r.line+1)
		if r.filled() < 2 || isTitle && !s.looksLikeEdge(i) {
			continue
		}
		return i, !slices.ContainsFunc(r.cells, draft.IsNumber) && (i == s.ruledAt && len(below) > 0 || below.areHeadedBy(r)) && !s.looksLikeEdge(i)
	}
	return 0, false
}

// areFrameUnder reports whether top is the header that pandas and R write: no
// heading above the row numbers, then names, or else the columns' numbers from 0.
func (rs rows) areFrameUnder(top row) bool {
	if len(top.cells) < 3 || top.cells[0] != "" {
		return false
	}
	for i, heading := range top.cells[1:] {
		if heading == "" || draft.IsNumber(heading) && heading != strconv.Itoa(i) {
			return false
		}
	}
	return rs.differ(0) && rs.all(func(r row) bool {
		_, numbered := draft.Integer(r.cells[0])
		return numbered && len(r.cells) == len(top.cells)
	})
}

// looksLikeEdge reports whether a row has an arrow, numbers for its ends,
// NetworkX's attributes, or names that other rows use.
func (s *sample) looksLikeEdge(i int) bool {
	r := s.rows[i]
	if r.filled() < 2 {
		return false
	}
	return r.arrow != noArrow || isDictionary(r.cells[len(r.cells)-1]) || draft.IsNumber(r.cell(0)) && draft.IsNumber(r.cell(1)) || slices.ContainsFunc(s.rows[i+1:], func(other row) bool {
		shared := func(name string) bool { return name != "" && slices.Contains(other.cells[:2], name) }
		return len(other.cells) > 1 && !slices.Equal(other.cells, r.cells) && slices.ContainsFunc(r.cells[:2], shared)
	})
}
