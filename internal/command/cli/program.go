package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

const maxDepthFlag = "max-depth"

// programFlags say how to get the program that an argument names.
type programFlags struct {
	name   string
	config load.Config
}

// register must follow the flags of a graph, which share --max-depth.
func (p *programFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.name, "program", "", "the `name` of the program, in a Go package that has several")
	addTagsFlag(cmd, &p.config.Tags)
	if cmd.Flags().Lookup(maxDepthFlag) == nil {
		addMaxDepthFlag(cmd)
	}
}

func addTagsFlag(cmd *cobra.Command, tags *[]string) {
	cmd.Flags().StringSliceVar(tags, "tags", nil, "build `tags` for loading a Go package, separated by commas")
}

func addMaxDepthFlag(cmd *cobra.Command) {
	cmd.Flags().Uint(maxDepthFlag, syntax.DefaultMaxDepth, "how many `levels` a .gp2 program may nest")
}

// load gives the checked program of a .gp2 file, "-" or a Go package.
func (p *programFlags) load(cmd *cobra.Command, arg string) (*ir.Program, error) {
	if isPackage(arg) {
		return load.Program(cmd.Context(), p.config, packagePattern(arg), p.name)
	}
	if p.name != "" && p.name != "Main" {
		return nil, usageError(cmd, "--program is for Go packages: %s has only Main", arg)
	}
	program, _, err := parseProgram(cmd, arg)
	return program, err
}

// parseProgram reads GP 2 text, and gives that too.
func parseProgram(cmd *cobra.Command, path string) (program *ir.Program, text []byte, err error) {
	in := cmd.InOrStdin()
	if path != standardStream {
		file, err := os.Open(path)
		if err != nil {
			return nil, nil, err
		}
		defer func() { _ = file.Close() }() // it is only read
		in = file
	}
	// One byte more than a program may have is enough for the parser to refuse it.
	if text, err = io.ReadAll(io.LimitReader(in, syntax.MaxBytes+1)); err != nil {
		return nil, nil, err
	}
	depth, _ := strconv.Atoi(cmd.Flag(maxDepthFlag).Value.String()) // 0 is the default
	program, err = syntax.Parse(path, text, syntax.MaxDepth(depth), syntax.OnWarnings(func(warnings diag.List) { cmd.PrintErrln(warnings) }))
	return program, text, err
}

// isProgram tells a program from a graph, where an argument may be either.
func isProgram(arg string) bool { return hasExtension(arg, ".gp2") || isPackage(arg) }

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

// isPackage says whether arg is a folder, a Go file or what could be an import
// path. Any other file is text, and a missing one is reported as such.
func isPackage(arg string) bool {
	if info, err := os.Stat(arg); err == nil {
		return info.IsDir() || hasExtension(arg, ".go")
	}
	if strings.HasSuffix(arg, "...") {
		return true
	}
	return strings.Contains(arg, "/") && filepath.IsLocal(arg) && arg[0] != '.' && filepath.Ext(arg) == ""
}

// packagePattern keeps the go command from taking a folder for an import path.
func packagePattern(arg string) string {
	info, err := os.Stat(arg)
	if err != nil {
		return arg
	}
	if !info.IsDir() {
		arg = filepath.Dir(arg)
	}
	if filepath.IsLocal(arg) && filepath.Clean(arg) != "." {
		return "./" + filepath.ToSlash(filepath.Clean(arg))
	}
	return arg
}

// loadRunnable is load, for a program that is to run on a graph file.
func (p *programFlags) loadRunnable(cmd *cobra.Command, arg string) (*ir.Program, error) {
	program, err := p.load(cmd, arg)
	if err != nil {
		return nil, err
	}
	if program.Labels == ir.CustomLabels {
		return nil, fmt.Errorf("%s: %s works on labels of type %s, which no graph file holds; call it from Go",
			program.Pos, program.Name, program.LabelType)
	}
	for _, rule := range program.Rules {
		if call := goCall(rule); call != nil {
			return nil, fmt.Errorf("%s: rule %s calls the Go function %s, which exists only in your own executable; call %s from Go",
				cmp.Or(call.Pos, rule.Pos), rule.Name, call.Func, program.Name)
		}
	}
	return program, nil
}

// goCall gives one of the rule's calls of a Go function, or nil.
func goCall(rule *ir.Rule) (call *ir.Expr) {
	visit := func(e *ir.Expr) {
		if call == nil && e.Kind == ir.CallExpr {
			call = e
		}
	}
	rule.Where.WalkExprs(visit)
	for _, node := range rule.Right.Nodes {
		ir.WalkList(node.Label, visit)
	}
	for _, edge := range rule.Right.Edges {
		ir.WalkList(edge.Label, visit)
	}
	return call
}

// completeProgram offers .gp2 files and folders first, then any file.
func completeProgram(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return []cobra.Completion{"gp2"}, cobra.ShellCompDirectiveFilterFileExt
	}
	return nil, cobra.ShellCompDirectiveDefault
}
