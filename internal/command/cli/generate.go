package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gen"
	"github.com/gp2go/gp2go/internal/command/exit"
)

func generateCommand() *cobra.Command {
	var config gen.Config
	var check bool
	cmd := &cobra.Command{
		Use:   "generate [packages]",
		Short: "Write the Go code of a package's programs",
		Long: `Generate compiles the programs declared in each package, by default the one in the
current folder, into its file gp2go_gen.go. A file changes only if all went well.
It prints the warnings that check does; they do not change the exit status.`,
		Example: `  //go:generate go tool gp2go generate
  gp2go generate ./...
  gp2go generate --check ./...    # in CI`,
		RunE: func(cmd *cobra.Command, patterns []string) error {
			config.Warnings = cmd.ErrOrStderr()
			if !check {
				_, err := gen.Generate(cmd.Context(), config, patterns...)
				return err
			}
			files, err := gen.Check(cmd.Context(), config, patterns...)
			if err != nil {
				return err
			}
			var stale []error
			for _, file := range files {
				if file.Stale {
					stale = append(stale, fmt.Errorf("%s:1: stale; run go generate", relative(file.Path)))
				}
			}
			if stale != nil {
				return exit.With(exit.Failed, errors.Join(stale...))
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&check, "check", false, "write nothing; list the stale files and exit with status 1 if there are any")
	addTagsFlag(cmd, &config.Tags)
	return cmd
}

// relative shortens a path below the current folder.
func relative(path string) string {
	here, _ := os.Getwd() // without one, Rel fails
	if short, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(short) {
		return short
	}
	return path
}
