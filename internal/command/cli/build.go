package cli

import (
	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/command/runner"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

func buildCommand() *cobra.Command {
	var flags programFlags
	var output string
	cmd := &cobra.Command{
		Use:   "build PROG -o EXE",
		Short: "Make an executable of a program",
		Long: `Build makes an executable that needs neither gp2go nor Go. It is run as

  EXE GRAPH [--time] [-o OUT]

and takes run's flags for graphs and limits. GOOS and GOARCH choose its system.`,
		Example: `  gp2go build is-dag.gp2 -o is-dag && ./is-dag graph.host --time
  GOOS=windows gp2go build is-dag.gp2 -o is-dag.exe`,
		Args:              arguments("PROG"),
		ValidArgsFunction: completeProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" || output == standardStream {
				return usageError(cmd, "missing -o EXE")
			}
			if hasExtension(output, ".gp2") || hasExtension(output, ".go") {
				return usageError(cmd, "-o %s would write an executable over a source file's name", output)
			}
			program, err := flags.loadRunnable(cmd, args[0])
			if err != nil {
				return err
			}
			if err := atomicfile.Check(output); err != nil {
				return err
			}
			return runner.Build(cmd.Context(), program, output)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "the executable `file` to write")
	flags.register(cmd)
	return cmd
}
