// Package trace records a run of a generated program, and writes it as a web
// page to step through: the same page as "gp2go trace" writes, for any graph
// and label type.
//
// The program must be declared observable:
//
//	var _ = gp.Program("Main", commands...).Observable()
//
// That adds a second copy of the generated code, which only recorded and
// profiled runs use. It makes the same choices as the first.
package trace

import (
	"errors"
	"io"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/picture/viewer"
)

// Options say what a [Trace] records. The zero value suits most runs.
type Options[L any] struct {
	// Title heads the page. The default is the program's name.
	Title string
	// Label gives a label's text. It is called during the run, and must not
	// change the graph. The default is [fmt.Sprint], but no text for nil or
	// a zero struct.
	Label func(L) string
	// From is the number of steps to let pass before recording. A step is one
	// rule applied.
	From int
	// Limit is the most steps to record. The default is 200,000. The run goes
	// on regardless, and the page shows its final graph and says what is missing.
	Limit int
}

// OptionsOf is [Options] for a [gp.GraphOf], with a function for each type of label.
type OptionsOf[N, E any] struct {
	Title       string
	NodeLabel   func(N) string
	EdgeLabel   func(E) string
	From, Limit int
}

// Trace holds the latest recorded run on one graph.
type Trace[L any] struct {
	recorder *record.Recorder
	title    string
}

// New returns a trace for runs on g.
func New[L any](g *gp.Graph[L], options Options[L]) *Trace[L] {
	return &Trace[L]{record.New(g, record.Options[L]{From: options.From, Steps: options.Limit, Text: options.Label}), options.Title}
}

// NewOf is [New] for a graph whose nodes and edges have different types of label.
func NewOf[N, E any](g *gp.GraphOf[N, E], options OptionsOf[N, E]) *Trace[gp.Labels[N, E]] {
	recorder := record.NewOf(g, record.Options[N]{From: options.From, Steps: options.Limit, Text: options.NodeLabel}, options.EdgeLabel)
	return &Trace[gp.Labels[N, E]]{recorder, options.Title}
}

// Record returns the option that makes a generated MainContext record its run
// in t. The run must be on t's graph.
func (t *Trace[L]) Record() gp.Option { return t.recorder.Option() }

// WriteHTML writes the run as one page that needs no network. A run that
// failed, was cancelled or met an error has a page like any other.
func (t *Trace[L]) WriteHTML(w io.Writer) error {
	recording := t.recorder.Recording()
	if recording == nil {
		return errors.New("trace: no run was recorded: pass Record() to the MainContext of an observable program, with the graph given to New")
	}
	return viewer.Write(w, recording, t.title)
}
