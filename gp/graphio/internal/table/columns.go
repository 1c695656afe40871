package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// A destination is where a column's cells go.
type destination struct {
	column   *draft.Column // nil for nowhere
	ofSource bool
	ofTarget bool
}

func (r *reader) planColumns() {
	r.isolated = slices.Index(r.header.cells, isolated)
	r.edgeType = slices.Index(keysOf(r.header), "type")
	r.needed = r.width
	for r.hasHeader() && r.needed > 0 && r.header.cell(r.needed-1) == "" {
		r.needed--
	}
	r.destinations = make([]destination, r.width)
	var others []int
	for i := range r.destinations {
		r.numeric = append(r.numeric, r.data.holdNumbers(i))
		heading := r.header.cell(i)
		prefix, attribute, _ := strings.Cut(strings.ToLower(heading), "_")
		switch {
		case i == r.source || i == r.target || i == r.isolated || i == 0 && r.rowNumbers:
		case (prefix == "source" || prefix == "target") && r.d.NodeAttributes.Wants(attribute) && !r.d.EdgeAttributes.Chosen(heading):
			// Such a column stays with its namesake if the user turns the edges round.
			ofSource := (prefix == "source") != (draft.Key(r.header.cell(r.source)) == "target" || draft.Key(r.header.cell(r.target)) == "source")
			r.destinations[i] = destination{r.d.NodeAttributes.Column(attribute), ofSource, !ofSource}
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

// weightColumn returns the column that is the weight without being headed so,
// or -1: the first beside the ends if there is no header, else the only one, if
// it holds numbers.
func (r *reader) weightColumn(others []int) int {
	if !r.hasHeader() {
		if i := slices.IndexFunc(others, func(i int) bool { return i > min(r.source, r.target) }); i >= 0 {
			return others[i]
		}
		return -1
	}
	others = slices.DeleteFunc(slices.Clone(others), func(i int) bool { return r.header.cell(i) == "" || isSerial(r.header.cell(i)) })
	if len(others) != 1 || draft.IsLabelName(r.header.cell(others[0])) || !r.numeric[others[0]] {
		return -1
	}
	return others[0]
}

// account tells a user who asks what became of each column.
func (r *reader) account() {
	a := r.d.Account
	if a == nil {
		return
	}
	a.Separator, a.HeaderLine, a.Columns = r.String(), r.header.line, nil
	for i, to := range r.destinations {
		use := "not used"
		switch {
		case i == r.source:
			use = "source"
		case i == r.target:
			use = "target"
		case i == r.isolated:
			use = "marks a node without edges"
		case i == 0 && r.rowNumbers && r.data.all(func(data row) bool { return data.cells[0] != "" }):
			use = "row numbers"
		case to.ofSource:
			use = "attribute of the source"
		case to.ofTarget:
			use = "attribute of the target"
		case to.column != nil && slices.ContainsFunc(r.data, func(data row) bool { return data.cell(i) != "" }):
			use = "attribute of the edge"
		}
		a.Columns = append(a.Columns, draft.ColumnUse{Heading: r.header.cell(i), Use: use})
	}
}
