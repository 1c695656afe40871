package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/picture/draw"
)

type drawFlags struct {
	program         programFlags
	input           inputFlags
	output          string
	rule, around    string
	radius, nearest uint
}

func drawCommand() *cobra.Command {
	var d drawFlags
	cmd := &cobra.Command{
		Use:   "draw PROG|GRAPH",
		Short: "Draw a program, a rule or a graph as SVG",
		Long: fmt.Sprintf(`Draw makes a picture of a program: its control program, then each rule. Given a
graph, in any format that convert reads, it draws that.

A picture holds %d nodes and %d edges. Of a larger graph, --around draws the
neighbourhood of one node. Standard input is a graph, unless --rule or --program
is given.`, draw.MaxNodes, draw.MaxEdges),
		Example: `  gp2go draw is-dag.gp2 -o rules.svg
  gp2go draw ./rules --rule move -o move.svg
  gp2go draw graph.host -o graph.svg
  gp2go draw roads.gr --around 17 --radius 3 -o corner.svg`,
		Args: arguments("PROG or GRAPH"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := wantExtension(cmd, d.output, ".svg"); err != nil {
				return err
			}
			if isProgram(args[0]) || cmd.Flags().Changed("program") || args[0] == standardStream && d.rule != "" {
				return d.drawProgram(cmd, args[0])
			}
			return d.drawGraph(cmd, args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&d.output, "output", "o", "", "write the picture to this `file`, not to standard output")
	flags.StringVar(&d.rule, "rule", "", "draw only the rule or query with this `name`")
	flags.StringVar(&d.around, "around", "", "draw only the neighbourhood of the `node` with this name or id")
	flags.UintVar(&d.radius, "radius", 2, "how many `edges` the neighbourhood reaches, in either direction")
	flags.UintVar(&d.nearest, "nearest", 50, "keep to the nearest `N` nodes of the neighbourhood")
	d.input.register(cmd)
	d.program.register(cmd)
	return cmd
}

// wantExtension keeps a picture or a page from being saved as something else,
// or over the input.
func wantExtension(cmd *cobra.Command, path string, extensions ...string) error {
	if filepath.Ext(path) == "" || slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		return nil
	}
	return usageError(cmd, "it writes only %s files, and %s is not named like one", extensions[0], path)
}

// refuseFlags reports the first of the flags that was given.
func refuseFlags(cmd *cobra.Command, why string, names ...string) error {
	if i := slices.IndexFunc(names, cmd.Flags().Changed); i >= 0 {
		return usageError(cmd, "--%s %s", names[i], why)
	}
	return nil
}

func (d *drawFlags) drawProgram(cmd *cobra.Command, arg string) error {
	if err := refuseFlags(cmd, "is for graphs, and "+arg+" is a program", "around", "radius", "nearest"); err != nil {
		return err
	}
	program, err := d.loadProgram(cmd, arg)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("rule") {
		return writeOutput(cmd, d.output, func(w io.Writer) error { return draw.Program(w, program) })
	}
	i := slices.IndexFunc(program.Rules, func(r *ir.Rule) bool { return r.Name == d.rule })
	if i < 0 {
		var names []string
		for _, rule := range program.Rules {
			names = append(names, rule.Name)
		}
		return fmt.Errorf("%s: no rule is named %q%s\nits rules: %s", arg, d.rule, diag.Suggest(d.rule, slices.Values(names)), strings.Join(names, ", "))
	}
	return writeOutput(cmd, d.output, func(w io.Writer) error { return draw.Rule(w, program, program.Rules[i]) })
}

// loadProgram needs no --program for a rule that one of a package's programs has.
func (d *drawFlags) loadProgram(cmd *cobra.Command, arg string) (*ir.Program, error) {
	if d.rule == "" || d.program.name != "" || !isPackage(arg) {
		return d.program.load(cmd, arg)
	}
	packages, err := load.Packages(cmd.Context(), d.program.config, packagePattern(arg))
	if err == nil && len(packages) == 1 && len(packages[0].Errors) == 0 {
		for _, program := range packages[0].Programs {
			if slices.ContainsFunc(program.Rules, func(r *ir.Rule) bool { return r.Name == d.rule }) {
				return program, nil
			}
		}
	}
	return d.program.load(cmd, arg) // for its error
}

func (d *drawFlags) drawGraph(cmd *cobra.Command, path string) error {
	err := refuseFlags(cmd, "is for a .gp2 file or a Go package, and "+path+" is neither", "rule")
	whole := !cmd.Flags().Changed("around")
	if err == nil && whole {
		err = refuseFlags(cmd, "needs --around", "radius", "nearest")
	}
	if err == nil && (d.nearest == 0 || d.nearest > draw.MaxNodes) {
		err = usageError(cmd, "--nearest must be from 1 to %d", draw.MaxNodes)
	}
	if err != nil {
		return err
	}
	g, err := d.input.read(cmd, path)
	if err != nil {
		return err
	}
	title, subject := filepath.Base(path), draw.Subject[gp.List, gp.List]{GraphOf: g}
	if whole && !draw.Fits(g) {
		return fmt.Errorf("%s: %d nodes and %d edges are too many to draw: a picture holds %d and %d\nto draw the neighbourhood of a node, add its name or id, as in --around %s",
			path, g.NumNodes(), g.NumEdges(), draw.MaxNodes, draw.MaxEdges, sampleNode(g))
	}
	if whole {
		return writeOutput(cmd, d.output, func(w io.Writer) error { return subject.Whole(w, title) })
	}
	centre, ok := findNode(g, d.around)
	if !ok {
		return fmt.Errorf("%s: --around: no node has the name or id %q", path, d.around)
	}
	return writeOutput(cmd, d.output, func(w io.Writer) error {
		return subject.Around(w, title, centre, int(min(d.radius, draw.MaxNodes)), int(d.nearest))
	})
}

// sampleNode gives the id of the first node that has an edge, or else of the last.
func sampleNode(g *draw.Host) string {
	var sample gp.Node
	for sample = range g.Nodes() {
		if g.InDegree(sample)+g.OutDegree(sample) > 0 {
			break
		}
	}
	return strconv.FormatInt(g.NodeID(sample), 10)
}

// findNode prefers an id, which the picture shows beside each node, to a name,
// which is the first item of a label.
func findNode(g *draw.Host, wanted string) (found gp.Node, ok bool) {
	id, err := strconv.ParseInt(wanted, 10, 64)
	for n := range g.Nodes() {
		if err == nil && g.NodeID(n) == id {
			return n, true
		}
		if label := g.NodeLabel(n); !ok && label.Len() > 0 &&
			(label.At(0) == gp.TextAtom(wanted) || err == nil && label.At(0) == gp.IntAtom(id)) {
			found, ok = n, true
		}
	}
	return found, ok
}
