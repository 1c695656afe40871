// Package standalone is all of a built executable but its program: the command
// line, reading, limits, messages and writing.
//
// The gp2go command carries it as source, so it and its imports may use only
// the standard library and this module.
package standalone

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/command/exit"
)

// ParentVariable names the environment variable in which gp2go gives its
// process id to the executable that it starts.
const ParentVariable = "GP2GO_PARENT"

// Program is a generated program.
type Program struct {
	About
	Run func(context.Context, *Graph, ...gp.Option) error
	// Observer, if set, watches the run.
	Observer Observer
}

// Observer is a profiler or a recorder.
type Observer interface {
	// Register declares the observer's own flags.
	Register(*flag.FlagSet)
	// Attach gives the option that makes a run on g observed.
	Attach(g *Graph) gp.Option
	// Report is called when the run has ended, however it did.
	Report() error
	// KeepsResult says whether the graph is still to be written.
	KeepsResult() bool
}

// Main is an executable's main function.
func Main(p Program) {
	os.Exit(int(exit.Run(os.Stderr, func(ctx context.Context) error {
		job := &Job{About: p.About, Observed: p.Observer != nil}
		path, err := p.parse(&job.Settings, os.Args[1:])
		if errors.Is(err, flag.ErrHelp) {
			return nil
		} else if err != nil {
			return err
		}
		return p.run(whileParentLives(ctx), job, path)
	})))
}

func (p Program) run(ctx context.Context, job *Job, path string) error {
	if err := job.CheckPaths(path); err != nil {
		return err
	}
	g, err := job.Read(ctx, path)
	if err != nil {
		return err
	}
	defer job.PrintTimes()
	work := p.Loops.NewWork()
	options := []gp.Option{func(s *rt.Settings) { s.Loops = work }, gp.Seed(job.TakeSeed())}
	if job.MaxSteps > 0 {
		options = append(options, gp.MaxSteps(job.MaxSteps))
	}
	if p.Observer != nil {
		options = append(options, p.Observer.Attach(g))
	}
	outcome := job.Rewrite(ctx, func(ctx context.Context) error { return p.Run(ctx, g, options...) })
	if outcome == nil || errors.Is(outcome, gp.ErrFail) {
		if (*rt.Sealed[gp.List])(g).Open().Matches() == 0 {
			fmt.Fprint(os.Stderr, p.Wants.Hint(path, g))
		}
		fmt.Fprint(os.Stderr, p.Loops.Warnings(work))
	}
	if p.Observer != nil {
		if err := p.Observer.Report(); err != nil {
			return err
		}
	}
	if outcome != nil || p.Observer != nil && !p.Observer.KeepsResult() {
		return outcome
	}
	return job.WriteGraph(ctx, g)
}

// parse gives the graph's path. Flags may stand before or after it.
func (p Program) parse(settings *Settings, args []string) (string, error) {
	name := filepath.Base(os.Args[0])
	usage := "usage: " + name + " GRAPH [--time] [-o OUT]"
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	settings.RegisterRun(flags)
	settings.RegisterResult(flags)
	flags.StringVar(&settings.OutputPath, "output", "", OutputUsage)
	flags.StringVar(&settings.OutputPath, "o", "", "short for --output `file`")
	if p.Observer != nil {
		p.Observer.Register(flags)
	}
	var paths []string
	err := flags.Parse(args)
	for err == nil && flags.NArg() > 0 {
		paths = append(paths, flags.Arg(0))
		err = flags.Parse(flags.Args()[1:])
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Printf("%s\n\nRuns the GP 2 program %s on GRAPH, or on standard input for -.\n\n", usage, filepath.Base(p.Source))
		flags.SetOutput(os.Stdout)
		flags.PrintDefaults()
		return "", err
	case err != nil:
	case len(paths) == 0:
		err = errors.New("missing GRAPH")
	case len(paths) > 1:
		err = fmt.Errorf("unexpected argument %q", paths[1])
	default:
		return paths[0], nil
	}
	return "", fmt.Errorf("%s: %w\n%s\nRun '%[1]s --help' for all flags", name, err, usage)
}

// whileParentLives gives a context that ends if the gp2go that started this
// process is killed, which would otherwise leave an endless program running.
func whileParentLives(ctx context.Context) context.Context {
	parent, err := strconv.Atoi(os.Getenv(ParentVariable))
	if err != nil {
		return ctx
	}
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for os.Getppid() == parent {
			time.Sleep(200 * time.Millisecond)
		}
	}()
	return ctx
}
