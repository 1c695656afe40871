package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/fault"
)

// A layout says where a table's edges are.
type layout struct {
	header         row  // without cells if there is none
	known          bool // the header names both ends
	firstLine      int  // of the data
	width          int
	source, target int
}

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
	for _, heading := range e.headings {
		// "Source ID", "FromNodeId", "node1": a heading and a word for a node.
		for _, form := range []string{"", "id", "nid", "nodeid", "node", "vertex", "name"} {
			if i := slices.IndexFunc(header.cells, func(cell string) bool {
				key := draft.Key(cell)
				return key == form+heading && !draft.IsNumber(key) || key == heading+form && !draft.IsNumber(heading)
			}); i >= 0 {
				return i
			}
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
		if s.separator == spaces && len(r.cells) != s.width || len(r.cells) > widestHeader {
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

// widestHeader bounds the work of looking for one.
const widestHeader = 1 << 14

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
	if slices.ContainsFunc(header.cells, draft.IsNumber) && numericColumn(header, s.rows[i+1:]) < 0 && len(s.rows) > i+1 {
		return false
	}
	if i == 0 && draft.Key(header.cells[source]) == "source" && draft.Key(header.cells[target]) == "target" || numericColumn(header, s.rows[i+1:]) >= 0 {
		return true
	}
	for j, r := range s.rows {
		ends := []string{r.cell(source), r.cell(target)}
		if j != i && !slices.Equal(r.cells, header.cells) && (slices.Contains(ends, header.cells[source]) || slices.Contains(ends, header.cells[target])) {
			return false
		}
	}
	above := s.rows[:i]
	amidEdges := i > 0 && header.line == above[i-1].line+1 && !slices.ContainsFunc(above, func(r row) bool { return r.filled() != header.filled() })
	return !amidEdges || draft.Key(header.cells[source]) == "source"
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
		if len(r.cells) < s.width && i+1 < len(s.rows) && !s.looksLikeEdge(i) || r.filled() < 2 {
			continue
		}
		hasNumber := slices.ContainsFunc(r.cells, draft.IsNumber)
		isTitle := i+1 < len(s.rows) && (len(r.cells) != s.width || r.filled() < s.rows[i+1].filled() && s.rows[i+1].line > r.line+1)
		if isTitle && !s.looksLikeEdge(i) {
			continue
		}
		return i, !hasNumber && numericColumn(r, s.rows[i+1:]) >= 0
	}
	return 0, false
}

// looksLikeEdge reports whether a row of unusual shape has numbers for its ends,
// or names that other rows use.
func (s *sample) looksLikeEdge(i int) bool {
	r := s.rows[i]
	if r.filled() < 2 {
		return false
	}
	return draft.IsNumber(r.cell(0)) && draft.IsNumber(r.cell(1)) || slices.ContainsFunc(s.rows[i+1:], func(other row) bool {
		return len(other.cells) == s.width && (other.cells[0] == r.cells[0] || other.cells[0] == r.cells[1] || other.cells[1] == r.cells[1])
	})
}

func (s *sample) layout(settings Settings, d *draft.Draft) (layout, error) {
	if len(s.rows) == 0 {
		return layout{source: 0, target: 1, width: 2}, nil
	}
	if err := s.refuseMatrix(settings); err != nil {
		return layout{}, err
	}
	first, isHeader := s.knownHeader(settings), true
	l := layout{known: first >= 0, width: max(s.width, 2)}
	if !l.known {
		first, isHeader = s.start()
	}
	if settings.Header != nil {
		isHeader = *settings.Header
	}
	l.firstLine = s.rows[first].line
	// Above a known header, only what has the shape of an edge deserves a word.
	if slices.ContainsFunc(s.rows[:first], func(r row) bool { return !l.known || r.filled() >= s.rows[first].filled() }) {
		d.Warnf(s.rows[0].line, "the lines above line %d are taken for a title, and skipped", l.firstLine)
	}
	data := s.rows[first:]
	if isHeader {
		l.header, data = data[0], data[1:]
		l.width = len(l.header.cells)
		l.firstLine++
	} else {
		l.header = s.commentedHeader()
	}
	return l, l.findEnds(settings, data, d)
}

// commentedHeader returns the names in a last comment like "# from to weight".
func (s *sample) commentedHeader() row {
	if len(s.comments) == 0 {
		return row{}
	}
	last := s.comments[len(s.comments)-1]
	cells := slices.Clone(last.cells)
	if cells[0] = strings.TrimLeft(cells[0], "#% "); cells[0] == "" {
		cells = cells[1:]
	}
	header := row{cells, last.line}
	if len(cells) != s.width || sourceEnd.find(header, "") != 0 || targetEnd.find(header, "") != 1 {
		return row{}
	}
	return header
}

func (s *sample) refuseMatrix(settings Settings) error {
	top := s.rows[0]
	if settings.Source != "" || settings.Target != "" || len(s.rows) < 3 || len(top.cells) < 3 {
		return nil
	}
	labelled := top.cells[0] == "" && top.cells[1] == s.rows[1].cell(0) && top.cells[2] == s.rows[2].cell(0) && len(s.rows) == min(len(top.cells), len(s.rows)) && len(top.cells) > 3
	bits := len(top.cells) > 3 && len(s.rows) <= len(top.cells) && !slices.ContainsFunc(s.rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "0" && cell != "1" })
	})
	if labelled || bits {
		return fault.At(top.line, "this looks like an adjacency matrix, not a row for each edge; if it is not one, name the columns with --source and --target")
	}
	return nil
}

