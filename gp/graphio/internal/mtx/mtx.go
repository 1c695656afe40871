// Package mtx reads a Matrix Market matrix as a graph with an edge for each entry.
package mtx

import (
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/lines"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// valueNames names an entry's values, by the banner's field type.
var valueNames = map[string][]string{
	"pattern":          {},
	"integer":          {draft.Weight},
	"unsigned-integer": {draft.Weight}, // SciPy's
	"real":             {draft.Weight},
	"double":           {draft.Weight},
	"complex":          {draft.Weight, "imaginary"},
}

type reader struct {
	*lines.Scanner
	d     *draft.Draft
	words []string

	dense    bool
	triangle bool // only the lower one is stored
	skew     bool // and not the diagonal
	values   []*draft.Column

	rows, columns, entries int64
	columnOffset           int64 // the number of nodes before the first column's
	row, column            int64 // of a dense matrix's next entry, from 0
}

// Read adds the graph in src to d.
func Read(src io.Reader, d *draft.Draft) error {
	r := &reader{Scanner: lines.NewScanner(src), d: d}
	d.Commas = draft.CommasPossible
	if err := r.banner(); err != nil {
		return err
	}
	if err := r.size(); err != nil {
		return err
	}
	sizeLine := r.Number
	found := int64(0)
	for ; r.next(); found++ {
		if found == r.entries {
			return fault.At(r.Number, "more than the %d entries that line %d declares", r.entries, sizeLine)
		}
		if err := r.entry(); err != nil {
			return err
		}
	}
	if err := r.Err(); err != nil || found == r.entries {
		return err
	}
	return fault.At(r.Number, "the file ends after %d of the %d entries that line %d declares; is it cut off?", found, r.entries, sizeLine)
}

func (r *reader) next() bool {
	for r.Scan() {
		if r.Text[0] != '%' {
			r.words = r.Words(r.words)
			return true
		}
		r.d.Skip(r.Number, "comment")
	}
	return false
}

func (r *reader) banner() error {
	if !r.Scan() && r.Err() != nil {
		return r.Err()
	}
	// The Network Repository writes one percent sign.
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(r.Text), "%")))
	if len(words) != 5 || words[0] != "matrixmarket" || words[1] != "matrix" {
		return fault.At(max(r.Number, 1), "expected a banner like \"%%%%MatrixMarket matrix coordinate real general\", found %s", fault.Quote(r.Text))
	}
	layout, symmetry := words[2], words[4]
	names, known := valueNames[words[3]]
	r.dense, r.triangle, r.skew = layout == "array", symmetry != "general", symmetry == "skew-symmetric"
	switch {
	case !r.dense && layout != "coordinate":
		return fault.At(r.Number, "expected coordinate or array, found %s", fault.Quote(layout))
	case !known || r.dense && len(names) == 0:
		return fault.At(r.Number, "expected real, integer, complex or, in a coordinate matrix, pattern; found %s", fault.Quote(words[3]))
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry):
		return fault.At(r.Number, "expected general, symmetric, skew-symmetric or hermitian, found %s", fault.Quote(symmetry))
	}
	if r.triangle {
		r.d.Undirected(r.Number)
	}
	for _, name := range names {
		r.values = append(r.values, r.d.EdgeAttributes.Column(name))
	}
	return nil
}

func (r *reader) size() (err error) {
	if !r.next() {
		if err := r.Err(); err != nil {
			return err
		}
		return fault.At(r.Number, "the file ends before the size line; is it cut off?")
	}
	fields, form := []*int64{&r.rows, &r.columns, &r.entries}, "ROWS COLUMNS ENTRIES"
	if r.dense {
		fields, form = fields[:2], "ROWS COLUMNS"
	}
	if len(r.words) != len(fields) {
		return fault.At(r.Number, "expected the size line, %q, found %s", form, fault.Quote(r.Text))
	}
	for i, field := range fields {
		if *field, err = r.Natural(r.words[i], "size"); err != nil {
			return err
		}
	}
	// Checking each side first keeps the sums below from overflowing.
	if err := r.d.Limits.CheckNodes(max(r.rows, r.columns), r.Number); err != nil {
		return err
	}
	if r.rows != r.columns {
		if r.triangle {
			return fault.At(r.Number, "a symmetric matrix must be square, and this one is %d by %d", r.rows, r.columns)
		}
		r.columnOffset = r.rows
		r.d.Warnf(r.Number, "the matrix is not square, so its rows become nodes 1 to %d and its columns nodes %d to %d", r.rows, r.rows+1, r.rows+r.columns)
	}
	if err := r.d.Number(r.columnOffset+r.columns, r.Number); err != nil {
		return err
	}
	switch {
	case !r.dense:
		return r.d.Limits.CheckEdges(r.entries, r.Number)
	case r.skew:
		r.entries, r.row = r.rows*(r.rows-1)/2, 1
	case r.triangle:
		r.entries = r.rows * (r.rows + 1) / 2
	default:
		r.entries = r.rows * r.columns
	}
	return nil
}

func (r *reader) entry() (err error) {
	indices := 2
	if r.dense {
		indices = 0
	}
	if want := indices + len(r.values); len(r.words) != want {
		return fault.At(r.Number, "expected %d fields, as the banner says, found %s", want, fault.Quote(r.Text))
	}
	values := r.words[indices:]
	for _, value := range values {
		if !isValue(value) {
			return fault.At(r.Number, "expected a number, found %s", fault.Quote(value))
		}
	}
	row, column := r.row, r.column
	if r.dense {
		r.advance()
		if !slices.ContainsFunc(values, func(value string) bool { return !draft.IsZero(value) }) {
			return nil
		}
	} else {
		if row, err = r.index(r.words[0], "row", r.rows); err != nil {
			return err
		}
		if column, err = r.index(r.words[1], "column", r.columns); err != nil {
			return err
		}
	}
	e, err := r.d.Edge(draft.Node(row), draft.Node(r.columnOffset+column), r.Number)
	for i, value := range values {
		r.values[i].Set(e, draft.Cell{Text: value, Line: r.Number})
	}
	return err
}

// advance steps down the stored part of each column in turn.
func (r *reader) advance() {
	if r.row++; r.row < r.rows {
		return
	}
	r.column++
	switch {
	case r.skew:
		r.row = r.column + 1
	case r.triangle:
		r.row = r.column
	default:
		r.row = 0
	}
}

func (r *reader) index(word, side string, count int64) (int64, error) {
	n, err := r.Natural(word, "row or column number")
	if err == nil && (n < 1 || n > count) {
		err = fault.At(r.Number, "there is no %s %d: the size line declares 1 to %d", side, n, count)
	}
	return n - 1, err
}

func isValue(word string) bool {
	return draft.IsNumber(word) || slices.Contains([]string{"inf", "infinity", "nan"}, strings.ToLower(strings.TrimLeft(word, "+-")))
}
