// Package table reads edge lists, CSV and TSV, which all have a row for each
// edge, and writes the last two.
package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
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
	Separator      rune
	Likely         rune // the separator that the file's name suggests
}

// A destination is where a column's cells go.
type destination struct {
	column   *draft.Column // nil for nowhere
	ofSource bool
	ofTarget bool
}

type reader struct {
	layout
	separator      rune
	rows, comments []row // of the sample
	d              *draft.Draft
	destinations   []destination
	needed         int // cells in a row
	isolated       int // a column, or -1

	firstEdge row
	lastLine  int
	shortLine int // the first without its weight
	oddName   draft.Cell
	oddNames  int
}

// Read adds the graph in src to d.
func Read(src *bufio.Reader, d *draft.Draft, settings Settings) error {
	text := &guard{src: src, line: 1, most: min(d.Limits.Expansion, 1<<20) * 1000}
	src = bufio.NewReader(text)
	head, err := readHead(src)
	if err != nil {
		return err
	}
	sample := chooseSample(head, settings)
	r := &reader{separator: sample.separator, rows: sample.rows, comments: sample.comments, d: d}
	if err := r.checkDeclared(); err != nil {
		return err
	}
	if r.layout, err = sample.layout(settings, d); err != nil {
		return err
	}
	d.Commas = draft.CommasPossible
	if r.separator == ';' {
		d.Commas = draft.CommasLikely
	}
	r.planColumns()

	next := newSplitter(io.MultiReader(bytes.NewReader(head), src), r.separator, sample.quoting)
	for {
		row, err := next()
		if errors.Is(err, io.EOF) {
			return r.finish(settings, text.last == '\n')
		}
		if err == nil {
			err = r.add(row)
		}
		if err != nil {
			return err
		}
	}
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
		if text = bytes.TrimSpace(text); len(text) > 0 && !bytes.HasPrefix(text, []byte("# ")) && text[0] != '%' {
			rows++
		}
	}
	return head, nil
}

func (r *reader) planColumns() {
	r.isolated = slices.Index(r.header.cells, isolated)
	r.needed = r.width
	for r.header.cells != nil && r.needed > 0 && r.header.cell(r.needed-1) == "" {
		r.needed--
	}
	r.destinations = make([]destination, r.width)
	var others []int
	for i := range r.destinations {
		heading := r.header.cell(i)
		prefix, attribute, _ := strings.Cut(strings.ToLower(heading), "_")
		switch {
		case i == r.source || i == r.target || i == r.isolated || r.isRowNumbers(i):
		case (prefix == "source" || prefix == "target") && r.d.NodeAttributes.Wants(attribute) && !r.d.EdgeAttributes.Chosen(heading):
			r.destinations[i] = destination{r.d.NodeAttributes.Column(attribute), prefix == "source", prefix == "target"}
		default:
			others = append(others, i)
		}
	}
	weight := r.weightColumn(others)
	for _, i := range others {
		name, aliases := r.header.cell(i), []string{strconv.Itoa(i + 1)}
		if name == "" || r.d.EdgeAttributes.Has(name) {
			name = "column " + aliases[0]
		}
		if i == weight {
			aliases = append(aliases, draft.Weight)
		}
		r.destinations[i].column = r.d.EdgeAttributes.Column(name, aliases...)
	}
}

// isRowNumbers reports whether a column is a data frame's row numbers, which have no heading.
func (r *reader) isRowNumbers(column int) bool {
	return column == 0 && r.header.cells != nil && r.header.cells[0] == ""
}

// weightColumn returns the column that is the weight without being headed so,
// or -1: the first beside the ends if there is no header, else the only one, if
// it holds numbers.
func (r *reader) weightColumn(others []int) int {
	if r.header.cells == nil {
		if i := slices.IndexFunc(others, func(i int) bool { return i > min(r.source, r.target) }); i >= 0 {
			return others[i]
		}
		return -1
	}
	others = slices.DeleteFunc(slices.Clone(others), func(i int) bool { return r.header.cell(i) == "" || isSerial(r.header.cell(i)) })
	if len(others) != 1 || draft.IsLabelName(r.header.cell(others[0])) {
		return -1
	}
	probe := row{cells: make([]string, others[0]+1)}
	probe.cells[others[0]] = "heading"
	if numericColumn(probe, slices.DeleteFunc(slices.Clone(r.rows), func(data row) bool { return data.line < r.firstLine })) < 0 {
		return -1
	}
	return others[0]
}

func (r *reader) add(data row) error {
	r.lastLine = data.line
	// Files that were joined repeat their header.
	if data.line < r.firstLine || data.isComment(r.separator) || slices.Equal(data.cells, r.header.cells) && r.isolated < 0 {
		return nil
	}
	from, to := data.cell(r.source), data.cell(r.target)
	if err := r.checkWidth(data); err != nil {
		return err
	}
	if from == "" && to == "" && data.line == r.firstLine && !slices.ContainsFunc(data.cells, draft.IsNumber) {
		return nil // units, under the header
	}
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

func (r *reader) show(data row) string {
	return fault.Quote(strings.Join(data.cells, string(r.separator)))
}

func (r *reader) checkWidth(data row) error {
	have := len(data.cells)
	for have > r.width && data.cells[have-1] == "" {
		have--
	}
	switch {
	case r.separator == spaces && r.header.cells == nil && have > 3 && isDictionary(data.cells[have-1]) && !draft.IsNumber(data.cells[2]):
		return fault.At(data.line, "expected two names before the attributes, found %d words: %s; names with spaces need double quotes, or another separator", have-1, r.show(data))
	case r.needed <= have && have <= r.width:
		return nil
	case r.separator == spaces && have == 2 && r.width == 3 && r.header.cells == nil:
		if r.shortLine == 0 {
			r.shortLine = data.line
		}
		return nil
	case r.separator == spaces && have == 3 && r.width == 2 && r.header.cells == nil && draft.IsNumber(data.cells[2]):
		// NetworkX leaves out the weights that an edge lacks.
		r.width, r.needed, r.shortLine = 3, 3, r.firstLine
		r.destinations = append(r.destinations, destination{column: r.d.EdgeAttributes.Column("column 3", "3", draft.Weight)})
		return nil
	case have < 2 && r.d.NumEdges() == 0:
		return fault.At(data.line, "expected a source and a target, found %s; --separator says what divides them", r.show(data))
	case have < r.needed:
		return fault.At(data.line, "expected %d fields, found %d: %s; is the file cut off?", r.needed, have, r.show(data))
	}
	return fault.At(data.line, "expected %d fields, found %d: %s; a name or number that holds the separator needs double quotes", r.width, have, r.show(data))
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
		case r.header.cells == nil && isDictionary(cell.Text):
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
