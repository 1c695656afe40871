// Railway validates a model of the Train Benchmark (Szárnyas, Izsó, Ráth and
// Varró), and prints the number of matches of each of its six checks.
//
// Usage:
//
//	go run ./examples/railway MODEL.graphml [--edits FILE] [--repair OUT.graphml] [--time]
//
// With --edits, it then makes the file's edits, and after each prints the six
// counts on one line, from live queries. An edit is one of these lines, with the
// ids of the GraphML nodes:
//
//	add KIND FROM TO
//	remove KIND FROM TO
//	set NODE ATTRIBUTE VALUE
//	delete NODE
//
// With --repair, it last mends all but SwitchSet, and writes the model. The checks
// are in rail/checks.go, and the repairs in rail/repair.go.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/gp2go/gp2go/examples/railway/rail"
	"github.com/gp2go/gp2go/gp/graphio"
)

const usage = "usage: railway MODEL.graphml [--edits FILE] [--repair OUT.graphml] [--time]"

func main() {
	out := bufio.NewWriter(os.Stdout)
	switch err := errors.Join(run(os.Args[1:], out, os.Stderr), out.Flush()); {
	case errors.Is(err, flag.ErrHelp):
		fmt.Println(usage)
	case err != nil:
		fmt.Fprintln(os.Stderr, "railway:", err)
		os.Exit(2)
	}
}

type command struct {
	model, edits, repaired string
	timed                  bool
	stdout, stderr         io.Writer
}

// parse takes flags before the model and after it.
func (c *command) parse(args []string) error {
	flags := flag.NewFlagSet("railway", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&c.edits, "edits", "", "")
	flags.StringVar(&c.repaired, "repair", "", "")
	flags.BoolVar(&c.timed, "time", false, "")
	err := flags.Parse(args)
	if c.model = flags.Arg(0); err == nil && c.model != "" {
		err = flags.Parse(flags.Args()[1:])
	}
	if err == nil && (c.model == "" || flags.NArg() > 0) {
		err = errors.New("name one model")
	}
	if err != nil {
		return fmt.Errorf("%w\n%s", err, usage)
	}
	return nil
}

func run(args []string, stdout, stderr io.Writer) error {
	c := &command{stdout: stdout, stderr: stderr}
	if err := c.parse(args); err != nil {
		return err
	}
	g, err := rail.Read(c.model, graphio.OnWarning(func(w graphio.Warning) { _, _ = fmt.Fprintln(stderr, w) }))
	if err != nil {
		return err
	}

	began := time.Now()
	counts := rail.Count(g)
	c.report("check", began)
	for i, check := range rail.Checks {
		_, _ = fmt.Fprintln(stdout, check, counts[i])
	}
	if c.edits != "" {
		if err := c.edit(g); err != nil {
			return err
		}
	}
	if c.repaired == "" {
		return nil
	}
	if err := rail.Repair(g); err != nil {
		return err
	}
	return rail.Write(c.repaired, g)
}

func (c *command) edit(g *rail.Model) error {
	text, err := os.ReadFile(c.edits)
	if err != nil {
		return err
	}
	editor, watch := rail.NewEditor(g), rail.NewWatch(g)
	defer watch.Close()
	watch.Count()

	began := time.Now()
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if err := editor.Edit(line); err != nil {
			return fmt.Errorf("%s:%d: %w", c.edits, i+1, err)
		}
		n := watch.Count()
		_, _ = fmt.Fprintln(c.stdout, n[0], n[1], n[2], n[3], n[4], n[5])
	}
	c.report("edits", began)
	return nil
}

func (c *command) report(what string, began time.Time) {
	if c.timed {
		_, _ = fmt.Fprintf(c.stderr, "%s: %.3f ms\n", what, time.Since(began).Seconds()*1e3)
	}
}
