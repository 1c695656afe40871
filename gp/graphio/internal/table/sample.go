package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

const (
	sampleRows = 500
	// preambleRows is how far down a header is looked for.
	preambleRows = 30
)

// A sample is the start of a table, split in one dialect.
type sample struct {
	dialect
	expected bool // by the extension
	rows     rows // without comments and rules
	comments rows // above the first row: the first few, and the last
	ruledAt  int  // the index of the first row with a rule under it, or -1
	width    int  // the usual number of cells, of rows that have two or more
	regular  int  // how many rows have that width
}

func newSample(head []byte, separator rune, settings Settings) *sample {
	d := dialect{separator: separator}
	if separator == ',' && (bytes.Contains(head, []byte(",{")) || bytes.Contains(head, []byte("),("))) {
		if s := split(head, dialect{separator: ',', brackets: true}, settings); s.rows.all(row.isWholePython) {
			return s
		}
	}
	s := split(head, d, settings)
	d.arrowed = s.rows.all(row.hasArrow)
	d.tuples = separator == ',' && s.rows.all(func(r row) bool { return tupleRow.MatchString(strings.Join(r.cells, ",")) })
	if d != s.dialect {
		s = split(head, d, settings)
	}
	s.headRowNumbers()
	return s
}

func split(head []byte, d dialect, settings Settings) *sample {
	s := &sample{dialect: d, expected: slices.Contains(settings.Likely, d.separator), ruledAt: -1}
	splitter := newSplitter(bytes.NewReader(head), d)
	widths := map[int]int{}
	for len(s.rows) < sampleRows {
		r, err := splitter.next()
		if err != nil {
			break
		}
		switch {
		case r.isRule:
			if s.ruledAt < 0 {
				s.ruledAt = len(s.rows) - 1
			}
		case d.mayBeComment(r, settings):
			if len(s.rows) == 0 {
				s.comments = append(s.comments[:min(len(s.comments), preambleRows)], r.clone())
			}
		case r.line == 1 && declaredSeparator(head) != 0:
		default:
			s.rows = append(s.rows, r.clone())
			// Titles come first, so on a tie the later width is the table's.
			if width := len(r.cells); width > 1 {
				if widths[width]++; widths[width] > s.regular || widths[width] == s.regular && !s.isData(width) {
					s.width, s.regular = width, widths[width]
				}
			}
		}
	}
	return s
}

// isData reports whether a row of the usual width so far is more surely an edge
// than a later one of another width.
func (s *sample) isData(width int) bool {
	return width < s.width && slices.ContainsFunc(s.rows, func(r row) bool {
		return len(r.cells) == s.width && slices.ContainsFunc(r.cells, draft.IsNumber)
	})
}

// headRowNumbers supplies the empty heading that R and pandas leave out above
// their row numbers. A header may also lack the heading of its weights, so it
// takes R's quotes, pandas' indent, or text where the weights would be.
func (s *sample) headRowNumbers() {
	if len(s.rows) < 2 {
		return
	}
	top, below := s.rows[0], s.rows[1:]
	header := top
	header.cells, header.quoted = append([]string{""}, top.cells...), top.quoted<<1
	if below.areFrameUnder(header) && (top.isQuoted(0) && below[0].isQuoted(0) || top.indented && !draft.IsNumber(top.cells[0]) || len(findPairs(top)) > 0 && below.holdText(1) && below.holdText(2)) {
		s.rows[0], s.width, s.regular = header, len(header.cells), len(s.rows)
	}
}

// declaredSeparator reads the first line with which Excel is told the separator.
func declaredSeparator(head []byte) rune {
	line, _, _ := bytes.Cut(head[:min(len(head), 16)], []byte("\n"))
	rest, found := strings.CutPrefix(strings.ToLower(strings.Trim(string(line), `"`)), "sep=")
	if separator, size := utf8.DecodeRuneInString(rest); found && size == len(rest) && separator != utf8.RuneError {
		return separator
	}
	return 0
}
