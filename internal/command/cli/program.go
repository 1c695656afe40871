package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp"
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
	cmd.Flags().StringVar(&p.name, "program", "", "the `name` of the program or query, in a Go package that has several")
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
	if program.Query {
		return nil, fmt.Errorf("%s: %s is a query, which yields matches and not a graph; range over it in Go", program.Pos, program.Name)
	}
	if program.Labels == ir.CustomLabels {
		return nil, fmt.Errorf("%s: %s works on labels of type %s, and the command runs only programs over lists; call it from Go, on a graph from graphio.ReadFileOf",
			program.Pos, program.Name, program.LabelType)
	}
	return program, needsGo(program)
}

// needsGo says why only Go code can call the program, if that is so.
func needsGo(p *ir.Program) error {
	names := func(ids []ir.ParamID) string {
		var all []string
		for _, id := range ids {
			all = append(all, p.Params[id].Name)
		}
		return strings.Join(all, ", ")
	}
	switch {
	case len(p.Takes) > 0:
		return fmt.Errorf("%s: %s takes arguments (%s), which a command line cannot give; call it from Go", p.Pos, p.Name, names(p.Takes))
	case len(p.Returns) > 0:
		return fmt.Errorf("%s: %s returns values (%s), which a graph file cannot hold; call it from Go", p.Pos, p.Name, names(p.Returns))
	}
	const onlyYours = "which exists only in your own executable; call %s from Go"
	for _, rule := range p.Rules {
		if e := goValue(rule); e != nil && e.Kind == ir.CallExpr {
			return fmt.Errorf("%s: rule %s calls the Go function %s, "+onlyYours, cmp.Or(e.Pos, rule.Pos), rule.Name, e.Func, p.Name)
		} else if e != nil {
			return fmt.Errorf("%s: rule %s has the Go constant %s, "+onlyYours, cmp.Or(e.Pos, rule.Pos), rule.Name, e.Func, p.Name)
		}
	}
	for _, param := range p.Params {
		if isUsers(param.GoType) {
			return fmt.Errorf("%s: the parameter %s is of type %s, "+onlyYours, param.Pos, param.Name, param.GoType, p.Name)
		}
	}
	return nil
}

// isUsers reports whether the code names something of a package other than gp.
func isUsers(code ir.GoCode) bool {
	return slices.ContainsFunc(code, func(part ir.GoPart) bool {
		return part.Path != "" && part.Path != reflect.TypeFor[gp.Node]().PkgPath()
	})
}

// goValue gives one of the rule's calls of a Go function or constants of a user's type, or nil.
func goValue(rule *ir.Rule) (found *ir.Expr) {
	for pattern := range rule.Patterns() {
		pattern.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
			if found == nil && (e.Kind == ir.CallExpr || e.Kind == ir.ConstExpr && isUsers(e.Func)) {
				found = e
			}
		}})
	}
	return found
}

// completeProgram offers .gp2 files and folders first, then any file.
func completeProgram(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return []cobra.Completion{"gp2"}, cobra.ShellCompDirectiveFilterFileExt
	}
	return nil, cobra.ShellCompDirectiveDefault
}
