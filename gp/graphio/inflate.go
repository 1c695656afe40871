package graphio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// An inflater unpacks gzip data and stops a bomb. Each packed byte earns credit
// for ratio bytes, but credit does not pile up, so padding buys a bomb nothing.
type inflater struct {
	packed   io.Reader
	file     *meter
	unpacked *gzip.Reader
	ahead    bytes.Buffer
	err      error

	ratio, credit, fullCredit int64
	credited                  int64 // bytes of the file
}

func newInflater(packed io.Reader, file *meter, limits fault.Limits) *inflater {
	ratio := int64(min(limits.Expansion, 1<<20))
	full := max(fault.FreeExpansion, 2*fileBuffer*ratio)
	return &inflater{packed: packed, file: file, ratio: ratio, credit: full, fullCredit: full}
}

func (z *inflater) Read(p []byte) (int, error) {
	// While credit is running down, unpack ahead of the parser, which is far
	// slower, so that a bomb is found out before any of it is parsed.
	for z.err == nil && (z.ahead.Len() == 0 || z.credit < z.fullCredit-1<<20 && z.ahead.Len() < 8*fault.FreeExpansion) {
		z.err = z.inflate()
	}
	if z.ahead.Len() == 0 {
		return 0, z.err
	}
	return z.ahead.Read(p)
}

func (z *inflater) inflate() (err error) {
	var n int
	if z.unpacked == nil {
		z.unpacked, err = gzip.NewReader(z.packed)
	}
	if err == nil {
		z.ahead.Grow(32 << 10)
		room := z.ahead.AvailableBuffer()[:32<<10]
		n, err = z.unpacked.Read(room)
		z.ahead.Write(room[:n])
	}
	z.credit = min(z.credit+z.ratio*(z.file.done-z.credited), z.fullCredit) - int64(n)
	z.credited = z.file.done
	switch {
	case z.credit < 0:
		z.ahead.Reset()
		return fmt.Errorf("the gzip data expands to more than %d times its size; --max-expansion raises the limit", z.ratio)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the gzip data ends early; is the file cut off?")
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, z.file.err):
		return fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return err
}
