package table

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// refuseOtherTables names a table that has no row for each edge. Its first row
// after any titles is given.
func (s *sample) refuseOtherTables(first int, d *draft.Draft) error {
	const fix = "not a row for each edge; if it is not one, name the columns with --source and --target"
	table := s.rows[first:]
	for _, rs := range []rows{s.rows[max(first-1, 0):], table} {
		if rs.areLabelledMatrix() || rs.areMatrix() {
			return fault.At(rs[0].line, "this looks like an adjacency matrix, %s", fix)
		}
	}
	if s.separator == spaces && s.rows.areAdjacencyList() {
		return fault.At(s.rows[0].line, "this looks like an adjacency list, %s", fix)
	}
	if table.areNodes() {
		return fault.At(table[0].line, "this looks like a table of nodes, %s", fix)
	}
	if len(table) > 4 && table.areSquare() {
		d.Warnf(table[0].line, "each row is read as an edge from column 1 to column 2, though the table is square like an adjacency matrix; --source and --target choose")
	}
	return nil
}

// areAdjacencyList looks for "a: b c", where the first word is no row number.
func (rs rows) areAdjacencyList() bool {
	areNumbered := rs.areCounted() && rs.holdText(2)
	return !areNumbered && rs.all(func(r row) bool { return len(r.cells[0]) > 1 && strings.HasSuffix(r.cells[0], ":") })
}

func isBit(cell string) bool {
	return draft.IsNumber(cell) && (draft.IsZero(cell) || draft.Respell(cell) == "1")
}

// have reports whether all cells from a column on pass a test.
func (rs rows) have(from int, test func(string) bool) bool {
	return rs.all(func(r row) bool {
		return len(r.cells) > from && !slices.ContainsFunc(r.cells[from:], func(cell string) bool { return !test(cell) })
	})
}

// areSquare reports whether the rows are all numbers, and as many as their cells,
// for all that the sample shows.
func (rs rows) areSquare() bool {
	size := len(rs[0].cells)
	return (len(rs) == size || len(rs) >= sampleRows-preambleRows && size > len(rs)) &&
		rs.all(func(r row) bool { return len(r.cells) == size }) && rs.have(0, draft.IsNumber)
}

// areMatrix asks for more than a square, which three weighted edges make too.
func (rs rows) areMatrix() bool {
	size := len(rs[0].cells)
	if size > 3 && 3 <= len(rs) && len(rs) <= size && rs.have(0, isBit) {
		return true
	}
	if size < 3 || !rs.areSquare() {
		return false
	}
	hollow, symmetric := true, size > 3
	for i, r := range rs {
		hollow = hollow && draft.IsZero(r.cells[i])
		for j := range i {
			symmetric = symmetric && r.cells[j] == rs[j].cells[i]
		}
	}
	return hollow || symmetric || size >= 10 || rs.hold(0, draft.IsFraction) && rs.hold(1, draft.IsFraction)
}

// areLabelledMatrix reports whether the first row names the rows below it.
func (rs rows) areLabelledMatrix() bool {
	top, body := rs[0], rs[1:]
	if len(body) < 2 {
		return false
	}
	isEntry := func(cell string) bool { return cell == "" || cell == "-" || cell == "NA" || draft.IsNumber(cell) }
	if !slices.ContainsFunc(top.cells, draft.IsNumber) && len(top.cells) > 2 {
		// Names above the columns only, or two kinds of node.
		if len(body[0].cells) == len(top.cells) && body.areMatrix() || top.cells[0] == "" && len(top.cells) > 3 && body.have(1, isBit) && body.holdText(0) {
			return true
		}
	}
	names := top.cells
	if len(names) == len(body[0].cells) {
		names = names[1:] // the corner
	}
	if len(names) != len(body[0].cells)-1 || len(body) > len(names) || len(names) < 2 || len(names) == 2 && draft.IsNumber(names[0]) {
		return false
	}
	for i, r := range body {
		if r.cells[0] != names[i] {
			return false
		}
	}
	return top.cells[0] == "" && len(names) > 2 || body.have(1, isEntry) && (len(body) == len(names) || len(body) >= sampleRows-preambleRows)
}

var (
	nodeKeys       = []string{"id", "nodeid", "node", "vertex", "vertexid", "key", "name"}
	nodeProperties = []string{"label", "name", "title", "description", "lat", "latitude", "lon", "lng", "longitude", "color", "colour", "size", "timeset", "age", "gender"}
	// These could be nodes themselves, beside a name.
	nodeClasses = []string{"type", "group", "category", "class", "community"}
)

// areNodes reports whether the first row heads distinct keys and then properties,
// and no other column refers to them.
func (rs rows) areNodes() bool {
	keys, body := keysOf(rs[0]), rs[1:]
	key := slices.IndexFunc(rs[0].cells, func(cell string) bool { return cell != "" })
	if key+1 == len(keys) || !slices.Contains(nodeKeys, keys[key]) || len(body) > 0 && !body.differ(key) {
		return false
	}
	next := keys[key+1]
	isPlace := next == "x" && body.hold(key+1, draft.IsFraction)
	if !isPlace && !slices.Contains(nodeProperties, next) && (keys[key] == "name" || !slices.Contains(nodeClasses, next)) {
		return false
	}
	for column := key + 2; column < min(len(keys), 100); column++ {
		if body.holdText(column) && !slices.Contains(nodeProperties, keys[column]) && (body.share(key, column) || body.share(key+1, column)) {
			return false
		}
	}
	return true
}
