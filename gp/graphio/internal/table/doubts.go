package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// finish checks what shows only from the whole table. Nothing marks a table's
// end or its header, so where a misreading is possible it says so.
func (r *reader) finish(settings Settings, lastLineEnded bool) error {
	d := r.d
	declared, declaredAt := r.declared("Edges:")
	switch {
	case d.NumNodes() == 0 && r.header.cells == nil && (declaredAt == 0 || declared > 0):
		return fault.At(max(r.lastLine, 1), "the file has no edges")
	case !lastLineEnded && r.shortLine == r.lastLine:
		return fault.At(r.lastLine, "the last line lacks its third field; is the file cut off?")
	case !lastLineEnded && int64(d.NumEdges()) < declared:
		return fault.At(r.lastLine, "the file ends after %d of the %d edges that line %d declares; is it cut off?", d.NumEdges(), declared, declaredAt)
	case int64(d.NumEdges()) < declared:
		d.Warnf(declaredAt, "the comment declares %d edges, but the file has %d; is it cut off?", declared, d.NumEdges())
	}
	if r.shortLine > 0 {
		d.Warnf(r.shortLine, "some lines have a third field and some do not; those edges have no label")
	}
	if r.oddNames > 0 && d.NumNodes() >= 10*r.oddNames {
		d.Warnf(r.oddName.Line, "node %s is not a number, as nearly all others are; is the line meant as an edge?", fault.Quote(r.oddName.Text))
	}
	if settings.Header == nil && r.header.cells == nil && d.NumEdges() > 1 {
		r.doubtFirstEdge(settings)
	}
	if a, b, found := r.lookalikes(); found {
		d.Warnf(0, "%+q and %+q look alike, but are read as two nodes", a, b)
	}
	d.MergeNumericNames()
	return nil
}

// checkDeclared refuses a table that says it is too large, before it is read.
func (r *reader) checkDeclared() error {
	if err := r.d.Limits.CheckNodes(r.declared("Nodes:")); err != nil {
		return err
	}
	return r.d.Limits.CheckEdges(r.declared("Edges:"))
}

// declared reads a count from SNAP's comment "# Nodes: 7 Edges: 9".
func (r *reader) declared(word string) (count int64, line int) {
	for _, comment := range r.comments {
		words := strings.Fields(strings.Join(comment.cells, " "))
		if i := slices.Index(words, word); i >= 0 && i+1 < len(words) && slices.Contains(words, "Nodes:") && slices.Contains(words, "Edges:") {
			if count, err := strconv.ParseInt(words[i+1], 10, 64); err == nil {
				return count, comment.line
			}
		}
	}
	return 0, 0
}

func (r *reader) doubtFirstEdge(settings Settings) {
	d, first := r.d, r.firstEdge
	nodes, _ := draft.Integer(first.cell(0))
	edges, _ := draft.Integer(first.cell(1))
	if len(first.cells) == 2 && edges == int64(d.NumEdges()-1) && edges > 2 && nodes >= int64(d.NumNodes()-2) && nodes > 2 {
		d.Warnf(first.line, "%s is read as an edge; if it gives the numbers of nodes and edges, use --header yes", r.show(first))
	}
	if slices.ContainsFunc(first.cells, draft.IsNumber) {
		return
	}
	source, target := d.Ends(0)
	for e := 1; e < d.NumEdges(); e++ {
		if from, to := d.Ends(e); from == source || from == target || to == source || to == target {
			return
		}
	}
	if settings.Source == "" || settings.Target == "" {
		d.Warnf(first.line, "%s is read as an edge, though no other edge has those nodes; if it is a header, use --header yes", r.show(first))
	}
}

// lookalikes finds two names that a person typing a table probably meant as one.
func (r *reader) lookalikes() (a, b string, found bool) {
	if r.separator == spaces || r.oddNames == 0 {
		return "", "", false
	}
	seen := map[string]string{}
	for n := range draft.Node(r.d.NumNodes()) {
		name := r.d.Name(n)
		if len(name) < 3 || len(name) > 100 {
			continue
		}
		key := appearance(name, false)
		if other, ok := seen[key]; ok {
			return other, name, true
		}
		seen[key] = name
	}
	// The standard library cannot compose accents, so compare where they stand.
	accented := map[string][2]string{}
	for n := range draft.Node(r.d.NumNodes()) {
		if name := r.d.Name(n); len(name) <= 100 && strings.ContainsFunc(name, func(c rune) bool { return c > unicode.MaxASCII }) {
			key, form := appearance(name, true), 0
			if strings.ContainsFunc(name, isAccent) {
				form = 1
			}
			forms := accented[key]
			if forms[form] = name; forms[1-form] != "" {
				return forms[0], forms[1], true
			}
			accented[key] = forms
		}
	}
	return "", "", false
}

func isAccent(c rune) bool { return '\u0300' <= c && c <= '\u036f' }

// appearance ignores case, the width of letters and spaces, a final full stop
// and, if asked, which accented Latin letter stands in each place.
func appearance(name string, blurAccents bool) string {
	var out []rune
	for _, c := range strings.TrimSuffix(name, ".") {
		switch {
		case unicode.IsSpace(c):
			c = ' '
		case '！' <= c && c <= '～':
			c += '!' - '！'
		case blurAccents && isAccent(c) && len(out) > 0:
			out, c = out[:len(out)-1], '?'
		case blurAccents && c > unicode.MaxASCII && unicode.Is(unicode.Latin, c):
			c = '?'
		}
		out = append(out, unicode.ToLower(c))
	}
	return string(out)
}
