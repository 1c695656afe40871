package graphio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/dimacs"
	"github.com/gp2go/gp2go/gp/graphio/internal/dot"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/gexf"
	"github.com/gp2go/gp2go/gp/graphio/internal/gml"
	"github.com/gp2go/gp2go/gp/graphio/internal/graphml"
	"github.com/gp2go/gp2go/gp/graphio/internal/host"
	"github.com/gp2go/gp2go/gp/graphio/internal/mtx"
	"github.com/gp2go/gp2go/gp/graphio/internal/nodelink"
	"github.com/gp2go/gp2go/gp/graphio/internal/pajek"
	"github.com/gp2go/gp2go/gp/graphio/internal/table"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// An Error is a fault in a graph file.
type Error struct {
	Path string
	Line int
	Err  error
}

// Error returns "path:line: cause".
func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.Path, e.Line, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// ReadFile reads the graph in a file, which may be gzipped. The format comes
// from the extension, or else from the content.
func ReadFile(path string, options ...Option) (*gp.Graph[gp.List], error) {
	return readFile(path, options, Read)
}

func readFile[G any](path string, options []Option, read func(io.Reader, string, ...Option) (*G, error)) (*G, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, fault.Reading(0, err).Err)
	}
	defer func() { _ = file.Close() }()
	return read(file, path, options...)
}

// Read is [ReadFile] for a stream. The name supplies the extension, if it has
// one, and stands in messages. What is wrong with the input is an [*Error].
func Read(r io.Reader, name string, options ...Option) (*gp.Graph[gp.List], error) {
	return readWith(r, name, newSettings(options), builder[gp.List, gp.List]{
		fromHost: func(src *source, d *draft.Draft) (*gp.Graph[gp.List], error) {
			return host.Read(src.text, src.estimate(), d.Limits)
		},
		fromDraft: (*draft.Draft).Build,
	})
}

// A builder makes a graph with its types of label.
type builder[N, E any] struct {
	fromHost  func(*source, *draft.Draft) (*gp.GraphOf[N, E], error)
	fromDraft func(*draft.Draft, context.Context) (*gp.GraphOf[N, E], error)
}

func readWith[N, E any](r io.Reader, name string, s *settings, build builder[N, E]) (*gp.GraphOf[N, E], error) {
	if s.err != nil {
		return nil, fmt.Errorf("%s: %w", name, s.err)
	}
	// Warnings wait for success, so that an error stands first and alone.
	var warnings []Warning
	s.draft.Warn = func(w draft.Warning) {
		warnings = append(warnings, Warning{Path: name, Line: w.Line, Message: w.Message, Dropped: w.Dropped})
	}
	src, description := openSource(r, s), Description{Path: name}
	if s.describe != nil {
		s.draft.Account = new(draft.Account)
	}
	g, err := build.read(s, src, &description)
	if s.describe != nil {
		description.add(s.draft.Account)
		description.Gzipped, description.Encoding = src.gzipped, src.decoder.Encoding()
		if err == nil {
			description.Complete, description.Nodes, description.Edges = true, g.NumNodes(), g.NumEdges()
		}
		s.describe(description)
	}
	if err != nil {
		placed := fault.Reading(1, err)
		return nil, &Error{Path: name, Line: placed.Line, Err: placed.Err}
	}
	for _, w := range warnings {
		s.warn(w)
	}
	return g, nil
}

func (b builder[N, E]) read(s *settings, src *source, description *Description) (*gp.GraphOf[N, E], error) {
	head, err := src.text.Peek(sniffSize)
	if len(bytes.TrimSpace(head)) == 0 && err != nil {
		if errors.Is(err, io.EOF) {
			err = errors.New("the file is empty")
		}
		return nil, err
	}
	format, from, err := s.inputFormat(description.Path, head)
	if err != nil {
		return nil, err
	}
	description.Format, description.formatFrom = format, from
	d := draft.New(s.draft, func() int64 { return src.file.done })
	s.warnOfIdleOptions(format, d)

	var g *gp.GraphOf[N, E]
	find := draftFinder[N, E](d)
	if format == Host {
		g, err = b.fromHost(src, d)
		find = findByHostID
	} else if err = s.parse(format, from != byContent, src, d); err == nil {
		g, err = b.fromDraft(d, s.ctx)
	}
	if err != nil {
		return nil, err
	}
	if err := checkEncoding(src.decoder.GuessedLine(), d); err != nil {
		return nil, err
	}
	if d.UndirectedAt > 0 && !s.reverse {
		d.Warn(draft.Warning{Line: d.UndirectedAt, Dropped: true, Message: "the graph is undirected, but each edge becomes one directed edge, as written; --add-reverse adds the other direction"})
	}
	return g, adjust(s, g, find)
}

func (s *settings) parse(format Format, isNamed bool, src *source, d *draft.Draft) error {
	switch format {
	case DIMACS:
		return dimacs.Read(src.text, d)
	case MatrixMarket:
		return mtx.Read(src.text, d)
	case GraphML:
		return graphml.Read(src.text, d)
	case DOT:
		return dot.Read(src.text, d)
	case JSON:
		return nodelink.Read(src.text, d, s.table.Source, s.table.Target)
	case GEXF:
		return gexf.Read(src.text, d)
	case GML:
		return gml.Read(src.text, d)
	case Pajek:
		return pajek.Read(src.text, d)
	case CSV:
		s.table.Likely = []rune(",;\t|")
	case TSV:
		s.table.Likely = []rune("\t")
	case EdgeList:
		if isNamed {
			s.table.Likely = []rune(" \t")
		}
	}
	return table.Read(src.text, d, s.table)
}

func (s *settings) warnOfIdleOptions(format Format, d *draft.Draft) {
	isTable := format == EdgeList || format == CSV || format == TSV
	for _, option := range []struct {
		flag string
		idle bool
	}{
		{"node-label", format == Host && d.NodeLabel != nil},
		{"edge-label", format == Host && d.EdgeLabel != nil},
		{"scale", format == Host && d.Scale != 0},
		{"decimal", format == Host && d.Decimal != 0},
		{"source", !isTable && format != JSON && s.table.Source != ""},
		{"target", !isTable && format != JSON && s.table.Target != ""},
		{"header", !isTable && s.table.Header != nil},
		{"comments", !isTable && s.table.Comments != nil},
		{"separator", !isTable && s.table.Separator != 0},
	} {
		if option.idle {
			d.Warnf(0, "--%s has no effect on the %s format", option.flag, format)
		}
	}
}

// checkEncoding accounts for text that was read as Windows-1252 from a line on.
func checkEncoding(line int, d *draft.Draft) error {
	switch declared := draft.Key(d.Encoding); {
	case line == 0 || slices.Contains([]string{"windows1252", "cp1252", "iso88591", "latin1"}, declared):
	case declared == "" || strings.HasPrefix(declared, "utf") || strings.HasSuffix(declared, "ascii"):
		d.Warnf(line, "the file is not UTF-8, so it is read as Windows-1252; if letters come out wrong, save it as UTF-8")
	default:
		return fault.At(line, "cannot read the encoding %s; save the file as UTF-8", fault.Quote(d.Encoding))
	}
	return nil
}
