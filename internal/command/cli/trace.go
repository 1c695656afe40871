package cli

import (
	"io"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/files/atomicfile"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/picture/viewer"
)

func traceCommand() *cobra.Command {
	var (
		r           runFlags
		output      string
		from, limit uint
	)
	cmd := &cobra.Command{
		Use:   "trace PROG GRAPH",
		Short: "Write a run as a web page to step through",
		Long: `Trace makes the run that run would, choice for choice, and writes it as one web
page that needs no network. The page steps forwards and backwards, shows each
match, change and rollback, and says why a rule did not match.

A run that fails or is cut off, by --max-steps, --timeout or Ctrl-C, gives its
page too. The exit status is that of run.`,
		Example: `  gp2go trace is-dag.gp2 graph.host -o run.html
  gp2go trace ./rules deps.dot --mark grey --max-steps 5000 -o run.html
  gp2go trace slow.gp2 graph.host --from 1000000 --limit 1000 -o later.html`,
		Args: arguments("PROG", "GRAPH"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := wantExtension(cmd, output, ".html", ".htm"); err != nil {
				return err
			}
			if limit == 0 {
				return usageError(cmd, "--limit must be at least 1")
			}
			if output != "" && output != standardStream {
				if err := atomicfile.Check(output); err != nil {
					return err
				}
			}
			recording, outcome := r.record(cmd, args[0], args[1], int(min(from, math.MaxInt)), int(min(limit, math.MaxInt)))
			if recording == nil {
				return outcome
			}
			title := filepath.Base(args[0]) + " on " + filepath.Base(args[1])
			if err := writeOutput(cmd, output, func(w io.Writer) error { return viewer.Write(w, recording, title) }); err != nil {
				return err
			}
			if outcome != nil && output != "" && output != standardStream {
				cmd.PrintErrf("%s has the run, as far as it went\n", output)
			}
			return outcome
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", "", "write the page to this `file`, not to standard output")
	flags.UintVar(&from, "from", 0, "let `N` rules be applied before recording")
	flags.UintVar(&limit, "limit", record.DefaultSteps, "record at most `N` rules applied; the run goes on to its end")
	r.register(cmd)
	return cmd
}
