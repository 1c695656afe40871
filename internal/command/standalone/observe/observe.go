// Package observe holds the observers of a built executable, apart from
// package standalone so that a plain executable does not link them.
package observe

import (
	"flag"
	"fmt"
	"os"
	"strconv"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/command/standalone"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
	"github.com/gp2go/gp2go/internal/picture/record"
)

// Profiler prints each rule's cost to standard error.
type Profiler struct{ profile gp.Profile }

func (p *Profiler) Register(*flag.FlagSet)             {}
func (p *Profiler) Attach(*standalone.Graph) gp.Option { return gp.WithProfile(&p.profile) }
func (p *Profiler) KeepsResult() bool                  { return true }

func (p *Profiler) Report() error {
	_, err := fmt.Fprint(os.Stderr, p.profile)
	return err
}

// Recorder saves the run for a trace, in place of its result.
type Recorder struct {
	Path        string
	From, Steps int
	recorder    *record.Recorder
}

// Args gives the flags that ask an executable for this recorder.
func (r *Recorder) Args() []string {
	return []string{"--record=" + r.Path, "--record-from=" + strconv.Itoa(r.From), "--record-steps=" + strconv.Itoa(r.Steps)}
}

func (r *Recorder) Register(flags *flag.FlagSet) {
	flags.StringVar(&r.Path, "record", "", "the recording's `file`")
	flags.IntVar(&r.From, "record-from", 0, "the first `step` to record")
	flags.IntVar(&r.Steps, "record-steps", 0, "how many `steps` to record")
}

func (r *Recorder) Attach(g *standalone.Graph) gp.Option {
	exit.Linger()
	r.recorder = record.New(g, record.Options[gp.List]{From: r.From, Steps: r.Steps})
	return r.recorder.Option()
}

func (r *Recorder) KeepsResult() bool { return false }

func (r *Recorder) Report() error {
	recording := r.recorder.Recording()
	if recording == nil {
		return nil
	}
	return atomicfile.Write(r.Path, recording.Encode)
}
