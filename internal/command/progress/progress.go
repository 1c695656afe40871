// Package progress shows on a terminal that long work is going on.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"
)

const (
	patience = time.Second // work that ends sooner shows nothing
	interval = 200 * time.Millisecond
)

// Meter is one line that is redrawn until Stop. A nil Meter shows nothing.
type Meter struct {
	read, size atomic.Int64
	stop, done chan struct{}
	stopOnce   sync.Once
}

// Start shows the activity, such as "reading big.dot", if w is a terminal.
func Start(w io.Writer, activity string) *Meter {
	file, ok := w.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" {
		return nil
	}
	if info, err := file.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return nil
	}
	return start(w, activity)
}

func start(w io.Writer, activity string) *Meter {
	m := &Meter{stop: make(chan struct{}), done: make(chan struct{})}
	go m.show(w, activity)
	return m
}

// show pads with spaces, as not every console knows the code that erases a line.
func (m *Meter) show(w io.Writer, activity string) {
	defer close(m.done)
	began, width := time.Now(), 0
	for wait := patience; ; wait = interval {
		select {
		case <-m.stop:
			if width > 0 {
				_, _ = io.WriteString(w, "\r"+strings.Repeat(" ", width)+"\r")
			}
			return
		case <-time.After(wait):
			line := activity + ": " + m.state(time.Since(began))
			width = max(width, utf8.RuneCountInString(line))
			_, _ = fmt.Fprintf(w, "\r%-*s", width, line)
		}
	}
}

func (m *Meter) state(elapsed time.Duration) string {
	seconds := fmt.Sprintf("%d s", elapsed/time.Second)
	switch read, size := m.read.Load(), m.size.Load(); {
	case size > 0:
		return fmt.Sprintf("%d%%, %s", min(100, read*100/size), seconds)
	case read > 0:
		return fmt.Sprintf("%d MiB, %s", read>>20, seconds)
	default:
		return seconds
	}
}

// Set says how many bytes have been read, and of how many (0 if unknown).
func (m *Meter) Set(read, size int64) {
	if m != nil {
		m.read.Store(read)
		m.size.Store(size)
	}
}

// Reader gives r, with what is read from it counted against size (0 if unknown).
func (m *Meter) Reader(r io.Reader, size int64) io.Reader {
	if m == nil {
		return r
	}
	m.Set(0, size)
	return countingReader{r, &m.read}
}

type countingReader struct {
	source io.Reader
	count  *atomic.Int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.count.Add(int64(n))
	return n, err
}

// Stop erases the line. It may be called more than once.
func (m *Meter) Stop() {
	if m != nil {
		m.stopOnce.Do(func() { close(m.stop) })
		<-m.done
	}
}
