package table

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/lines"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// spaces is the separator that stands for any run of spaces and tabs.
const spaces = ' '

// A row has the trimmed cells of a line that is not blank.
type row struct {
	cells []string
	line  int
}

func (r row) clone() row { return row{slices.Clone(r.cells), r.line} }

func (r row) filled() int {
	count := 0
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// isComment tells comments from names such as #golang and %util, which only a
// table with a separator can have.
func (r row) isComment(separator rune) bool {
	rest := strings.TrimPrefix(strings.TrimLeft(r.cells[0], "#%"), "//")
	return len(rest) < len(r.cells[0]) && (separator == spaces || rest == "" || rest[0] == ' ' || len(r.cells) == 1)
}

// A splitter returns the next row, which is valid until the next call, or io.EOF.
type splitter func() (row, error)

// quoting says how a field comes to hold the separator.
type quoting uint8

const (
	strictQuotes quoting = iota
	looseQuotes          // a quote may stand inside a field
	brackets             // tuples and dictionaries, which NetworkX does not quote
)

func newSplitter(src io.Reader, separator rune, q quoting) splitter {
	if separator == spaces || q == brackets {
		return splitWords(src, separator)
	}
	records := csv.NewReader(src)
	records.Comma, records.LazyQuotes = separator, q == looseQuotes
	records.FieldsPerRecord, records.ReuseRecord = -1, true
	records.TrimLeadingSpace = separator != '\t'
	line := 0
	return func() (row, error) {
		for {
			cells, err := records.Read()
			if err != nil {
				return row{}, explain(err, line+1)
			}
			line, _ = records.FieldPos(0)
			for i, cell := range cells {
				cells[i] = strings.TrimFunc(cell, lines.IsSpace)
			}
			if r := (row{cells, line}); r.filled() > 0 {
				return r, nil
			}
		}
	}
}

func explain(err error, line int) error {
	syntax, ok := errors.AsType[*csv.ParseError](err)
	switch {
	case errors.Is(err, io.EOF):
		return io.EOF
	case !ok:
		return fault.Reading(line, err)
	case errors.Is(err, csv.ErrBareQuote):
		return fault.At(syntax.Line, "%w; put the field in quotes and double those inside", csv.ErrBareQuote)
	}
	return fault.At(syntax.StartLine, "%w; is a quote not closed, or the file cut off?", syntax.Err)
}

func splitWords(src io.Reader, separator rune) splitter {
	scanner := lines.NewScanner(src)
	var cells []string
	return func() (row, error) {
		if !scanner.Scan() {
			if err := scanner.Err(); err != nil {
				return row{}, err
			}
			return row{}, io.EOF
		}
		cells = cells[:0]
		for rest := string(scanner.Text); rest != ""; {
			var word string
			if word, rest = cutWord(rest, separator); word == "#" && len(cells) > 0 {
				break
			}
			if isArrow := word == "->" || word == "--" || word == "→"; !isArrow || len(cells) != 1 {
				cells = append(cells, word)
			}
		}
		return row{cells, scanner.Number}, nil
	}
}

// cutWord splits off a word, a "quoted name", or NetworkX's (0, 1) or {'key': value}.
func cutWord(text string, separator rune) (word, rest string) {
	divides := func(c rune) bool { return c == separator || separator == spaces && c == '\t' }
	endsAt := func(i int) bool { return i == len(text) || divides(rune(text[i])) }
	end := strings.IndexFunc(text, divides)
	if end < 0 {
		end = len(text)
	}
	word = strings.TrimRight(text[:end], " \t")
	switch {
	case isDictionary(text):
		return text, ""
	case text[0] == '"':
		if inside, _, closed := strings.Cut(text[1:], `"`); closed && endsAt(len(inside)+2) {
			word, end = inside, len(inside)+2
		}
	case text[0] == '(':
		if size := tupleSize(text); size > 0 && endsAt(size) {
			word, end = text[:size], size
		}
	}
	return word, strings.TrimLeft(text[min(end+1, len(text)):], " \t")
}
