// Package fault holds the error that every graph reader reports, and the limits
// beyond which they report one.
package fault

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"unicode/utf8"

	"github.com/gp2go/gp2go/internal/files/textenc"
)

// An Error is a fault at a line of a file.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %v", e.Line, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// At returns a fault at a line.
func At(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// Reading places an error that reading the file gave at the line reached,
// unless it knows its own.
func Reading(line int, err error) *Error {
	if placed, ok := errors.AsType[*Error](err); ok {
		return placed
	}
	if text, ok := errors.AsType[*textenc.Error](err); ok {
		return &Error{Line: text.Line, Err: errors.New(text.Message)}
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	}
	return &Error{Line: line, Err: err}
}

// Quote shows a piece of input in a message, cut short if it is long.
func Quote[Text string | []byte](text Text) string {
	end := 60
	if len(text) <= end {
		return strconv.Quote(string(text))
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(string(text[:end])) + "..."
}
