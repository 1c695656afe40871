package cli

import (
	"flag"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/command/graphflag"
	"github.com/gp2go/gp2go/internal/command/progress"
)

// inputFlags are the flags of a command that reads a graph itself.
type inputFlags struct {
	graphflag.Input
	// listDropped adds the warnings about what the graph has no place for.
	listDropped bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	f.Register(flags)
	addGraphFlags(cmd, flags)
}

// addGraphFlags gives cmd the flags, and the shell the choices for them.
func addGraphFlags(cmd *cobra.Command, flags *flag.FlagSet) {
	cmd.Flags().AddGoFlagSet(flags)
	flags.VisitAll(func(f *flag.Flag) {
		if choices := graphflag.Choices(f.Name); choices != nil {
			// It fails only for a flag that is missing or has choices already.
			_ = cmd.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
		}
	})
}

// read reads the graph at path, or on standard input, with progress and warnings.
func (f *inputFlags) read(cmd *cobra.Command, path string) (*gp.Graph[gp.List], error) {
	meter := progress.Start(cmd.ErrOrStderr(), "reading "+path)
	defer meter.Stop()
	options := append(f.Options(),
		graphio.WithContext(cmd.Context()),
		graphio.OnProgress(meter.Set),
		graphio.OnWarning(func(w graphio.Warning) {
			if meter.Stop(); f.listDropped || !w.Dropped {
				printGraphWarning(cmd, w)
			}
		}))
	options = append(options, f.Describing(func(d graphio.Description) {
		meter.Stop()
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), d)
	})...)
	if path == standardStream {
		return graphio.Read(cmd.InOrStdin(), path, options...)
	}
	return graphio.ReadFile(path, options...)
}

func printGraphWarning(cmd *cobra.Command, w graphio.Warning) {
	_, _ = fmt.Fprintln(cmd.ErrOrStderr(), w)
}
