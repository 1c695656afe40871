package conformance_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
	"github.com/gp2go/gp2go/internal/testkit/conformance"
)

// runnable is a case whose program and input are legal.
type runnable struct {
	conformance.Case
	program *ir.Program
	input   *interp.Graph
	results []*interp.Graph
}

func load(t *testing.T) []conformance.Case {
	t.Helper()
	cases, err := conformance.Load("../../../testdata/conformance")
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func readHost(dir string, text []byte) (*interp.Graph, error) {
	path := filepath.Join(dir, "input.host")
	if err := os.WriteFile(path, text, 0o644); err != nil {
		return nil, err
	}
	g, err := graphio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return gpinterp.FromGraph(g), nil
}

func loadRunnable(t *testing.T) (cases []runnable) {
	t.Helper()
	dir := t.TempDir()
	for _, c := range load(t) {
		if c.Want == conformance.StaticError || c.Want == conformance.InputError {
			continue
		}
		program, programErr := syntax.Parse("program.gp2", c.Program)
		input, err := readHost(dir, c.Input)
		r := runnable{Case: c, program: program, input: input}
		for _, text := range c.Graphs {
			result, resultErr := readHost(dir, text)
			r.results, err = append(r.results, result), errors.Join(err, resultErr)
		}
		if err := errors.Join(programErr, err); err != nil {
			t.Errorf("%s: %v", c.Name, err)
			continue
		}
		cases = append(cases, r)
	}
	return cases
}

// judge takes the error as text, which is how a compiled run reports it.
func (c runnable) judge(t *testing.T, g *interp.Graph, err string) {
	t.Helper()
	right := false
	switch c.Want {
	case conformance.Fail:
		right = err == gp.ErrFail.Error()
	case conformance.RuntimeError:
		right = strings.HasSuffix(err, gp.ErrOverflow.Error()) || strings.HasSuffix(err, gp.ErrDivideByZero.Error())
	default:
		right = err == "" && slices.ContainsFunc(c.results, func(want *interp.Graph) bool { return interp.Isomorphic(g, want) })
	}
	if !right {
		t.Errorf("%s: got the error %q and the graph %v", c.Name, err, g)
	}
}

func TestRejected(t *testing.T) {
	dir := t.TempDir()
	for _, c := range load(t) {
		_, err := syntax.Parse("program.gp2", c.Program)
		place := "program.gp2:"
		switch {
		case c.Want == conformance.InputError && err == nil:
			_, err = readHost(dir, c.Input)
			place = filepath.Join(dir, "input.host:")
		case c.Want != conformance.InputError && c.Want != conformance.StaticError:
			continue
		case c.Want == conformance.InputError:
			place = "input.host:"
		}
		if c.Line != "" {
			place += c.Line + ":"
		}
		if err == nil || !strings.HasPrefix(err.Error(), place) {
			t.Errorf("%s: want an error at %s, got %v", c.Name, place, err)
		}
	}
}

func TestInterpreted(t *testing.T) {
	for _, c := range loadRunnable(t) {
		text := ""
		if err := interp.Run(t.Context(), c.program, c.input, interp.Options{MaxSteps: maxSteps}); err != nil {
			text = gpinterp.ToError(err).Error()
		}
		c.judge(t, c.input, text)
	}
}

// maxSteps makes a wrong loop a failure and not a hang.
const maxSteps = 10_000_000

func TestAllResults(t *testing.T) {
	for _, c := range loadRunnable(t) {
		all, err := interp.All(t.Context(), c.program, c.input, interp.Limits{MaxGraphs: 1000, MaxItems: 50_000})
		if err != nil {
			t.Fatal(err)
		}
		for _, g := range all.Graphs {
			c.judge(t, g, "")
		}
		if all.Limit != "" {
			t.Logf("%s: more than %s", c.Name, all.Limit)
		} else if len(all.Graphs) != len(c.results) || all.MayDiverge ||
			all.CanFail != (c.Want == conformance.Fail) || (len(all.Errors) > 0) != (c.Want == conformance.RuntimeError) {
			t.Errorf("%s: got %+v", c.Name, all)
		}
	}
}
