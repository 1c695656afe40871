package table

import (
	"bufio"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/lines"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// Separators that are not one character.
const (
	spaces = ' ' // any run of spaces and tabs
	arrows = -1  // one arrow, between names that may hold spaces
	gaps   = -2  // two spaces or more, between aligned names that may hold one
)

// A dialect says how lines are split into cells.
type dialect struct {
	separator rune
	brackets  bool // NetworkX's tuples and dictionaries hold commas without quotes
	tuples    bool // each row is in brackets, as Python prints an edge
	arrowed   bool // a column of arrows stands between the ends
}

func (d dialect) String() string {
	if name, ok := map[rune]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", spaces: "spaces", arrows: "arrows", gaps: "runs of spaces"}[d.separator]; ok {
		return name
	}
	return fault.Quote(string(d.separator))
}

// A splitter divides a text into rows. It follows RFC 4180, but a quote that does
// not enclose a whole field is text, wherever in the file it stands.
type splitter struct {
	dialect
	src   *bufio.Reader
	line  int
	ahead []string // lines that were read too early
	row   row
}

func newSplitter(src io.Reader, d dialect) *splitter {
	return &splitter{dialect: d, src: bufio.NewReader(src)}
}

// next returns a row, which is valid until the next call, or io.EOF.
func (s *splitter) next() (row, error) {
	for {
		text, err := s.readLine()
		if err != nil {
			return row{}, err
		}
		trimmed := trim(text)
		s.row = row{cells: s.row.cells[:0], line: s.line, indented: strings.HasPrefix(text, " "), isRule: s.isRule(trimmed)}
		switch {
		case trimmed == "":
		case s.separator == arrows:
			s.splitAtArrow(trimmed)
		case s.separator == gaps:
			for cell := range strings.SplitSeq(strings.ReplaceAll(trimmed, "\t", "  "), "  ") {
				if cell != "" {
					s.addName(cell)
				}
			}
		case s.tuples && tupleRow.MatchString(trimmed):
			for cell := range strings.SplitSeq(tupleRow.FindStringSubmatch(trimmed)[1], ",") {
				s.add(pythonValue(cell), false)
			}
		case s.separator == spaces || s.brackets:
			s.splitWords(trimmed)
		default:
			if err := s.splitFields(text); err != nil {
				return row{}, err
			}
		}
		if s.separator == spaces || s.arrowed {
			s.row.dropArrow()
		}
		if s.row.filled() > 0 {
			return s.row, nil
		}
	}
}

func trim(text string) string { return strings.TrimFunc(text, lines.IsSpace) }

func (s *splitter) readLine() (string, error) {
	if len(s.ahead) > 0 {
		text := s.ahead[0]
		s.ahead = s.ahead[1:]
		s.line++
		return text, nil
	}
	text, err := s.src.ReadString('\n')
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return "", fault.Reading(s.line+1, err)
	case text == "":
		return "", io.EOF
	}
	s.line++
	return strings.TrimSuffix(text, "\n"), nil
}

var (
	rowCount = regexp.MustCompile(`^\(\d+ rows?( affected)?\)$`)
	tupleRow = regexp.MustCompile(`^[(\[]([^()\[\]{}]+,[^()\[\]{}]+)[)\]],?$`)
	fence    = regexp.MustCompile("^```+[a-z]*$")
)

// isRule reports whether a line only decorates a printed table.
func (s *splitter) isRule(text string) bool {
	if strings.HasPrefix(text, "```") {
		return fence.MatchString(text)
	}
	if text == "" || text[0] >= '0' && text[0] <= '9' || text[0] >= 'A' && text[0] <= 'z' {
		return false
	}
	strokes := "-= \t" + string(s.separator)
	if s.separator == '|' || s.separator == spaces || s.separator < 0 {
		if text[0] == '(' {
			return rowCount.MatchString(text)
		}
		strokes += "+|:─━═┼┬┴├┤┌┐└┘"
	}
	return strings.Trim(text, strokes) == "" && (strings.Contains(text, "--") || strings.Contains(text, "==") || strings.ContainsAny(text, "─━═") || text[0] == '|' && strings.Contains(text, "-"))
}

func (s *splitter) add(cell string, quoted bool) {
	if quoted {
		s.row.quoted |= 1 << len(s.row.cells)
	}
	s.row.cells = append(s.row.cells, cell)
}

