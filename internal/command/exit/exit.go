// Package exit ends the gp2go command and the executables that it builds: it
// gives each error its status, and cleans up after an interrupt.
package exit

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

// Status is what a process exits with.
type Status int

// The statuses.
const (
	OK          Status = 0
	Failed      Status = 1   // the program failed, in GP 2's sense
	BadInput    Status = 2   // a bad program, graph or command line
	Stopped     Status = 3   // a run-time error, or a limit reached while running
	Interrupted Status = 130 // as shells report Ctrl-C
)

type statusError struct {
	status Status
	cause  error // nil if there is nothing more to say
}

func (e statusError) Unwrap() error { return e.cause }

func (e statusError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

// With gives err a status other than BadInput.
func With(status Status, err error) error { return statusError{status, err} }

// Silently gives an error for a status whose reason has been printed.
func Silently(status Status) error { return statusError{status: status} }

// message gives err's text, with the path first if it is about a file.
func message(err error) string {
	if path, ok := errors.AsType[*fs.PathError](err); ok && err.Error() == path.Error() {
		return path.Path + ": cannot " + path.Op + ": " + path.Err.Error()
	}
	return err.Error()
}

// Report prints err, if there is anything to say, and gives its status.
func Report(w io.Writer, err error) Status {
	if err == nil {
		return OK
	}
	if text := message(err); text != "" {
		_, _ = fmt.Fprintln(w, text)
	}
	if known, ok := errors.AsType[statusError](err); ok {
		return known.status
	}
	return BadInput
}

// How long interrupted work has to end by itself.
const (
	grace     = 500 * time.Millisecond
	longGrace = 30 * time.Second
)

var patient atomic.Bool

// Linger lets the work outlast an interrupt by some seconds, as it has a child
// to wait for or results to save.
func Linger() { patient.Store(true) }

// Run does a process's work and reports its error. An interrupt cancels the
// context; work that does not heed it is left behind, less its unfinished files.
func Run(stderr io.Writer, work func(context.Context) error) Status {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	var err error
	done := make(chan struct{})
	go func() {
		err = work(ctx)
		close(done)
	}()
	select {
	case <-done:
		if ctx.Err() == nil {
			return Report(stderr, err)
		}
	case <-ctx.Done():
		wait := grace
		if patient.Load() {
			wait = longGrace
		}
		select {
		case <-done:
		case <-time.After(wait):
		}
	}
	atomicfile.DiscardAll()
	return Interrupted
}
