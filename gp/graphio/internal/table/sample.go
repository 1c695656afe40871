package table

import (
	"bytes"
	"encoding/csv"
	"errors"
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

// A sample is the start of a table, split at one separator.
type sample struct {
	separator rune
	quoting   quoting
	rows      []row
	comments  []row // above the first row: the first few, and the last
	width     int   // the usual number of cells, of rows that have two or more
	regular   int   // how many rows have that width
}

func newSample(head []byte, separator rune) *sample {
	q := strictQuotes
	if separator == ',' && hasBareBrackets(head) {
		q = brackets
	}
	s := splitSample(head, separator, q)
	s.headRowNames(head)
	return s
}

// headRowNames supplies the empty heading that R's write.table leaves out above
// its row names, which it quotes although they are numbers.
func (s *sample) headRowNames(head []byte) {
	_, second, _ := bytes.Cut(head, []byte("\n"))
	if len(s.rows) < 2 || !bytes.HasPrefix(head, []byte(`"`)) || !bytes.HasPrefix(second, []byte(`"`)) {
		return
	}
	header := row{append([]string{""}, s.rows[0].cells...), s.rows[0].line}
	if headsDataFrame(header, s.rows[1:]) {
		s.rows[0], s.width, s.regular = header, len(header.cells), len(s.rows)
	}
}

func splitSample(head []byte, separator rune, q quoting) *sample {
	s := &sample{separator: separator, quoting: q}
	next := newSplitter(bytes.NewReader(head), separator, q)
	widths := map[int]int{}
	for len(s.rows) < sampleRows {
		r, err := next()
		if errors.Is(err, csv.ErrBareQuote) {
			// Inches and nicknames, from a tool that never quotes.
			return splitSample(head, separator, looseQuotes)
		} else if err != nil {
			break
		}
		switch {
		case r.isComment(separator):
			if len(s.rows) == 0 {
				s.comments = append(s.comments[:min(len(s.comments), preambleRows)], r.clone())
			}
		case len(s.rows) == 0 && declaredSeparator(head) != 0 && r.line == 1:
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

// declaredSeparator reads the first line with which Excel is told the separator.
func declaredSeparator(head []byte) rune {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	rest, found := strings.CutPrefix(strings.ToLower(strings.Trim(string(line), `"`)), "sep=")
	if separator, size := utf8.DecodeRuneInString(rest); found && size == len(rest) && separator != utf8.RuneError {
		return separator
	}
	return 0
}

// chooseSample finds the separator: the one that shows a known header, or else
// the one that splits the most rows alike.
func chooseSample(head []byte, settings Settings) *sample {
	for _, given := range []rune{settings.Separator, declaredSeparator(head)} {
		if given != 0 {
			return newSample(head, given)
		}
	}
	words := newSample(head, spaces)
	var best *sample
	for _, separator := range "\t;,|" {
		s := newSample(head, separator)
		if s.width == 0 {
			continue
		}
		if s.knownHeader(settings) >= 0 || !slices.ContainsFunc(s.rows, func(r row) bool { return !r.isPython() }) {
			return s
		}
		if best == nil || s.regular*len(best.rows) > best.regular*len(s.rows) {
			best = s
		}
	}
	switch {
	case best == nil && settings.Likely != 0 && words.width == 0:
		return newSample(head, settings.Likely)
	case best == nil || words.isEdgeList(best, settings.Likely):
		return words
	}
	return best
}

// isEdgeList reports whether spaces divide the columns although other could too.
func (s *sample) isEdgeList(other *sample, likely rune) bool {
	numbers, decimalCommas := 0, 0
	for _, r := range s.rows {
		if r.isPython() {
			return true
		}
		_, source := draft.Integer(r.cell(0))
		_, target := draft.Integer(r.cell(1))
		if source && target {
			numbers++
		}
		if len(r.cells) > 2 && !strings.Contains(r.cells[0]+r.cells[1], ",") && draft.IsNumber(r.cells[2]) {
			decimalCommas++
		}
	}
	most := len(s.rows) / 2
	switch other.separator {
	case '\t':
		// Tabs keep names with spaces whole and empty cells in place, so they
		// yield only where spaces and tabs are mixed.
		mixed := slices.ContainsFunc(other.rows, func(r row) bool { return strings.Contains(r.cell(0), " ") || r.cell(1) == "" })
		if numbers > most && mixed && s.regular > most {
			return true
		}
	case ',':
		if decimalCommas > most && likely != ',' {
			return true
		}
	}
	return s.regular > other.regular && 2*other.regular <= len(other.rows) && other.separator != likely
}
