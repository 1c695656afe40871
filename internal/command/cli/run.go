package cli

import (
	"errors"
	"flag"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/command/runner"
	"github.com/gp2go/gp2go/internal/command/standalone"
	"github.com/gp2go/gp2go/internal/interp"
)

// runFlags decide a run, so that run and trace make the same one.
type runFlags struct {
	program  programFlags
	settings standalone.Settings
}

func (r *runFlags) register(cmd *cobra.Command) {
	shared := flag.NewFlagSet("", flag.ContinueOnError)
	r.settings.RegisterRun(shared)
	addGraphFlags(cmd, shared)
	r.program.register(cmd)
	cmd.ValidArgsFunction = completeProgram
}

// prepare loads the program, and checks the paths before any time goes into
// compiling it.
func (r *runFlags) prepare(cmd *cobra.Command, programArg, graph string) (*ir.Program, error) {
	if programArg == standardStream && graph == standardStream {
		return nil, usageError(cmd, "the program and the graph cannot both come from standard input")
	}
	program, err := r.program.loadRunnable(cmd, programArg)
	if err != nil {
		return nil, err
	}
	return program, r.settings.CheckPaths(graph)
}

// execute runs the compiled program.
func (r *runFlags) execute(cmd *cobra.Command, program *ir.Program, graph string, observer runner.Observer, observerArgs ...string) error {
	args := append(r.settings.Args(), observerArgs...)
	return runner.Run(cmd.Context(), program, observer, append(args, "--", graph))
}

func runCommand() *cobra.Command {
	var (
		r                       runFlags
		interpret, all, profile bool
		maxStates               uint
	)
	cmd := &cobra.Command{
		Use:   "run PROG GRAPH",
		Short: "Run a program on a graph",
		Long: `Run compiles a program and runs it on a graph in any format that convert reads.
The result goes to standard output as a host graph.

The executable is kept, so a second run starts at once. Without a Go toolchain,
run interprets the program, and says so.`,
		Example: `  gp2go run is-dag.gp2 graph.host
  go mod graph | gp2go run is-dag.gp2 - --mark grey
  gp2go run ./examples/dijkstra roads.gr --mark grey --root 1 -o distances.csv
  gp2go run --profile --timeout 10s slow.gp2 graph.host
  gp2go run --all colouring.gp2 small.host`,
		Args: arguments("PROG", "GRAPH"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case profile && (interpret || all):
				return usageError(cmd, "--profile measures generated code, so it does not go with --interpret or --all")
			case all && r.settings.MaxSteps > 0:
				return usageError(cmd, "the limit of --all is --max-states, not --max-steps")
			case all && r.settings.Seeded:
				return usageError(cmd, "--all follows every draw, so it takes no --seed")
			case !all && cmd.Flags().Changed("max-states"):
				return usageError(cmd, "--max-states needs --all")
			case all && !r.settings.WritesHost():
				return usageError(cmd, "--all writes host graphs only")
			}
			program, err := r.prepare(cmd, args[0], args[1])
			switch {
			case err != nil:
				return err
			case all:
				return r.listOutcomes(cmd, program, args[1], int(maxStates))
			case interpret:
				return r.interpret(cmd, program, args[1])
			case profile:
				return r.execute(cmd, program, args[1], runner.Profiler)
			}
			err = r.execute(cmd, program, args[1], runner.Unobserved)
			if errors.Is(err, runner.ErrNoToolchain) {
				cmd.PrintErrf("%v, so the program is interpreted, which is much slower\n", err)
				return r.interpret(cmd, program, args[1])
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&r.settings.OutputPath, "output", "o", "", standalone.OutputUsage)
	flags.BoolVar(&interpret, "interpret", false, "use the interpreter in place of generated code")
	flags.BoolVar(&all, "all", false, "list every possible result, up to isomorphism, and say whether the program can fail")
	flags.UintVar(&maxStates, "max-states", interp.DefaultMaxGraphs, "stop --all with status 3 after it has come through `N` different graphs")
	flags.BoolVar(&profile, "profile", false, "print each rule's calls, successes, candidates and time to standard error")
	shared := flag.NewFlagSet("", flag.ContinueOnError)
	r.settings.RegisterResult(shared)
	addGraphFlags(cmd, shared)
	r.register(cmd)
	return cmd
}
