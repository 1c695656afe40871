package table

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A tally counts the rows that deserve one kind of warning.
type tally struct {
	count int
	first row
}

func (t *tally) add(r row) {
	if t.count++; t.count == 1 {
		t.first = r.clone()
	}
}

// doubts are what the rows leave open, to be told once each.
type doubts struct {
	markedEdges, doubtfulComments tally
	repeatedEdges, skippedRepeats tally
	skippedRules                  tally
	strayQuotes, swallowedRows    tally

	firstEdge row
	shortLine int // the first without its weight
	oddName   draft.Cell
	oddNames  int
}

func (r *reader) doubtSeparator(rival *sample) {
	if len(r.data) == 0 {
		return
	}
	first := r.data[0]
	switch {
	case rival != nil:
		r.d.Warnf(first.line, "columns are taken to be divided by %s, which makes the first edge %s, though %s would do too; --separator chooses", r.dialect, r.showEdge(first), rival.dialect)
	case r.separator == arrows && r.data.all(func(data row) bool { return !strings.Contains(data.cell(0), " ") }):
		if i := slices.IndexFunc(r.data, func(data row) bool { return strings.Contains(data.cell(1), " ") }); i >= 0 {
			r.d.Warnf(r.data[i].line, "%s is read as one name with spaces; --separator space divides it", fault.Quote(r.data[i].cell(1)))
		}
	case r.separator != spaces || r.hasHeader() || r.rowNumbers || r.settings.Separator != 0 || r.settings.choosesEnds() || r.data.most(row.hasNumberedEnds):
	default:
		i := slices.IndexFunc(r.data, func(data row) bool { return len(data.cells) > 2 && isText(data.cells[2]) && data.quoted == 0 })
		if i >= 0 && !r.data.holdNumbers(2) {
			r.d.Warnf(r.data[i].line, "%s is read as the edge %s; names with spaces need double quotes, and --separator space says that there are none", r.show(r.data[i]), r.showEdge(r.data[i]))
		}
	}
}

func (r *reader) showEdge(data row) string {
	return fault.Quote(data.cell(r.source)) + " -> " + fault.Quote(data.cell(r.target))
}

// notice keeps what a row says beside its cells.
func (r *reader) notice(data row) {
	if data.strayQuote && r.separator != '\t' {
		r.strayQuotes.add(data)
	}
	if data.swallows {
		r.swallowedRows.add(data)
	}
	// Gephi has a column for it.
	if data.arrow == bothWays || strings.EqualFold(data.cell(r.edgeType), "undirected") {
		r.d.Undirected(data.line)
	}
}

func (r *reader) reportRows() {
	for _, doubt := range []struct {
		tally
		what, fix string
	}{
		{r.markedEdges, "starts like a comment, but is read as an edge", "--comments yes skips such lines"},
		{r.doubtfulComments, "could be an edge, but is skipped as a comment", "--comments no reads such lines"},
		{r.repeatedEdges, "repeats the header, but is read as an edge", "delete it if it is none"},
		{r.skippedRepeats, "repeats the header, and is skipped", "if it is an edge, put its source in quotes"},
		{r.skippedRules, "is skipped as a rule across the table", "if it is an edge, put its source in quotes"},
		{r.strayQuotes, "has a quote that does not enclose its field, and is kept as text", "inside a quoted field, double each quote"},
		{r.swallowedRows, "has a quoted field that takes in lines which look like rows", "if they are, a quote is missing"},
	} {
		if doubt.count > 0 {
			r.d.Warnf(doubt.first.line, "%s %s (%d in all); %s", r.show(doubt.first), doubt.what, doubt.count, doubt.fix)
		}
	}
}

// finish checks what shows only from the whole table. Nothing marks a table's
// end or its header, so where a misreading is possible it says so.
func (r *reader) finish(lastLineEnded bool) error {
	if err := r.settleRepeats(); err != nil {
		return err
	}
	d := r.d
	declared, declaredAt := r.declared("Edges:")
	switch {
	case d.NumNodes() == 0 && !r.hasHeader() && r.doubtfulComments.count > 0:
		return fault.At(r.doubtfulComments.first.line, "the file has only comments; if they are edges, use --comments no")
	case d.NumNodes() == 0 && !r.hasHeader() && (declaredAt == 0 || declared > 0):
		return fault.At(max(r.lastLine, 1), "the file has no edges")
	case !lastLineEnded && r.shortLine == r.lastLine:
		return fault.At(r.lastLine, "the last line lacks its third field; is the file cut off?")
	case !lastLineEnded && int64(d.NumEdges()) < declared:
		return fault.At(r.lastLine, "the file ends after %d of the %d edges that line %d declares; is it cut off?", d.NumEdges(), declared, declaredAt)
	case int64(d.NumEdges()) < declared:
		d.Warnf(declaredAt, "the comment declares %d edges, but the file has %d; is it cut off?", declared, d.NumEdges())
	}
	r.reportRows()
	if r.shortLine > 0 {
		d.Warnf(r.shortLine, "some lines have a third field and some do not; those edges have no label")
	}
	if r.oddNames > 0 && d.NumNodes() >= 10*r.oddNames {
		d.Warnf(r.oddName.Line, "node %s is not a number, as nearly all others are; is the line meant as an edge?", fault.Quote(r.oddName.Text))
	}
	if r.settings.Header == nil && !r.hasHeader() && d.NumEdges() > 1 {
		r.doubtFirstEdge()
	}
	if a, b, found := r.lookalikes(); found {
		d.Warnf(0, "%+q and %+q look alike, but are read as two nodes", a, b)
	}
	d.MergeNumericNames()
	return r.applyKind()
}

func (r *reader) doubtFirstEdge() {
	d, first := r.d, r.firstEdge
	nodes, _ := draft.Integer(first.cell(0))
	edges, _ := draft.Integer(first.cell(len(first.cells) - 1))
	if (len(first.cells) == 2 || len(first.cells) == 3 && first.cells[0] == first.cells[1]) && edges == int64(d.NumEdges()-1) && edges > 2 && nodes >= int64(d.NumNodes()-2) && nodes > 2 {
		d.Warnf(first.line, "%s is read as an edge; if it gives the numbers of nodes and edges, use --header yes", r.show(first))
	}
	if first.arrow != noArrow || slices.ContainsFunc(first.cells, draft.IsNumber) {
		return
	}
	if len(findPairs(first)) > 0 {
		d.Warnf(first.line, "%s is read as an edge, as other rows have such names; if it is a header, use --header yes", r.show(first))
		return
	}
	source, target := d.Ends(0)
	for e := 1; e < d.NumEdges(); e++ {
		if from, to := d.Ends(e); from == source || from == target || to == source || to == target {
			return
		}
	}
	if r.settings.Source == "" || r.settings.Target == "" {
		d.Warnf(first.line, "%s is read as an edge, though no other edge has those nodes; if it is a header, use --header yes", r.show(first))
	}
}
