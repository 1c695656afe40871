package graphio

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/gp2go/gp2go/gp/graphio/internal/fault"
	"github.com/gp2go/gp2go/gp/graphio/internal/host"
	"github.com/gp2go/gp2go/gp/graphio/textenc"
)

// sniffSize is how much text the format and a table's layout are told from.
const sniffSize = 64 << 10

// A source is the text of a file, unpacked and decoded.
type source struct {
	text    *bufio.Reader
	decoder *textenc.Reader
	file    *meter
	// again reads the same bytes a second time, if they are in a plain file.
	again io.Reader
}

func openSource(r io.Reader, s *settings) *source {
	src := &source{file: &meter{src: r, ctx: s.ctx, report: s.progress}}
	if rest := restOfFile(r); rest != nil {
		src.file.total = rest.Size()
		src.again = &meter{src: rest, ctx: s.ctx, report: func(_, _ int64) {}}
	}
	buffered := bufio.NewReaderSize(src.file, 4<<10)
	var unpacked io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		src.again = nil
		unpacked = &inflater{packed: buffered, file: src.file, ratio: int64(min(s.draft.Limits.Expansion, 1<<20)), credit: fault.FreeExpansion}
	}
	src.decoder = textenc.NewReader(unpacked)
	src.text = bufio.NewReaderSize(src.decoder, sniffSize)
	return src
}

func restOfFile(r io.Reader) *io.SectionReader {
	file, ok := r.(*os.File)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, start, info.Size()-start)
}

func (src *source) estimate() host.Estimate {
	if src.again == nil {
		return host.Estimate{}
	}
	return host.EstimateFrom(src.again)
}

// A meter counts and reports the bytes of a file, and ends with its context.
type meter struct {
	src         io.Reader
	ctx         context.Context
	report      func(done, total int64)
	done, total int64
	err         error // sticks, as peeking at a bufio.Reader consumes it
}

func (m *meter) Read(p []byte) (n int, _ error) {
	if m.err == nil && m.ctx.Err() != nil {
		m.err = context.Cause(m.ctx)
	}
	if m.err == nil {
		n, m.err = m.src.Read(p)
		m.done += int64(n)
		m.report(m.done, m.total)
	}
	return n, m.err
}

// An inflater unpacks gzip data and stops a bomb. Each packed byte earns credit
// for ratio bytes, but credit does not pile up, so padding buys a bomb nothing.
type inflater struct {
	packed   io.Reader
	file     *meter
	ratio    int64
	unpacked *gzip.Reader
	credit   int64
	credited int64
}

func (z *inflater) Read(p []byte) (n int, err error) {
	if z.unpacked == nil {
		z.unpacked, err = gzip.NewReader(z.packed)
	}
	if err == nil {
		n, err = z.unpacked.Read(p)
	}
	z.credit = min(z.credit+z.ratio*(z.file.done-z.credited), max(fault.FreeExpansion, z.ratio<<13)) - int64(n)
	z.credited = z.file.done
	switch {
	case z.credit < 0:
		return n, fmt.Errorf("the gzip data expands to more than %d times its size; --max-expansion raises the limit", z.ratio)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return n, errors.New("the gzip data ends early; is the file cut off?")
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, z.file.err):
		return n, fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return n, err
}
