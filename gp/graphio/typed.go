package graphio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/dot"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/graphml"
	"github.com/gp2go/gp2go/gp/graphio/internal/nodelink"
	"github.com/gp2go/gp2go/gp/graphio/internal/table"
	"github.com/gp2go/gp2go/gp/graphio/internal/typed"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// ReadFileOf is [ReadFile] for labels of your own types: N for nodes, and E for edges.
//
// Each exported field of a struct takes the attribute with its name, in any case,
// and keeps its zero value if an item has none. As in [encoding/json], the fields
// of an embedded struct count as the outer one's, and a tag changes the rest:
//
//	Kind   Kind   `graph:"labelV"`           // the attribute labelV
//	Length int32  `graph:"length,omitempty"` // not written if zero; omitzero asks IsZero
//	Cache  []byte `graph:"-"`                // neither read nor written
//	Name   string `graph:",id"`              // the id by which edges refer to the node
//
// Unless some field is tagged as the id, an untagged one named ID is that.
//
// A value may be a string, a number, a bool, an [encoding.TextUnmarshaler], a pointer
// (which stays nil if there is no value), or anything else that [encoding/json] reads.
// One that does not fit its field is an [*Error]. Attributes that no field takes are
// told to [OnWarning].
//
// A label that is such a value itself takes the attribute that [NodeLabel] or
// [EdgeLabel] names; otherwise a node's name, and an edge's weight or label.
// With [gp.List] for both types, ReadFileOf is ReadFile.
func ReadFileOf[N, E any](path string, options ...Option) (*gp.GraphOf[N, E], error) {
	return readFile(path, options, ReadOf[N, E])
}

// ReadOf is [ReadFileOf] for a stream, as [Read] is for [ReadFile].
func ReadOf[N, E any](r io.Reader, name string, options ...Option) (*gp.GraphOf[N, E], error) {
	if read, hasLists := any(Read).(func(io.Reader, string, ...Option) (*gp.GraphOf[N, E], error)); hasLists {
		return read(r, name, options...)
	}
	s := newSettings(options)
	s.require(s.draft.Scale == 0, "Scale is for lists, which hold no fractions; read them into a float64")
	nodes, edges, err := schemas[N, E](s)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	s.draft.NodeLabel, s.draft.EdgeLabel, s.draft.NodeLines = nodes.Wanted(), edges.Wanted(), true
	return readWith(r, name, s, builder[N, E]{
		fromHost: func(*source, *draft.Draft) (*gp.GraphOf[N, E], error) {
			return nil, errors.New("a host graph has lists for labels, and no attributes; read it as a gp.Graph[gp.List]")
		},
		fromDraft: func(d *draft.Draft, ctx context.Context) (*gp.GraphOf[N, E], error) {
			return typed.Build[N, E](ctx, d, nodes, edges)
		},
	})
}

func schemas[N, E any](s *settings) (nodes, edges *typed.Schema, err error) {
	if nodes, err = typed.NodeSchema(reflect.TypeFor[N](), s.draft.NodeLabel); err == nil {
		edges, err = typed.EdgeSchema(reflect.TypeFor[E](), s.draft.EdgeLabel)
	}
	return nodes, edges, err
}

// WriteFileOf is [WriteOf] for a file, which it replaces only once all is written.
func WriteFileOf[N, E any](path string, g *gp.GraphOf[N, E], options ...Option) error {
	return atomicfile.Write(path, func(w io.Writer) error { return WriteOf(w, path, g, options...) })
}

// WriteOf is [Write] for labels of your own types, as GraphML, JSON, DOT, CSV or TSV.
// [ReadOf] with the same options gives the same labels, marks and roots, but for
// unexported fields, which are neither written nor read.
//
// Nodes go by the ids in their labels, which must differ. One whose id is the zero
// value, or whose type has no field for it, goes by [gp.GraphOf.NodeID] or another
// free number. If a label cannot be put into text, nothing is written.
func WriteOf[N, E any](w io.Writer, name string, g *gp.GraphOf[N, E], options ...Option) error {
	if lists, hasLists := any(g).(*gp.Graph[gp.List]); hasLists {
		return Write(w, name, lists, options...)
	}
	s := newSettings(options)
	nodes, edges, err := schemas[N, E](s)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return s.write(w, name, func(w io.Writer, format Format, warn warner) error {
		dialect, writeSheet := sheetWriter(format)
		if writeSheet == nil {
			return fmt.Errorf("%s: a host graph has lists for labels, and no attributes; write graphml, json, dot, csv or tsv", name)
		}
		sheet, err := typed.NewSheet(s.ctx, g, nodes, edges, dialect)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if sheet.Garbled != "" {
			warn(0, fmt.Sprintf("strings such as %s are not UTF-8, and have U+FFFD for each stray byte", fault.Quote(sheet.Garbled)))
		}
		out := bufio.NewWriterSize(w, 64<<10)
		writeSheet(out, sheet)
		return out.Flush()
	})
}

func sheetWriter(format Format) (typed.Dialect, func(*bufio.Writer, *typed.Sheet)) {
	switch format {
	case DOT:
		return dot.Dialect, dot.WriteSheet
	case GraphML:
		return graphml.Dialect, graphml.WriteSheet
	case JSON:
		return nodelink.Dialect, nodelink.WriteSheet
	case CSV:
		return table.Dialect, func(out *bufio.Writer, s *typed.Sheet) { table.WriteSheet(out, s, ',') }
	case TSV:
		return table.Dialect, func(out *bufio.Writer, s *typed.Sheet) { table.WriteSheet(out, s, '\t') }
	}
	return typed.Dialect{}, nil
}
