package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A Description says how a file was read.
type Description struct {
	Path     string
	Format   Format // zero if reading stopped before it was known
	Gzipped  bool
	Encoding string // such as "UTF-8" or "Windows-1252"

	// These three are set for an edge list, CSV or TSV.
	Separator  string // such as "commas" or "spaces"
	HeaderLine int    // 0 if there is no header
	Columns    []Column

	// Skipped has the lines that added nothing, blank ones apart, if the format has a line for each edge.
	Skipped []SkippedLines
	// NodeLabel and EdgeLabel name the attributes that labels were taken from.
	NodeLabel, EdgeLabel []string

	// Complete is set if the file gave a graph, with this many Nodes and Edges.
	Complete     bool
	Nodes, Edges int

	formatFrom evidence
}

// A Column says what became of a table's column.
type Column struct {
	Heading string // empty if it has none
	Use     string // such as "source", "target" or "attribute of the edge"
}

// SkippedLines are a run of lines that were skipped for one reason.
type SkippedLines struct {
	First, Last int
	Reason      string // such as "comment", "title" or "repeated header"
}

// Describe has report told how the file was read, or how far that was settled
// if there is an error (--describe).
func Describe(report func(Description)) Option { return func(s *settings) { s.describe = report } }

func (d *Description) add(a *draft.Account) {
	d.Separator, d.HeaderLine, d.NodeLabel, d.EdgeLabel = a.Separator, a.HeaderLine, a.NodeLabel, a.EdgeLabel
	for _, c := range a.Columns {
		d.Columns = append(d.Columns, Column(c))
	}
	for _, lines := range a.Skipped {
		d.Skipped = append(d.Skipped, SkippedLines(lines))
	}
	slices.SortFunc(d.Skipped, func(a, b SkippedLines) int { return cmp.Compare(a.First, b.First) })
}

// String returns a line for the path, and one for each fact.
func (d Description) String() string {
	var out strings.Builder
	out.WriteString(d.Path + ":")
	fact := func(name, format string, args ...any) {
		fmt.Fprintf(&out, "\n  %-11s %s", name, fmt.Sprintf(format, args...))
	}
	if d.Format != 0 {
		fact("format", "%s, by %s", d.Format, d.formatFrom)
	}
	if d.Gzipped {
		fact("packing", "gzip")
	}
	fact("encoding", "%s", d.Encoding)
	if d.Separator != "" {
		fact("separator", "%s", d.Separator)
	}
	if d.HeaderLine > 0 {
		fact("header", "line %d", d.HeaderLine)
	} else if d.Columns != nil {
		fact("header", "none")
	}
	for i, c := range d.Columns {
		if c.Heading != "" {
			c.Use = fault.Quote(c.Heading) + ": " + c.Use
		}
		fact("column "+strconv.Itoa(i+1), "%s", c.Use)
	}
	for _, lines := range d.Skipped {
		if lines.First == lines.Last {
			fact("skipped", "line %d: %s", lines.First, lines.Reason)
		} else {
			fact("skipped", "lines %d-%d: %s", lines.First, lines.Last, lines.Reason)
		}
	}
	if d.Complete && d.Format != Host {
		fact("node labels", "%s", listAttributes(d.NodeLabel))
		fact("edge labels", "%s", listAttributes(d.EdgeLabel))
	}
	if d.Complete {
		fact("graph", "%d nodes, %d edges", d.Nodes, d.Edges)
	}
	return out.String()
}

func listAttributes(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = fault.Quote(name)
	}
	return cmp.Or(strings.Join(quoted, ", "), "empty")
}
