// Package table reads edge lists, CSV and TSV, which all have a row for each
// edge, and writes the last two.
//
// From a sample of the first rows it chooses the separator, then the header, then
// the two ends. Each goes by the user's word, then the extension, then a header
// that is recognised as a whole, then the content. The rows are then read in one pass.
package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// isolated heads the column that is true in a row for a node without edges.
const isolated = "gp2_isolated"

// Settings override what would be detected. The zero value overrides nothing.
type Settings struct {
	Source, Target string // a heading, or a column's number from 1
	Header         *bool
	Comments       *bool // whether a row that starts like a comment is one
	Separator      rune
	Likely         []rune // the separators that the file's name suggests, the usual one first
}

func (s Settings) choosesEnds() bool { return s.Source != "" || s.Target != "" }

type reader struct {
	dialect
	layout
	doubts
	settings Settings
	d        *draft.Draft

	comments     rows // above the table
	sampledNames map[string]bool

	destinations       []destination
	numeric            []bool // for each column
	needed             int    // cells in a row
	isolated, edgeType int    // a column, or -1

	repeats  []int // lines that equal the header
	lastLine int
}

// Read adds the graph in src to d.
func Read(src *bufio.Reader, d *draft.Draft, settings Settings) error {
	text := &guard{src: src, line: 1, most: min(d.Limits.Expansion, 1<<20) * 1000}
	src = bufio.NewReader(text)
	head, err := readHead(src)
	if err != nil {
		return err
	}
	r, err := newReader(head, d, settings)
	if err != nil {
		return err
	}
	defer r.account()
	splitter := newSplitter(io.MultiReader(bytes.NewReader(head), src), r.dialect)
	for {
		data, err := splitter.next()
		if errors.Is(err, io.EOF) {
			return r.finish(text.last == '\n')
		} else if err != nil {
			return err
		}
		if r.lastLine = data.line; r.skips(data) {
			continue
		}
		if err := r.add(data); err != nil {
			return err
		}
	}
}

func newReader(head []byte, d *draft.Draft, settings Settings) (_ *reader, err error) {
	sample, rival := chooseSeparator(head, settings)
	r := &reader{dialect: sample.dialect, comments: sample.comments, settings: settings, d: d, sampledNames: map[string]bool{}}
	r.account()
	if err := r.checkDeclared(); err != nil {
		return nil, err
	}
	if r.layout, err = sample.layout(settings, d); err != nil {
		return nil, err
	}
	r.doubtSeparator(rival)
	for _, data := range r.data {
		r.sampledNames[data.cell(r.source)], r.sampledNames[data.cell(r.target)] = true, true
	}
	delete(r.sampledNames, "")
	d.Commas = draft.CommasPossible
	if r.separator == ';' {
		d.Commas = draft.CommasLikely
	}
	r.planColumns()
	return r, nil
}

// readHead reads the lines from which the layout is told, however many blank
// ones and comments precede them.
func readHead(src *bufio.Reader) ([]byte, error) {
	var head []byte
	for rows, line := 0, 1; rows < sampleRows; line++ {
		text, err := src.ReadBytes('\n')
		head = append(head, text...)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fault.Reading(line, err)
		}
		// Every name may start with a marker, and then the head must still end.
		if text := trim(string(text)); text != "" {
			if m := (row{cells: []string{text}}).marker(); m == noMarker || m == joinedMarker && len(head) > 1<<20 {
				rows++
			}
		}
	}
	return head, nil
}

func (r *reader) add(data row) error {
	if err := r.checkWidth(data); err != nil {
		return err
	}
	r.notice(data)
	from, to := data.cell(r.source), data.cell(r.target)
	alone := r.isolated >= 0 && strings.EqualFold(data.cell(r.isolated), "true") && to == ""
	if from == "" || to == "" && !alone {
		return fault.At(data.line, "the row lacks a source or a target: %s; delete it if it is a total or a note", r.show(data))
	}
	source, err := r.node(from, data.line)
	if err != nil {
		return err
	}
	if alone {
		return r.store(data, source, -1, -1)
	}
	target, err := r.node(to, data.line)
	if err != nil {
		return err
	}
	edge, err := r.d.Edge(source, target, data.line)
	if err != nil {
		return err
	}
	if edge == 0 {
		r.firstEdge = data.clone()
	}
	return r.store(data, source, target, edge)
}

func (r *reader) show(data row) string { return data.show(r.separator) }

func (r *reader) checkWidth(data row) error {
	have := len(data.cells)
	for have > r.width && data.cells[have-1] == "" {
		have--
	}
	switch {
	case data.arrow != noArrow && data.hasSecondArrow():
		return fault.At(data.line, "the line has a second arrow, but a row is one edge; inside digraph { }, it would be DOT")
	case r.separator == spaces && !r.hasHeader() && have > 3 && isDictionary(data.cells[have-1]) && !draft.IsNumber(data.cells[2]):
		return fault.At(data.line, "expected two names before the attributes, found %d words: %s; names with spaces need double quotes, or another separator", have-1, r.show(data))
	case r.needed <= have && have <= r.width:
		return nil
	case r.separator == spaces && have == 2 && r.width == 3 && !r.hasHeader():
		if r.shortLine == 0 {
			r.shortLine = data.line
		}
		return nil
	case r.separator == spaces && have == 3 && r.width == 2 && !r.hasHeader() && draft.IsNumber(data.cells[2]):
		// NetworkX leaves out the weights that an edge lacks.
		r.width, r.needed, r.shortLine = 3, 3, r.firstLine
		r.destinations = append(r.destinations, destination{column: r.d.EdgeAttributes.Column("column 3", "3", draft.Weight)})
		return nil
	case have < 2 && r.d.NumEdges() == 0:
		return fault.At(data.line, "expected a source and a target, found %s; --separator says what divides them", r.show(data))
	case have < r.needed:
		return fault.At(data.line, "expected %d fields, found %d: %s; is the file cut off?", r.needed, have, r.show(data))
	}
	return fault.At(data.line, "expected %d fields, found %d: %s; a name or number that holds %s needs double quotes", r.width, have, r.show(data), r.dialect)
}

func (r *reader) node(name string, line int) (draft.Node, error) {
	known := r.d.NumNodes()
	n, err := r.d.Node(name, line)
	if int(n) == known && !draft.IsNumber(name) {
		if r.oddNames++; r.oddNames == 1 {
			r.oddName = draft.Cell{Text: name, Line: line}
		}
	}
	return n, err
}

func (r *reader) store(data row, source, target draft.Node, edge int) error {
	for i, to := range r.destinations[:min(len(r.destinations), len(data.cells))] {
		cell := draft.Cell{Text: data.cell(i), Line: data.line}
		switch {
		case to.column == nil || cell.Text == "":
		case to.ofSource:
			to.column.Set(int(source), cell)
		case edge < 0:
		case to.ofTarget:
			to.column.Set(int(target), cell)
		case !r.hasHeader() && isDictionary(cell.Text):
			if !eachEntry(cell.Text, func(key, value string) {
				r.d.EdgeAttributes.Column(key).Set(edge, draft.Cell{Text: value, Line: data.line})
			}) {
				return fault.At(data.line, "the attributes %s are not closed; is the file cut off?", fault.Quote(cell.Text))
			}
		default:
			to.column.Set(edge, cell)
		}
	}
	return nil
}
