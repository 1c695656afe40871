// Package cli is the gp2go command line, with a file for each subcommand.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

func init() { cobra.EnableCommandSorting = false }

// Main runs a command line, given without the command's own name.
func Main(args []string) exit.Status {
	return exit.Run(os.Stderr, func(ctx context.Context) error {
		root := rootCommand()
		root.SetArgs(args)
		return root.ExecuteContext(ctx)
	})
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gp2go",
		Short: "Compile GP 2 graph programs to Go",
		Long: `gp2go compiles GP 2 graph programs to Go, and runs, checks, draws and traces them.

PROG is a .gp2 file or a Go package. A file named - is standard input or output.

Exit status: 0 success; 1 the program failed; 2 a bad program, graph or command
line; 3 a run-time error, or a limit reached while running.`,
		Example: `  gp2go run is-dag.gp2 deps.dot --mark grey
  gp2go check --explain ./rules
  gp2go import is-dag.gp2 -o isdag`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("gp2go {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(cmd, "%v", err) })
	root.AddCommand(commands()...)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// usageError is a mistake in the command line.
func usageError(cmd *cobra.Command, format string, args ...any) error {
	return fmt.Errorf("%s: %s\nusage: %s\nRun '%[1]s --help' for flags and examples", cmd.CommandPath(), fmt.Sprintf(format, args...), cmd.UseLine())
}

// arguments accepts exactly the named arguments, and says which are missing.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, "missing %s", strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return usageError(cmd, "unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// writeOutput replaces the file at path, or writes to standard output if path
// is empty or "-".
func writeOutput(cmd *cobra.Command, path string, fill func(io.Writer) error) error {
	if path == "" || path == standardStream {
		return fill(cmd.OutOrStdout())
	}
	return atomicfile.Write(path, fill)
}
