package cli

import (
	"flag"
	"io"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/command/graphflag"
)

func convertCommand() *cobra.Command {
	input := inputFlags{listDropped: true}
	var output graphflag.Output
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Convert a graph to another format",
		Long: `Convert reads a graph and writes it in another format.

It reads host graphs, edge lists, CSV, TSV, DIMACS, Matrix Market, GraphML, DOT,
node-link JSON, GEXF, GML and Pajek, and writes host graphs, DOT, GraphML, JSON,
CSV and TSV, each also gzipped. Formats come from the extensions; failing that,
IN's comes from its content and OUT is a host graph.

A node's label is its name, and an edge's is its weight or else its label. A
warning names whatever is guessed or cannot be kept, and --describe says how IN
was read.`,
		Example: `  gp2go convert deps.dot deps.host --mark grey
  gp2go convert roads.csv roads.graphml.gz --edge-label km --scale 1000
  gp2go convert export.txt export.host --describe
  go mod graph | gp2go convert - - --to dot`,
		Args: arguments("IN", "OUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, out := args[0], args[1]
			if _, err := graphio.OutputFormat(out); err != nil && len(output.Options()) == 0 {
				return err
			}
			g, err := input.read(cmd, in)
			if err != nil {
				return err
			}
			options := append(output.Options(),
				graphio.WithContext(cmd.Context()),
				graphio.OnWarning(func(w graphio.Warning) { printGraphWarning(cmd, w) }))
			return writeOutput(cmd, out, func(w io.Writer) error { return graphio.Write(w, out, g, options...) })
		},
	}
	input.register(cmd)
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	output.Register(flags)
	addGraphFlags(cmd, flags)
	return cmd
}
