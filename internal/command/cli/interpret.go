package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/command/runner"
	"github.com/gp2go/gp2go/internal/command/standalone"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

// interpret is run --interpret.
func (r *runFlags) interpret(cmd *cobra.Command, program *ir.Program, path string) error {
	job := &standalone.Job{Settings: r.settings, About: runner.About(program)}
	g, err := job.Read(cmd.Context(), path)
	if err != nil {
		return err
	}
	defer job.PrintTimes()
	work, sites, commands := job.Loops.NewWork(), map[*ir.Command]int{}, program.Commands()
	for _, loop := range job.Loops {
		sites[commands[loop.Site]] = loop.Site
	}
	options := interp.Options{MaxSteps: job.MaxSteps, Seed: job.TakeSeed(), OnLoop: func(loop *ir.Command, steps, undone int64) {
		if site, ok := sites[loop]; ok {
			work[site].Steps += steps
			work[site].Undone += undone
		}
	}}
	var result *standalone.Graph
	err = job.Rewrite(cmd.Context(), func(ctx context.Context) (err error) {
		result, err = gpinterp.Run(ctx, program, g, options)
		return err
	})
	if err == nil || errors.Is(err, gp.ErrFail) {
		printHint(cmd, program, job.Wants.Hint(path, g), g)
		cmd.PrintErr(job.Loops.Warnings(work))
	}
	if err != nil {
		return err
	}
	return job.WriteGraph(cmd.Context(), result)
}

// printHint prints the hint unless a rule has matched, which would have been
// one of the opening rules, on the input.
func printHint(cmd *cobra.Command, program *ir.Program, hint string, input *standalone.Graph) {
	if hint == "" {
		return
	}
	host := gpinterp.FromGraph(input)
	for _, rule := range runner.OpeningRules(program) {
		if match, err := host.Find(cmd.Context(), rule); match != nil || err != nil {
			return
		}
	}
	cmd.PrintErr(hint)
}

// listOutcomes is run --all.
func (r *runFlags) listOutcomes(cmd *cobra.Command, program *ir.Program, path string, maxStates int) error {
	job := &standalone.Job{Settings: r.settings, About: runner.About(program)}
	g, err := job.Read(cmd.Context(), path)
	if err != nil {
		return err
	}
	defer job.PrintTimes()
	// One flag raises both limits.
	limits := interp.Limits{MaxGraphs: maxStates, MaxItems: max(interp.DefaultMaxItems, maxStates*(interp.DefaultMaxItems/interp.DefaultMaxGraphs))}
	var outcomes *interp.Outcomes
	err = job.Rewrite(cmd.Context(), func(ctx context.Context) (err error) {
		outcomes, err = gpinterp.All(ctx, program, g, limits)
		return err
	})
	if err != nil {
		return err
	}
	printHint(cmd, program, job.Wants.Hint(path, g), g)
	if len(outcomes.Graphs) > 0 {
		if err := job.Write(cmd.Context(), func(w io.Writer) error { return writeResults(cmd, w, outcomes.Graphs) }); err != nil {
			return err
		}
	}
	cmd.PrintErr(summary(outcomes))
	switch {
	case outcomes.Limit != "":
		return exit.With(exit.Stopped, fmt.Errorf("%s: limit of %s reached, so there may be other outcomes; --max-states raises it", job.Source, outcomes.Limit))
	case len(outcomes.Graphs) > 0:
		return nil
	case outcomes.CanFail:
		return exit.Silently(exit.Failed)
	default:
		return exit.Silently(exit.Stopped)
	}
}

func writeResults(cmd *cobra.Command, w io.Writer, results []*interp.Graph) error {
	warn := graphio.OnWarning(func(warning graphio.Warning) { cmd.PrintErrln(warning) })
	for i, result := range results {
		if _, err := fmt.Fprintf(w, "// result %d of %d\n", i+1, len(results)); err != nil {
			return err
		}
		if err := graphio.Write(w, standardStream, gpinterp.ToGraph(result), warn); err != nil {
			return err
		}
	}
	return nil
}

func summary(outcomes *interp.Outcomes) string {
	var text strings.Builder
	noun := "results"
	if len(outcomes.Graphs) == 1 {
		noun = "result"
	}
	fmt.Fprintf(&text, "%d %s up to isomorphism\n", len(outcomes.Graphs), noun)
	switch {
	case outcomes.CanFail:
		text.WriteString("the program can fail\n")
	case outcomes.Limit == "":
		text.WriteString("the program cannot fail\n")
	}
	if outcomes.MayDiverge {
		text.WriteString("the program can run forever\n")
	}
	for _, raised := range outcomes.Errors {
		fmt.Fprintf(&text, "%s: a run can end in rule %s: %v\n", raised.Rule.Pos, raised.Rule.Name, raised.Err)
	}
	return text.String()
}
