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
	known          bool // the header names both ends
	firstLine      int  // of the data
	width          int
	source, target int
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
	if l.header.cells == nil && settings.Source+settings.Target == "" && l.target > 1 {
		d.Warnf(l.firstLine, "empty columns are passed over, so edges run from column %d to column %d; --source and --target choose", l.source+1, l.target+1)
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
	return l.header.cell(column) != "" && (l.header.filled() == 2 || !isSerial(l.header.cell(column)))
}

// isSerial reports whether a heading is that of a column which only numbers the rows.
func isSerial(heading string) bool {
	return slices.Contains([]string{"id", "index", "edgeid", "linkid", "rowid", "unnamed0"}, draft.Key(heading))
}

func (l *layout) describe() string {
	if l.header.cells == nil {
		return "the table has no header, and its columns are 1 to " + strconv.Itoa(l.width)
	}
	return "the header is " + fault.Quote(strings.Join(l.header.cells, ", "))
}
