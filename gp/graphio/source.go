package graphio

import (
	"bufio"
	"context"
	"io"
	"os"

	"github.com/gp2go/gp2go/gp/graphio/internal/host"
	"github.com/gp2go/gp2go/internal/files/textenc"
)

const (
	// sniffSize is how much text the format is told from.
	sniffSize = 64 << 10
	// fileBuffer is small so that the meter keeps close to what gzip has consumed.
	// Plain text is read in larger blocks, which bypass it.
	fileBuffer = 4 << 10
)

// A source is the text of a file, unpacked and decoded.
type source struct {
	text    *bufio.Reader
	decoder *textenc.Reader
	file    *meter
	gzipped bool
	// again reads the same bytes a second time, if they are in a plain file.
	again io.Reader
}

func openSource(r io.Reader, s *settings) *source {
	src := &source{file: &meter{src: r, ctx: s.ctx, report: s.progress}}
	if rest := restOfFile(r); rest != nil {
		src.file.total = rest.Size()
		src.again = &meter{src: rest, ctx: s.ctx, report: func(_, _ int64) {}}
	}
	buffered := bufio.NewReaderSize(src.file, fileBuffer)
	var unpacked io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		src.again, src.gzipped = nil, true
		unpacked = newInflater(buffered, src.file, s.draft.Limits)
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