// addName adds a text that may be in quotes, though it needs none.
func (s *splitter) addName(text string) {
	text = trim(text)
	if word, rest, quoted := cutWord(text+" ", spaces); quoted && rest == "" {
		s.add(word, true)
	} else {
		s.add(text, false)
	}
}

func (s *splitter) splitFields(text string) error {
	separator := string(s.separator)
	for more := true; more; {
		s.row.padded = s.row.padded || len(s.row.cells) > 0 && strings.HasPrefix(text, " ")
		text = s.skipPadding(text)
		cell, quoted := "", false
		if strings.HasPrefix(text, `"`) {
			var err error
			if cell, text, quoted, err = s.cutQuoted(text); err != nil {
				return err
			}
			s.row.strayQuote = s.row.strayQuote || !quoted
		}
		var plain string
		if plain, text, more = strings.Cut(text, separator); !quoted {
			cell = plain
		}
		s.add(trim(cell), quoted)
	}
	return nil
}

func (s *splitter) skipPadding(text string) string {
	return strings.TrimLeftFunc(text, func(c rune) bool { return c != s.separator && lines.IsSpace(c) })
}

func (s *splitter) endsField(rest string) bool {
	rest = s.skipPadding(rest)
	return rest == "" || strings.HasPrefix(rest, string(s.separator))
}

// closingQuote returns the index of the first quote that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if i++; i == len(text) || text[i] != '"' {
				return i - 1
			}
		}
	}
	return -1
}

func unquote(inside string) string { return strings.ReplaceAll(inside, `""`, `"`) }

// cutQuoted splits off the field that a quote opens. If it opens none, rest is all of text.
func (s *splitter) cutQuoted(text string) (cell, rest string, quoted bool, _ error) {
	inside := text[1:]
	switch end := closingQuote(inside); {
	case end >= 0 && s.endsField(inside[end+1:]):
		return unquote(inside[:end]), inside[end+1:], true, nil
	case end >= 0 || len(s.row.cells) > 0 && s.row.marker() == spacedMarker:
		return "", text, false, nil
	}

	// The field goes on below, unless the quote is text.
	taken, end, opened := []string{inside}, -1, s.line
	for end < 0 {
		line, err := s.readLine()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", "", false, err
		}
		taken, end = append(taken, line), closingQuote(line)
	}
	last := len(taken) - 1
	closed := end >= 0 && s.endsField(taken[last][end+1:])
	separator := string(s.separator)
	width := len(s.row.cells) + strings.Count(inside, separator)
	areRows := width > 0 && (!closed || strings.Contains(inside+taken[last][:end], separator) || last > 1)
	for _, line := range taken[1:] {
		areRows = areRows && (line == "" || strings.Count(line, separator) == width)
	}
	switch {
	// Most tools that write tabs never quote.
	case s.separator == '\t' && (areRows || !closed && end >= 0):
		s.ahead, s.line = append(taken[1:], s.ahead...), opened
		return "", text, false, nil
	case !closed:
		return "", "", false, fault.At(opened, "the quote that starts %s is not closed; is one missing, or the file cut off?", fault.Quote(text))
	}
	rest, taken[last] = taken[last][end+1:], taken[last][:end]
	s.row.swallows = s.row.swallows || areRows
	return unquote(strings.Join(taken, "\n")), rest, true, nil
}

func (s *splitter) splitWords(text string) {
	for text != "" {
		word, rest, quoted := cutWord(text, s.separator)
		if word == "#" && !quoted && len(s.row.cells) > 0 {
			return
		}
		s.add(word, quoted)
		text = rest
	}
}

// cutWord splits off a word, a "quoted name", or NetworkX's (0, 1) or {'key': value}.
func cutWord(text string, separator rune) (word, rest string, quoted bool) {
	divides := func(c rune) bool { return c == separator || separator == spaces && c == '\t' }
	endsAt := func(i int) bool { return i == len(text) || divides(rune(text[i])) }
	end := strings.IndexFunc(text, divides)
	if end < 0 {
		end = len(text)
	}
	word = strings.TrimRight(text[:end], " \t")
	switch {
	case isDictionary(text):
		return text, "", false
	case text[0] == '"':
		if size := closingQuote(text[1:]); size >= 0 && endsAt(size+2) {
			word, end, quoted = unquote(text[1:size+1]), size+2, true
		}
	case text[0] == '(':
		if size := tupleSize(text); size > 0 && endsAt(size) {
			word, end = text[:size], size
		}
	}
	return word, strings.TrimLeft(text[min(end+1, len(text)):], " \t"), quoted
}