func (l *layout) findEnds(settings Settings, data []row, d *draft.Draft) error {
	line := max(l.header.line, l.firstLine-1, 1)
	l.source, l.target = sourceEnd.find(l.header, settings.Source), targetEnd.find(l.header, settings.Target)
	for _, e := range []struct {
		end
		chosen        string
		column, other int
	}{{sourceEnd, settings.Source, l.source, l.target}, {targetEnd, settings.Target, l.target, l.source}} {
		switch {
		case e.chosen != "" && (e.column < 0 || e.column >= l.width):
			return fault.At(line, "--%s: there is no column %s; %s", e.flag, fault.Quote(e.chosen), l.describe())
		case e.column < 0 && e.other >= 0 && settings.Source+settings.Target == "":
			return fault.At(line, "no column is headed as the edges' %s, so name one with --%[1]s; %s", e.flag, l.describe())
		}
	}
	guessed := l.source < 0 || l.target < 0
	for _, column := range []*int{&l.source, &l.target} {
		for i := 0; *column < 0 && i < l.width; i++ {
			if i != l.source && i != l.target && l.couldBeEnd(i, data) {
				*column = i
			}
		}
		if *column < 0 {
			return fault.At(max(line, l.firstLine), "expected a source and a target on each line; %s, and --separator says what divides them", l.describe())
		}
	}
	if l.source == l.target {
		return fault.At(line, "column %d cannot be both the source and the target", l.source+1)
	}
	if guessed && l.header.cells != nil {
		d.Warnf(line, "no heading says which columns are the ends, so edges run from %s to %s; --source and --target choose, and --header no reads this line as an edge",
			fault.Quote(l.header.cell(l.source)), fault.Quote(l.header.cell(l.target)))
	}
	return nil
}

// couldBeEnd passes over empty columns and row numbers.
func (l *layout) couldBeEnd(column int, data []row) bool {
	if l.header.cells == nil {
		return l.width == 2 || slices.ContainsFunc(data, func(r row) bool { return r.cell(column) != "" })
	}
	key := draft.Key(l.header.cell(column))
	return l.header.cell(column) != "" && (l.header.filled() == 2 || key != "id" && key != "index")
}

func (l *layout) describe() string {
	if l.header.cells == nil {
		return "the table has no header, and its columns are 1 to " + strconv.Itoa(l.width)
	}
	return "the header is " + fault.Quote(strings.Join(l.header.cells, ", "))
}
