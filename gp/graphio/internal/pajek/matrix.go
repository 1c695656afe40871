package pajek

import (
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A matrix is a *Matrix section. Its entries are counted, as a long row may take several lines.
type matrix struct {
	line          int
	rows, columns int64
	found         int64
	tooWide       bool
}

// beginMatrix gives a two-mode network the first mode for rows and the second for columns.
func (r *reader) beginMatrix() {
	r.matrix = matrix{line: r.Number, rows: r.nodes, columns: r.nodes}
	if r.firstMode > 0 {
		r.matrix.rows, r.matrix.columns = r.firstMode, r.nodes-r.firstMode
	}
}

func (r *reader) entries() error {
	m := &r.matrix
	for start := m.found; r.words.rest != ""; m.found++ {
		value := r.words.next()
		switch {
		case r.firstMode > 0 && m.columns > 0 && m.found-start == m.columns && start%m.columns == 0:
			if !m.tooWide {
				r.d.Warnf(r.Number, "the rows have more than the %d entries of the second mode, and the rest are skipped", m.columns)
			}
			m.tooWide = true
			return nil
		case !draft.IsNumber(value):
			return fault.At(r.Number, "expected a number, found %s", fault.Quote(value))
		case m.found == m.rows*m.columns:
			return fault.At(r.Number, "more than the %d by %d entries of the matrix on line %d", m.rows, m.columns, m.line)
		case draft.IsZero(value):
			continue
		}
		e, err := r.connect(draft.Node(m.found/m.columns), draft.Node(r.firstMode+m.found%m.columns), r.relation)
		if err != nil {
			return err
		}
		r.set(&r.d.EdgeAttributes, draft.Weight, e, value)
	}
	return nil
}

func (r *reader) endMatrix() error {
	if m := r.matrix; m.found < m.rows*m.columns {
		return fault.At(r.Number, "the matrix on line %d ends after %d of its %d by %d entries; is it cut off?", m.line, m.found, m.rows, m.columns)
	}
	return nil
}
