package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/files/textenc"
	"github.com/gp2go/gp2go/internal/front/load"
)

type checkFlags struct {
	programFlags
	explain bool
}

func checkCommand() *cobra.Command {
	var c checkFlags
	cmd := &cobra.Command{
		Use:   "check PROG...",
		Short: "Report a program's errors and warnings",
		Long: `Check reports errors, with status 2, and warns of rules that are slow, dead or never
called and of loops that cannot end. It prints nothing if all is well.`,
		Example: `  gp2go check is-dag.gp2
  gp2go check --explain is-dag.gp2
  gp2go check ./...`,
		ValidArgsFunction: completeProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usageError(cmd, "missing PROG")
			}
			worst := exit.OK
			for _, arg := range args {
				check := c.checkText
				if isPackage(arg) {
					check = c.checkPackages
				}
				worst = max(worst, exit.Report(cmd.ErrOrStderr(), check(cmd, arg, len(args) > 1)))
			}
			return exit.Silently(worst)
		},
	}
	cmd.Flags().BoolVar(&c.explain, "explain", false, "also print each rule's search plan and cost, and which commands keep an undo log")
	c.register(cmd)
	return cmd
}

func (c *checkFlags) checkText(cmd *cobra.Command, path string, several bool) error {
	program, source, err := parseProgram(cmd, path)
	if err != nil {
		return err
	}
	text, _ := textenc.Decode(source) // as the parser has, without an error
	for _, warning := range explain.Warnings(program).WithSource(path, string(text)) {
		cmd.PrintErrln(warning)
	}
	return c.printPlans(cmd, program, several)
}

// checkPackages checks every program of the packages, or the one named.
func (c *checkFlags) checkPackages(cmd *cobra.Command, arg string, several bool) error {
	packages, err := load.Packages(cmd.Context(), c.config, packagePattern(arg))
	if err != nil {
		return err
	}
	var errs []error
	var programs []*ir.Program
	for _, pkg := range packages {
		if len(pkg.Errors) > 0 {
			errs = append(errs, pkg.Errors)
		}
		for _, warning := range pkg.Warnings.Sorted() {
			cmd.PrintErrln(warning)
		}
		for _, program := range pkg.Programs {
			if c.name == "" || c.name == program.Name {
				programs = append(programs, program)
			}
		}
	}
	if len(programs) == 0 && errs == nil {
		if len(packages) > 1 {
			return fmt.Errorf("%s: no package declares such a program", arg)
		}
		_, err := packages[0].Program(c.name)
		return err
	}
	said := map[string]bool{} // programs may share rules
	for _, program := range programs {
		for _, warning := range explain.Warnings(program) {
			if text := warning.Error(); !said[text] {
				cmd.PrintErrln(text)
				said[text] = true
			}
		}
		errs = append(errs, c.printPlans(cmd, program, several || len(programs) > 1))
	}
	return errors.Join(errs...)
}

func (c *checkFlags) printPlans(cmd *cobra.Command, program *ir.Program, headed bool) error {
	if !c.explain {
		return nil
	}
	if headed {
		if _, err := fmt.Fprintf(cmd.OutOrStdout(), "# %s: %s\n", program.Pos, program.Name); err != nil {
			return err
		}
	}
	return explain.Write(cmd.OutOrStdout(), program)
}
