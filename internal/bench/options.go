package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	fullSize     = 1_000_000
	smallestSize = 1000
	largestSize  = 10 * fullSize
)

// The contestants, as -contestant names them. Gonum counts as hand-written.
const (
	ours = "gp2go"
	hand = "hand"
	york = "york"
)

type options struct {
	sections, workloads, shapes, contestants filter

	size             int
	runs             int
	budget           time.Duration
	yorkDir, dataDir string
	quick, write     bool
	profile, against string
}

// filter is a flag that picks some of the known names. Until it is set, it admits them all.
type filter struct{ known, chosen []string }

func (f *filter) String() string { return strings.Join(f.chosen, ",") }

func (f *filter) Set(list string) error {
	for name := range strings.SplitSeq(list, ",") {
		if !slices.Contains(f.known, name) {
			return fmt.Errorf("%q is not one of %s", name, strings.Join(f.known, ", "))
		}
		f.chosen = append(f.chosen, name)
	}
	return nil
}

func (f *filter) admits(name string) bool { return f.chosen == nil || slices.Contains(f.chosen, name) }

func (f *filter) know(name string) {
	if !slices.Contains(f.known, name) {
		f.known = append(f.known, name)
	}
}

func parseOptions(args []string, log io.Writer) (options, error) {
	o := options{size: fullSize, contestants: filter{known: []string{ours, hand, york}}}
	for _, s := range sections {
		o.sections.know(s.name)
	}
	for _, w := range allWorkloads() {
		o.workloads.know(w.name)
		for _, s := range w.shapes {
			o.shapes.know(s.Name)
		}
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(log)
	for name, f := range map[string]*filter{"section": &o.sections, "workload": &o.workloads, "shape": &o.shapes, "contestant": &o.contestants} {
		flags.Var(f, name, "run only these, a comma-separated `list` from: "+strings.Join(f.known, ", "))
	}
	flags.Func("size", "nodes plus edges; every other size is in proportion (default 1e6)", o.setSize)
	flags.IntVar(&o.runs, "runs", 15, "the most runs behind one figure")
	flags.DurationVar(&o.budget, "time", 500*time.Millisecond, "how long to go on repeating for one figure")
	flags.StringVar(&o.yorkDir, "york", "", "the `folder` of executables made by York's compiler")
	flags.StringVar(&o.dataDir, "data", "", "the `folder` of real graph files")
	flags.StringVar(&o.against, "against", "", "also time the sections ordinary and field at this `commit`")
	flags.BoolVar(&o.quick, "quick", false, "time rewriting only, and by default only the papers section")
	flags.BoolVar(&o.write, "write", false, "put the results into docs/benchmarks.md and its plot")
	flags.StringVar(&o.profile, "cpuprofile", "", "write a CPU profile to this `file`; pprof's -focus=Main picks out the rewriting")
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if flags.NArg() > 0 {
		return o, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	}
	return o, o.settle()
}

func (o *options) setSize(text string) error {
	size, err := strconv.ParseFloat(text, 64)
	if err != nil || !(smallestSize <= size && size <= largestSize) {
		return fmt.Errorf("want a number from %d to %d", smallestSize, largestSize)
	}
	o.size = int(size)
	return nil
}

// settle checks the flags against each other.
func (o *options) settle() (err error) {
	partial := o.quick || o.size != fullSize || len(o.workloads.chosen)+len(o.shapes.chosen)+len(o.contestants.chosen) > 0
	switch {
	case o.runs < 1:
		return errors.New("-runs must be at least 1")
	case o.write && partial:
		return errors.New("-write takes whole sections: leave out -quick, -size, -workload, -shape and -contestant")
	case o.quick && o.sections.chosen == nil:
		o.sections.chosen = []string{"papers"}
	}
	if !o.contestants.admits(york) {
		o.yorkDir = ""
	}
	for _, dir := range []*string{&o.yorkDir, &o.dataDir} {
		if *dir == "" {
			continue
		}
		if _, err := os.ReadDir(*dir); err != nil {
			return err
		}
		if *dir, err = filepath.Abs(*dir); err != nil {
			return err
		}
	}
	return nil
}
