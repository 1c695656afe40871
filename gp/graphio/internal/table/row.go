package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// A row has the trimmed cells of a line that is not blank.
type row struct {
	cells  []string
	line   int
	quoted uint64 // a bit for each of the first cells

	indented   bool
	padded     bool // a space follows some separator, as in prose
	isRule     bool // such as ---+--- under a header
	strayQuote bool // a cell starts with a quote that does not enclose it
	swallows   bool // a quoted cell takes in lines that look like rows
	arrow      direction
}

func (r row) clone() row {
	r.cells = slices.Clone(r.cells)
	return r
}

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
	if 0 <= i && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r row) isQuoted(i int) bool { return r.quoted>>i&1 == 1 }

// rows answer questions about what a column holds.
type rows []row

func (rs rows) count(test func(row) bool) (passed int) {
	for _, r := range rs {
		if test(r) {
			passed++
		}
	}
	return passed
}

// most reports whether more than half of the rows pass a test.
func (rs rows) most(test func(row) bool) bool { return 2*rs.count(test) > len(rs) }

// all reports whether there are rows, and all pass a test.
func (rs rows) all(test func(row) bool) bool {
	return len(rs) > 0 && !slices.ContainsFunc(rs, func(r row) bool { return !test(r) })
}

// hold reports whether nearly all of a column's values, in the first rows, pass a test.
func (rs rows) hold(column int, test func(string) bool) bool {
	passed, failed := 0, 0
	for _, r := range rs[:min(len(rs), 50)] {
		if cell := r.cell(column); cell != "" && test(cell) {
			passed++
		} else if cell != "" {
			failed++
		}
	}
	return passed > 4*failed
}

func (rs rows) holdNumbers(column int) bool { return rs.hold(column, draft.IsNumber) }

func (rs rows) holdText(column int) bool { return rs.hold(column, isText) }

func isText(cell string) bool { return !draft.IsNumber(cell) && !isDictionary(cell) }

// share reports whether two columns have a value in common, as the ends of most graphs do.
func (rs rows) share(a, b int) bool {
	values := map[string]bool{}
	for _, r := range rs {
		values[r.cell(a)] = true
	}
	return slices.ContainsFunc(rs, func(r row) bool { return r.cell(b) != "" && values[r.cell(b)] })
}

// differ reports whether no two rows have the same value in a column.
func (rs rows) differ(column int) bool {
	seen := map[string]bool{}
	return rs.all(func(r row) bool {
		repeated := seen[r.cell(column)]
		seen[r.cell(column)] = true
		return !repeated
	})
}

// areHeadedBy reports whether some column has text in top and numbers below it.
func (rs rows) areHeadedBy(top row) bool {
	for column, heading := range top.cells {
		if heading != "" && !draft.IsNumber(heading) && rs.holdNumbers(column) {
			return true
		}
	}
	return false
}

// areCounted reports whether the first column numbers the rows from 0 or 1.
func (rs rows) areCounted() bool {
	number := func(i int) string { return strings.TrimRight(rs[i].cell(0), ".:)") }
	for i := range rs {
		if first := number(0); first != "0" && first != "1" || number(i) != strconv.Itoa(int(first[0]-'0')+i) {
			return false
		}
	}
	return len(rs) > 1
}
