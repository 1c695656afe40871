package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A layout says where a table's edges are.
type layout struct {
	header         row  // without cells if there is none
	data           rows // of the sample
	firstLine      int  // below the titles and the header
	width          int
	source, target int
	rowNumbers     bool // the first column has them
}

func (l *layout) hasHeader() bool { return l.header.cells != nil }

func (s *sample) layout(settings Settings, d *draft.Draft) (layout, error) {
	if len(s.rows) == 0 {
		return layout{source: 0, target: 1, width: 2}, nil
	}
	l := layout{width: max(s.width, 2)}
	first := s.findHeader(settings)
	known, isHeader := first >= 0, true
	if !known {
		first, isHeader = s.start()
		if commented := s.commentedHeader(settings); commented.cells != nil && !isHeader {
			l.header = commented
		}
	}
	if settings.Header != nil {
		isHeader = *settings.Header && !l.hasHeader()
	}
	l.data, l.firstLine = s.rows[first:], s.rows[first].line
	// Above a known header, only what has the shape of an edge deserves a word.
	if slices.ContainsFunc(s.rows[:first], func(r row) bool { return !known || r.filled() >= s.rows[first].filled() }) {
		d.Warnf(s.rows[0].line, "the lines above line %d are taken for a title, and skipped", l.firstLine)
	}
	if isHeader {
		l.header = l.data[0]
		l.data = slices.DeleteFunc(slices.Clone(l.data), func(r row) bool { return slices.Equal(r.cells, l.header.cells) })
		l.width = len(l.header.cells)
		l.firstLine++
	}
	if !known && !settings.choosesEnds() {
		if err := s.refuseOtherTables(first, d); err != nil {
			return l, err
		}
	}
	l.rowNumbers = l.hasHeader() && l.header.cells[0] == ""
	if err := l.chooseEnds(settings, d); err != nil {
		return l, err
	}
	if known && settings.Header == nil && !settings.choosesEnds() && first != s.ruledAt && l.headerCouldBeEdge() {
		d.Warnf(l.header.line, "%s is taken for a header; --header no reads it as an edge", l.header.show(s.separator))
	}
	return l, nil
}

// headerCouldBeEdge is for a header that was known by its words alone.
func (l *layout) headerCouldBeEdge() bool {
	if l.data.areHeadedBy(l.header) {
		return false
	}
	p, width := findPairs(l.header)[0], len(l.header.cells)
	isPlain := width == 2 || width == 3 && p.qualifier == "" && p.source+p.target == 1
	return p.isDoubtful() && isPlain || l.data.useHeadings(l.header, l.source, l.target)
}

func (r row) show(separator rune) string {
	if separator < 0 {
		separator = spaces
	}
	return fault.Quote(strings.Join(r.cells, string(separator)))
}

// name returns a column's heading, or else its number.
func (l *layout) name(column int) string {
	if heading := l.header.cell(column); heading != "" {
		return fault.Quote(heading)
	}
	return "column " + strconv.Itoa(column+1)
}

func (l *layout) describe() string {
	if !l.hasHeader() {
		return "the table has no header, and its columns are 1 to " + strconv.Itoa(l.width)
	}
	return "the header is " + fault.Quote(strings.Join(l.header.cells, ", "))
}
