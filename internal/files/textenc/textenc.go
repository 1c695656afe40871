// Package textenc turns text files as people save them into UTF-8 with "\n"
// line ends.
//
// It reads UTF-8 and UTF-16, with or without a byte-order mark, UTF-32 with
// one, and Windows-1252, which is what a file that is none of these is taken
// to be. Package graphio and the parser of GP 2 text both read through it.
package textenc

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// An Error says where and why the input is not text.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Message) }

// Decode converts a whole file. Its error is an [*Error].
func Decode(src []byte) ([]byte, error) {
	return io.ReadAll(NewReader(bytes.NewReader(src)))
}

const blockSize = 64 << 10

// A Reader converts a stream. It delivers the text before a fault and then an
// [*Error].
type Reader struct {
	src      io.Reader
	encoding encoding
	raw      []byte // the current block, as read
	used     int    // how much of raw has been converted
	scratch  []byte
	text     []byte // converted and not yet delivered
	line     int    // where the next block starts
	afterCR  bool
	guessed  int
	err      error
}

// NewReader returns a Reader of the text in src.
func NewReader(src io.Reader) *Reader {
	return &Reader{src: src, line: 1}
}

// GuessedLine returns the first line that was read as Windows-1252, or 0.
// Nothing in a file tells that code page from the others.
func (r *Reader) GuessedLine() int { return r.guessed }

// Encoding names the encoding of the text so far.
func (r *Reader) Encoding() string {
	switch r.encoding {
	case windows1252:
		return "Windows-1252"
	case utf16LE, utf16BE:
		return "UTF-16"
	case utf32LE, utf32BE:
		return "UTF-32"
	}
	return "UTF-8"
}

// Read implements [io.Reader].
func (r *Reader) Read(p []byte) (int, error) {
	for len(r.text) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.nextBlock()
	}
	n := copy(p, r.text)
	r.text = r.text[n:]
	return n, nil
}

func (r *Reader) nextBlock() error {
	readErr := r.fill()
	atEOF := errors.Is(readErr, io.EOF)
	if r.encoding == unseen {
		if kind := binaryKind(r.raw); kind != "" {
			return &Error{1, "this is " + kind + ", not a text file"}
		}
		r.encoding, r.used = detect(r.raw)
	}

	text, fault := r.convert(atEOF)
	if i := bytes.IndexByte(text, 0); i >= 0 {
		text, fault = text[:i], "a NUL byte: this is not a text file, or it is damaged"
	}
	if r.encoding == windows1252 && r.guessed == 0 {
		r.guessed = r.line + countLines(text[:asciiPrefix(text)])
	}
	r.text = r.unifyLineEnds(text)
	r.line += bytes.Count(r.text, []byte{'\n'})
	if fault != "" {
		return &Error{r.line, fault}
	}
	return readErr
}

// fill reads a whole block, so that what is detected does not depend on how
// the source cuts up its bytes.
func (r *Reader) fill() error {
	if r.raw == nil {
		r.raw = make([]byte, 0, blockSize)
	}
	r.raw = append(r.raw[:0], r.raw[r.used:]...)
	r.used = 0
	for len(r.raw) < cap(r.raw) {
		n, err := r.src.Read(r.raw[len(r.raw):cap(r.raw)])
		r.raw = r.raw[:len(r.raw)+n]
		if err != nil {
			return err
		}
	}
	return nil
}

// unifyLineEnds rewrites "\r\n" and "\r" as "\n" in place.
func (r *Reader) unifyLineEnds(text []byte) []byte {
	if !r.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	out := text[:0]
	for _, c := range text {
		switch {
		case c == '\r':
			out = append(out, '\n')
		case c != '\n' || !r.afterCR:
			out = append(out, c)
		}
		r.afterCR = c == '\r'
	}
	return out
}

func countLines(text []byte) int {
	return bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}
