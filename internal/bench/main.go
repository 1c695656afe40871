// Bench times gp2go's generated code beside hand-written Go, gonum and York's compiler.
//
// Run it inside the repository. docs/benchmarks.md explains the method and holds the results.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/pprof"
	"time"

	"github.com/gp2go/gp2go/internal/bench/shape"
)

// section is a part of the benchmark. It returns its tables, in Markdown.
type section struct {
	name string
	run  func(*bench) (string, error)
}

var sections = []section{
	{"railway", (*bench).railway},
	application("fuse", fuseHeadline),
	application("cfg", cfgHeadline),
	{"optimiser", (*bench).optimiser},
	{"live", (*bench).live},
	{"random", (*bench).random},
	{"ordinary", (*bench).ordinary},
	{"scaling", (*bench).scaling},
	{"field", (*bench).field},
	{"filling", (*bench).filling},
	{"papers", (*bench).papers},
	{"growth", (*bench).growth},
	{"huge", (*bench).huge},
	{"naive", (*bench).naive},
	{"algorithms", (*bench).algorithms},
	{"files", (*bench).files},
}

// bench is one run of the command.
type bench struct {
	options
	ctx         context.Context
	log         io.Writer
	root        string            // of the repository
	scratch     string            // a folder for inputs, outputs and executables
	executables map[string]string // those built so far, by source
	written     *shape.Graph      // the graph in inputFile
	summary     summary
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	err := keepFreedPages()
	if err == nil {
		err = run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	}
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out, log io.Writer) (err error) {
	b := &bench{ctx: ctx, log: log, executables: map[string]string{}, summary: summary{}}
	if b.options, err = parseOptions(args, log); err != nil {
		return err
	}
	if b.root, err = repository(ctx); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "gp2go-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if b.profile != "" {
		file, createErr := os.Create(b.profile)
		if createErr != nil {
			return createErr
		}
		defer func() {
			pprof.StopCPUProfile()
			err = errors.Join(err, file.Close())
		}()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
	}
	return b.runSections(out)
}

func (b *bench) runSections(out io.Writer) error {
	measured := false
	for _, s := range sections {
		if !b.sections.admits(s.name) {
			continue
		}
		start := time.Now()
		tables, err := s.run(b)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if tables == "" {
			continue
		}
		measured = true
		b.progress("%s took %.0f s", s.name, time.Since(start).Seconds())
		if _, err := fmt.Fprintf(out, "## %s\n\n%s", s.name, tables); err != nil {
			return err
		}
		if b.write {
			if err := b.writePage(s.name, tables); err != nil {
				return err
			}
		}
	}
	if !measured {
		return errors.New("the flags leave nothing to measure")
	}
	if b.write && b.summary.complete() {
		if err := b.writeSummary(); err != nil {
			return err
		}
	}
	_, err := io.WriteString(out, b.summary.String()+machine())
	return err
}

func (b *bench) progress(format string, args ...any) {
	_, _ = fmt.Fprintf(b.log, format+"\n", args...)
}
