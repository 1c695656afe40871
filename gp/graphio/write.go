package graphio

import (
	"bufio"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/dot"
	"github.com/gp2go/gp2go/gp/graphio/internal/graphml"
	"github.com/gp2go/gp2go/gp/graphio/internal/host"
	"github.com/gp2go/gp2go/gp/graphio/internal/nodelink"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
	"github.com/gp2go/gp2go/gp/graphio/internal/table"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// WriteHost writes g as a GP 2 host graph, with the ids that it was read with.
//
// The format has no escapes. If a string holds a double quote or a control
// character, WriteHost writes nothing and returns an error; [Write] writes a
// substitute and warns.
func WriteHost(w io.Writer, g *gp.Graph[gp.List]) error {
	if text, found := outline.FindString(g, func(text string) bool { return !host.Holds(text) }); found {
		return fmt.Errorf("a host graph cannot hold the string %s, as it has no escapes for quotes and control characters", fault.Quote(text))
	}
	_, err := host.Write(w, g)
	return err
}

// Write writes g to w as a file of that name: in its [OutputFormat] unless
// [WithFormat] says otherwise, and gzipped if the name ends in ".gz". Reading
// the result gives the same graph, but for what a warning names.
func Write(w io.Writer, name string, g *gp.Graph[gp.List], options ...Option) error {
	return newSettings(options).write(w, name, func(w io.Writer, format Format, warn warner) error { return write(w, format, g, warn) })
}

type warner func(line int, message string)

// write has fill write a file's content, in the format and the packing that its name asks for.
func (s *settings) write(w io.Writer, name string, fill func(io.Writer, Format, warner) error) error {
	format := s.format
	if format == 0 {
		var err error
		if format, err = OutputFormat(name); err != nil {
			return err
		}
	}
	if !format.Writable() {
		return unwritable(name, format.String())
	}
	if name == "" {
		name = "-"
	}
	warn := func(line int, message string) { s.warn(Warning{Path: name, Line: line, Message: message}) }
	if _, gzipped := extensionOf(name); !gzipped {
		return fill(stoppable{s.ctx, w}, format, warn)
	}
	packer := gzip.NewWriter(w)
	if err := fill(stoppable{s.ctx, packer}, format, warn); err != nil {
		return err
	}
	return packer.Close()
}

func write(w io.Writer, format Format, g *gp.Graph[gp.List], warn warner) error {
	if format == Host {
		losses, err := host.Write(w, g)
		if losses.Count > 0 {
			warn(losses.Line, fmt.Sprintf("a host graph cannot hold a double quote or a control character, so strings such as %s (%d in all) have ' or a space instead; the other formats keep them", fault.Quote(losses.First), losses.Count))
		}
		return err
	}
	if text, found := outline.FindString(g, func(text string) bool { return !utf8.ValidString(text) }); found {
		warn(0, fmt.Sprintf("strings such as %s are not UTF-8, and have U+FFFD for each stray byte", fault.Quote(text)))
	}
	out := bufio.NewWriterSize(w, 64<<10)
	switch format {
	case DOT:
		dot.Write(out, g)
	case GraphML:
		graphml.Write(out, g)
	case JSON:
		nodelink.Write(out, g)
	case TSV:
		table.Write(out, g, '\t')
	default:
		table.Write(out, g, ',')
	}
	return out.Flush()
}

// A stoppable writer fails once its context is done.
type stoppable struct {
	ctx context.Context
	dst io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if s.ctx.Err() != nil {
		return 0, context.Cause(s.ctx)
	}
	return s.dst.Write(p)
}
