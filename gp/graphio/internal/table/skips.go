package table

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// A marker is how a row starts with #, % or //, if it does.
type marker uint8

const (
	noMarker     marker = iota
	loneMarker          // as its whole first cell
	spacedMarker        // "# note"
	joinedMarker        // "#note"
)

func stripMarker(cell string) string {
	return strings.TrimSpace(strings.TrimPrefix(strings.TrimLeft(cell, "#%"), "//"))
}

func (r row) marker() marker {
	first := r.cells[0]
	if first == "" || first[0] != '#' && first[0] != '%' && !strings.HasPrefix(first, "//") {
		return noMarker
	}
	switch rest := stripMarker(first); {
	case rest == "":
		return loneMarker
	case strings.HasSuffix(first, " "+rest) || strings.HasSuffix(first, "\t"+rest):
		return spacedMarker
	}
	return joinedMarker
}

// mayBeComment leaves out the rows that are surely edges, of nodes such as #golang or "% change".
func (d dialect) mayBeComment(r row, settings Settings) bool {
	switch m := r.marker(); {
	case m == noMarker:
		return false
	case r.filled() == 1: // a spreadsheet may have quoted it
		return true
	case r.isQuoted(0):
		return false
	case m == spacedMarker || settings.Comments != nil && *settings.Comments:
		return true
	case m == loneMarker:
		return d.separator == spaces || d.separator == '\t' || d.separator < 0
	}
	return d.separator == spaces && r.arrow == noArrow && r.cells[0][0] != (r.cell(1) + " ")[0] && settings.Comments == nil
}

// skips reports whether a row is no edge. Whatever it passes over is noted, and
// what could have been an edge draws a warning.
func (r *reader) skips(data row) bool {
	reason := ""
	switch {
	case data.line == r.header.line:
		return true
	case data.isRule:
		reason = "rule"
		if r.d.NumEdges() > 0 && r.separator != '|' && r.isShapedLikeEdge(data) {
			r.skippedRules.add(data)
		}
	case r.mayBeComment(data, r.settings):
		if r.isComment(data) {
			reason = "comment"
		}
	case data.line < r.firstLine:
		reason = "title"
	case slices.Equal(data.cells, r.header.cells):
		return r.skipsRepeat(data)
	case r.d.NumEdges() == 0 && r.hasHeader() && len(r.data) > 0 && data.line == r.data[0].line && data.cell(r.source)+data.cell(r.target) == "" && !slices.ContainsFunc(data.cells, draft.IsNumber):
		reason = "units"
	}
	if reason != "" {
		r.d.Skip(data.line, reason)
	}
	return reason != ""
}

// isShapedLikeEdge reports whether a row has the table's cells, and numbers where it has them.
func (r *reader) isShapedLikeEdge(data row) bool {
	if len(data.cells) < r.needed || len(data.cells) > r.width || data.cell(r.source) == "" || data.cell(r.target) == "" {
		return false
	}
	for i, cell := range data.cells {
		if i > 0 && i < len(r.numeric) && r.numeric[i] && cell != "" && !draft.IsNumber(cell) {
			return false
		}
	}
	return true
}

func (r *reader) isNode(name string) bool {
	_, found := r.d.Find(name)
	return found || r.sampledNames[name]
}

// isComment settles a row that may be one by the names that other rows use.
func (r *reader) isComment(data row) bool {
	name := data.cells[0]
	switch choice := r.settings.Comments; {
	case data.line < r.header.line:
		return true
	case !r.isShapedLikeEdge(data):
		// The other rows may be too few to show that there are weights.
		if choice == nil && data.marker() == joinedMarker && len(data.cells) == 3 && draft.IsNumber(data.cells[2]) {
			r.doubtfulComments.add(data)
		}
		return true
	case choice != nil && (*choice || r.separator != spaces):
		return *choice
	case r.isNode(name):
		return false
	case r.separator == spaces && data.marker() == loneMarker, data.padded && !r.data.most(func(other row) bool { return other.padded }):
		return true
	case r.isNode(stripMarker(name)) || r.source == 0 && draft.IsNumber(stripMarker(name)):
		// An edge that was commented out.
	case r.isNode(data.cell(r.target)) || r.isNode(data.cell(r.source)),
		// Under a header, only "# " is commonly a comment.
		r.hasHeader() && r.separator != spaces && !strings.HasPrefix(name, "# "):
		r.markedEdges.add(data)
		return false
	}
	r.doubtfulComments.add(data)
	return true
}

// skipsRepeat is for a row that equals the header, as in files that were joined.
// It is an edge if quotes set it apart, or other rows use its names.
func (r *reader) skipsRepeat(data row) bool {
	switch {
	case !r.isShapedLikeEdge(data) || slices.ContainsFunc(data.cells, func(cell string) bool { return strings.Contains(cell, "gp2_") }):
		r.d.Skip(data.line, "repeated header")
		return true
	case data.isQuoted(r.source) && !r.header.isQuoted(r.source):
		return false
	case r.hasNodeOf(data):
		r.repeatedEdges.add(data)
		return false
	}
	r.repeats = append(r.repeats, data.line)
	return true
}

func (r *reader) hasNodeOf(data row) bool {
	return r.isNode(data.cell(r.source)) || r.isNode(data.cell(r.target))
}

// settleRepeats decides on the repeats of the header whose names no row had used yet.
func (r *reader) settleRepeats() error {
	isEdge := r.hasNodeOf(r.header) || r.d.NumNodes() == 0
	for _, line := range r.repeats {
		data := r.header
		if data.line = line; !isEdge {
			r.d.Skip(line, "repeated header")
			r.skippedRepeats.add(data)
			continue
		}
		r.repeatedEdges.add(data)
		if err := r.add(data); err != nil {
			return err
		}
	}
	return nil
}
