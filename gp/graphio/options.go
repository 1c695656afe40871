package graphio

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/table"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// An Option changes how a graph is read. [WithFormat], [WithContext] and
// [OnWarning] apply to writing too, and [NodeLabel] and [EdgeLabel] to [WriteOf].
// Messages name options as the flags of the
// gp2go command, given below in brackets.
type Option func(*settings)

type settings struct {
	ctx      context.Context
	format   Format
	warn     func(Warning)
	progress func(done, total int64)
	describe func(Description)

	mark    *gp.Mark
	roots   []string
	reverse bool

	draft draft.Settings
	table table.Settings

	err error
}

func newSettings(options []Option) *settings {
	s := &settings{ctx: context.Background(), warn: func(Warning) {}, progress: func(_, _ int64) {}}
	s.draft.Limits = fault.DefaultLimits()
	for _, option := range options {
		option(s)
	}
	return s
}

func (s *settings) require(ok bool, complaint string) {
	if !ok && s.err == nil {
		s.err = errors.New(complaint)
	}
}

// A Warning tells of a guess that was made, or of something that was not kept.
type Warning struct {
	Path    string
	Line    int // 0 if it is about no line
	Message string
	// Dropped is set if it only tells of what the graph has no place for:
	// attributes that labels leave out, or that the edges were undirected.
	Dropped bool
}

// String returns "path:line: warning: message".
func (w Warning) String() string {
	if w.Line == 0 {
		return fmt.Sprintf("%s: warning: %s", w.Path, w.Message)
	}
	return fmt.Sprintf("%s:%d: warning: %s", w.Path, w.Line, w.Message)
}

// OnWarning has each warning passed to report. Without it, they are dropped.
func OnWarning(report func(Warning)) Option { return func(s *settings) { s.warn = report } }

// OnProgress has report called as the input is read, with the number of bytes
// so far and in all, which is 0 if unknown.
func OnProgress(report func(done, total int64)) Option {
	return func(s *settings) { s.progress = report }
}

// WithContext stops the work soon after ctx is done, with its cause as the error.
func WithContext(ctx context.Context) Option { return func(s *settings) { s.ctx = ctx } }

// WithFormat overrides the extension and the content (--format, --to).
func WithFormat(f Format) Option {
	return func(s *settings) {
		s.format = f
		s.require(f <= Pajek, "unknown format")
	}
}

// Mark gives every node the mark, whatever the file says (--mark).
func Mark(mark gp.Mark) Option {
	return func(s *settings) {
		s.mark = &mark
		s.require(mark <= gp.Grey, "a node cannot be "+mark.String())
	}
}

// Root makes a node a root (--root): the one that the file's edges call name,
// or else the only one with that label. It may be given more than once.
func Root(name string) Option { return func(s *settings) { s.roots = append(s.roots, name) } }

// AddReverse adds, for each edge but a loop, one with the same label and mark
// that points the other way (--add-reverse).
func AddReverse() Option { return func(s *settings) { s.reverse = true } }

// NodeLabel makes each node's label of its values for these attributes, in
// order (--node-label). "id" is the name by which edges refer to the node.
// With no attributes, labels are empty.
func NodeLabel(attributes ...string) Option {
	return func(s *settings) { s.draft.NodeLabel = append([]string{}, attributes...) }
}

// EdgeLabel is [NodeLabel] for edges (--edge-label). A table's columns go by
// their headings or their numbers, from "1".
func EdgeLabel(attributes ...string) Option {
	return func(s *settings) { s.draft.EdgeLabel = append([]string{}, attributes...) }
}

// Source names the column, or the JSON key, of each edge's source (--source).
func Source(column string) Option { return func(s *settings) { s.table.Source = column } }

// Target names the column, or the JSON key, of each edge's target (--target).
func Target(column string) Option { return func(s *settings) { s.table.Target = column } }

// Header says whether a table's first row names its columns (--header).
func Header(present bool) Option {
	return func(s *settings) { s.table.Header = &present }
}

// Comments says whether a table's row that starts with #, % or //, and has the
// shape of an edge, is a comment (--comments).
func Comments(skipped bool) Option {
	return func(s *settings) { s.table.Comments = &skipped }
}

// Separator says what divides a table's columns (--separator). A space stands
// for any run of spaces and tabs.
func Separator(separator rune) Option {
	return func(s *settings) {
		s.table.Separator = separator
		s.require(separator > 0 && !strings.ContainsRune("\"\r\n\ufffd", separator), "the separator cannot be a quote or a line break")
	}
}

// DecimalMark says whether numbers have a decimal '.' or ',' (--decimal).
func DecimalMark(mark rune) Option {
	return func(s *settings) {
		s.draft.Decimal = mark
		s.require(mark == '.' || mark == ',', "the decimal mark must be a point or a comma")
	}
}

// Scale multiplies the numbers that go into labels, other than the names of
// nodes, so that fractions become integers (--scale). A product that is still
// not whole is rounded, with a warning.
func Scale(factor int64) Option {
	return func(s *settings) {
		s.draft.Scale = factor
		s.require(factor > 0, "the scale must be positive")
	}
}

// MaxNodes sets the most nodes that a file may have, 50 million by default
// (--max-nodes).
func MaxNodes(n int) Option { return func(s *settings) { s.limit(&s.draft.Limits.Nodes, n) } }

// MaxEdges sets the most edges that a file may have, 200 million by default
// (--max-edges).
func MaxEdges(n int) Option { return func(s *settings) { s.limit(&s.draft.Limits.Edges, n) } }

// MaxDepth sets how deep DOT, GML, JSON and XML may nest, 1000 by default (--max-depth).
func MaxDepth(n int) Option { return func(s *settings) { s.limit(&s.draft.Limits.Depth, n) } }

// MaxExpansion sets how many times its size a file may grow to beyond 8 MiB,
// through gzip, default attributes or edges between DOT subgraphs, and how many
// thousand columns a table may have. The default is 100 (--max-expansion).
func MaxExpansion(n int) Option { return func(s *settings) { s.limit(&s.draft.Limits.Expansion, n) } }

func (s *settings) limit(limit *int, n int) {
	*limit = n
	s.require(n > 0, "a limit must be positive")
}
