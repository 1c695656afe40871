package cli

import (
	"bytes"
	"errors"
	"fmt"
	"go/build"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/internal/files/atomicfile"
	"github.com/gp2go/gp2go/internal/front/goprint"
)

func importCommand() *cobra.Command {
	var dir string
	var force bool
	cmd := &cobra.Command{
		Use:   "import PROG.gp2 -o DIR",
		Short: "Turn GP 2 text into a Go package of builder calls",
		Long: `Import writes a program as builder calls, with its comments and a go:generate
line, to DIR/` + goprint.FileName + `. The package is named after DIR, and is yours to edit.`,
		Example: `  gp2go import is-dag.gp2 -o isdag
  go mod tidy && go generate ./...`,
		Args:              arguments("PROG.gp2"),
		ValidArgsFunction: completeProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			if dir == "" {
				return usageError(cmd, "missing -o DIR")
			}
			source, err := importProgram(cmd, args[0], dir)
			if err != nil {
				return err
			}
			if dir == standardStream {
				_, err := cmd.OutOrStdout().Write(source)
				return err
			}
			path := filepath.Join(dir, goprint.FileName)
			if old, err := os.ReadFile(path); err == nil && !force && !bytes.Equal(old, source) {
				return fmt.Errorf("%s: the file exists and may hold your edits; --force replaces it", path)
			}
			if err := os.MkdirAll(dir, 0o777); err != nil {
				return err
			}
			if err := atomicfile.WriteBytes(path, source); err != nil {
				return err
			}
			warnOfOtherPackage(cmd, dir)
			return nil
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "the package's `folder`, made if need be")
	cmd.Flags().BoolVar(&force, "force", false, "replace an existing "+goprint.FileName)
	addMaxDepthFlag(cmd)
	_ = cmd.MarkFlagDirname("output") // fails only for an unknown flag
	return cmd
}

// warnOfOtherPackage says so if the folder's other files belong to a package
// that is not named after it, as those of a command do.
func warnOfOtherPackage(cmd *cobra.Command, dir string) {
	_, err := build.ImportDir(dir, 0)
	if clash, ok := errors.AsType[*build.MultiplePackageError](err); ok {
		cmd.PrintErrf("%s:1: warning: %s is of package %s, but %s is of package %s; make them agree, or import into a folder of its own\n",
			filepath.Join(dir, goprint.FileName), clash.Files[0], clash.Packages[0], clash.Files[1], clash.Packages[1])
	}
}

func importProgram(cmd *cobra.Command, path, dir string) ([]byte, error) {
	program, _, err := parseProgram(cmd, path)
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(dir) // so that "." has a name
	if err != nil {
		return nil, err
	}
	return goprint.Source(program, goprint.Options{Package: goprint.PackageName(folder), From: filepath.Base(path)})
}
