package standalone

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/command/progress"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

// Graph is what a graph file holds.
type Graph = gp.Graph[gp.List]

// About is what messages say of a program.
type About struct {
	Source string            // the file that declares it
	Places map[string]string // path:line:col, by the name of the rule
	Wants  Wants
	Loops  Loops
	Draws  bool // at random
}

// Job is one run from a graph file to its result, whichever engine rewrites.
type Job struct {
	Settings
	About
	// Observed says that the graph is read even after a run that was stopped.
	Observed bool
	spent    [len(stageNames)]time.Duration
}

type stage int

const (
	reading stage = iota
	rewriting
	writing
)

var stageNames = [...]string{reading: "read", rewriting: "rewrite", writing: "write"}

func (j *Job) clock(s stage, began time.Time) { j.spent[s] += time.Since(began) }

// PrintTimes prints what --time asks for.
func (j *Job) PrintTimes() {
	if j.Time {
		for s, name := range stageNames {
			fmt.Fprintf(os.Stderr, "%s: %.3f ms\n", name, j.spent[s].Seconds()*1e3)
		}
	}
}

func (s *Settings) toFile() bool { return s.OutputPath != "" && s.OutputPath != "-" }

// CheckPaths finds, ahead of long work, a graph that is not there or an output
// that cannot be written.
func (s *Settings) CheckPaths(graph string) error {
	if _, err := os.Stat(graph); err != nil && graph != "-" {
		return &os.PathError{Op: "open", Path: graph, Err: errors.Unwrap(err)}
	}
	if !s.toFile() {
		return nil
	}
	if _, err := graphio.OutputFormat(s.OutputPath); err != nil && s.Output.Args() == nil {
		return err
	}
	return atomicfile.Check(s.OutputPath)
}

// WritesHost says whether the result is to be a plain host graph.
func (s *Settings) WritesHost() bool {
	format, _ := graphio.OutputFormat(s.OutputPath)
	return format == graphio.Host && s.Output.Args() == nil && filepath.Ext(s.OutputPath) != ".gz"
}

// printWarning leaves out attributes that were not used, which matter only in
// a conversion.
func printWarning(w graphio.Warning) {
	if !w.Dropped {
		fmt.Fprintln(os.Stderr, w)
	}
}

// Read reads the graph at path, or standard input for "-".
func (j *Job) Read(ctx context.Context, path string) (*Graph, error) {
	defer j.clock(reading, time.Now())
	var warnings []graphio.Warning
	meter := progress.Start(os.Stderr, "reading "+path)
	defer func() {
		meter.Stop()
		for _, w := range warnings {
			printWarning(w)
		}
	}()
	options := append(j.Input.Options(), graphio.WithContext(ctx), graphio.OnProgress(meter.Set),
		graphio.OnWarning(func(w graphio.Warning) { warnings = append(warnings, w) }))
	options = append(options, j.Input.Describing(func(d graphio.Description) {
		meter.Stop()
		fmt.Fprintln(os.Stderr, d)
	})...)
	if path == "-" {
		return graphio.Read(os.Stdin, path, options...)
	}
	return graphio.ReadFile(path, options...)
}

// Rewrite calls an engine under the time limit, and gives its error a place
// and an exit status.
func (j *Job) Rewrite(ctx context.Context, engine func(context.Context) error) error {
	if j.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, j.Timeout)
		defer cancel()
	}
	meter := progress.Start(os.Stderr, "rewriting")
	began := time.Now()
	err := j.await(ctx, engine)
	j.clock(rewriting, began)
	meter.Stop()

	switch inRule, isInRule := errors.AsType[*gp.RuleError](err); {
	case err == nil:
		return nil
	case errors.Is(err, gp.ErrFail):
		return exit.With(exit.Failed, fmt.Errorf("%s: %w", j.Source, err))
	case errors.Is(err, context.Canceled):
		return exit.Silently(exit.Interrupted)
	case errors.Is(err, gp.ErrMaxSteps):
		err = fmt.Errorf("%s: %w (--max-steps %d)", j.Source, err, j.MaxSteps)
	case errors.Is(err, context.DeadlineExceeded):
		err = fmt.Errorf("%s: time limit reached (--timeout %v)", j.Source, j.Timeout)
	case isInRule:
		err = fmt.Errorf("%s: %w", j.Places[inRule.Rule], err)
	}
	return exit.With(exit.Stopped, err)
}

// grace is how long an engine has to heed the end of its context.
const grace = 20 * time.Millisecond

// await calls an engine, but leaves it behind if it is slow to stop and nothing
// will read its graph. It may be in one long operation that cannot be split,
// such as copying a huge label or undoing a long run.
func (j *Job) await(ctx context.Context, engine func(context.Context) error) error {
	if j.Observed {
		return engine(ctx)
	}
	done := make(chan error, 1)
	go func() { done <- engine(ctx) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return ctx.Err()
	}
}

// Write gives fill the output file, which changes only if fill succeeds, or
// standard output.
func (j *Job) Write(ctx context.Context, fill func(io.Writer) error) error {
	defer j.clock(writing, time.Now())
	if !j.toFile() {
		return fill(os.Stdout)
	}
	return atomicfile.Write(j.OutputPath, func(w io.Writer) error {
		return cmp.Or(fill(w), ctx.Err())
	})
}

// WriteGraph writes the result, in the format that the output's name asks for.
func (j *Job) WriteGraph(ctx context.Context, g *Graph) error {
	options := append(j.Output.Options(), graphio.WithContext(ctx), graphio.OnWarning(printWarning))
	return j.Write(ctx, func(w io.Writer) error { return graphio.Write(w, j.OutputPath, g, options...) })
}
