package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/front/syntax"
)

func exportCommand() *cobra.Command {
	var flags programFlags
	var output string
	cmd := &cobra.Command{
		Use:   "export PACKAGE",
		Short: "Print a Go program as GP 2 text",
		Long: `Export prints a package's program as GP 2 text. It refuses what that text cannot
say, such as Go functions, kinds and nested patterns, and names each.`,
		Example: `  gp2go export ./examples/dijkstra -o dijkstra.gp2
  gp2go export ./rules --program Simplify`,
		Args: arguments("PACKAGE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if hasExtension(output, ".go") {
				return usageError(cmd, "-o %s would write GP 2 text over a Go file's name", output)
			}
			program, err := flags.load(cmd, args[0])
			if err != nil {
				return err
			}
			if err := syntax.Unprintable(program).Err(); err != nil {
				return err
			}
			return writeOutput(cmd, output, func(w io.Writer) error {
				_, err := io.WriteString(w, syntax.Print(program))
				return err
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the text to this `file`")
	flags.register(cmd)
	return cmd
}
