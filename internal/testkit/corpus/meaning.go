package corpus

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// Meaning spells out a program without its names, places, comments, uncalled
// declarations or order of declaration. Programs with the same text here give
// the same results, ids included. It shares no code with the printer, which
// it serves to test.
func Meaning(p *ir.Program) string {
	d := describer{program: p, procs: map[ir.ProcID]int{}, rules: map[ir.RuleID]int{}}
	main := d.command(p.Main)
	return strings.Join(append(d.lines, "main "+main), "\n")
}

type describer struct {
	program *ir.Program
	procs   map[ir.ProcID]int // the line that describes each
	rules   map[ir.RuleID]int
	lines   []string
}

func (d *describer) line(text string) int {
	d.lines = append(d.lines, fmt.Sprint(len(d.lines), " ", text))
	return len(d.lines) - 1
}

func (d *describer) command(c *ir.Command) string {
	if c.Kind == ir.Seq && len(c.Parts) == 1 {
		return d.command(c.Parts[0])
	}
	if c.Kind == ir.Seq && len(c.Parts) == 0 {
		return d.command(&ir.Command{Kind: ir.Skip})
	}
	parts := each(c.Parts, d.command)
	for _, id := range c.Rules {
		if _, seen := d.rules[id]; !seen {
			d.rules[id] = d.line(describeRule(d.program.Rules[id]))
		}
		if part := fmt.Sprint("line ", d.rules[id]); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if c.Kind == ir.CallProc {
		if _, seen := d.procs[c.Proc]; !seen {
			d.procs[c.Proc] = d.line(d.command(d.program.Procs[c.Proc].Body))
		}
		parts = append(parts, fmt.Sprint("line ", d.procs[c.Proc]))
	}
	return fmt.Sprint("command", c.Kind, parts)
}

// ruleDescriber numbers variables as they first occur. The left-hand side
// keeps its order. On the right, kept nodes go by their left-hand number.
type ruleDescriber struct {
	*ir.Rule
	vars map[int]int
}

func describeRule(rule *ir.Rule) string {
	r := ruleDescriber{rule, map[int]int{}}
	left := slices.Concat(each(r.Left.Nodes, r.node), each(r.Left.Edges, func(e ir.Edge) string {
		return fmt.Sprint(e.Source, "->", e.Target, " ", e.Bidirectional, r.label(e.Label, e.Mark))
	}))

	var right, names []string
	created := len(r.Left.Nodes)
	for _, n := range r.Right.Nodes {
		number := n.Keeps
		if number == ir.None {
			number, created = created, created+1
		}
		names = append(names, fmt.Sprint(number))
		right = append(right, fmt.Sprint("node ", number, r.node(n)))
	}
	for _, e := range r.Right.Edges {
		ends := names[e.Source] + "->" + names[e.Target]
		if e.Bidirectional {
			ends = fmt.Sprint("along ", e.DirectionFrom)
		}
		right = append(right, fmt.Sprint("edge ", ends, " keeps ", e.Keeps, " mark of ", e.MarkFrom, r.label(e.Label, e.Mark)))
	}
	slices.Sort(right)
	return strings.Join(left, "; ") + "\n\t=> " + strings.Join(right, "; ") + "\n\twhere " + r.cond(r.Where)
}

func (r ruleDescriber) node(n ir.Node) string {
	return fmt.Sprint(" root ", n.Root, r.label(n.Label, n.Mark))
}

func (r ruleDescriber) label(list []*ir.Expr, mark ir.Mark) string {
	return fmt.Sprint(" ", each(list, r.expr), mark)
}

func (r ruleDescriber) variable(v int) string {
	if _, seen := r.vars[v]; !seen {
		r.vars[v] = len(r.vars)
	}
	return fmt.Sprint(r.Vars[v].Type.String(), r.vars[v])
}

func (r ruleDescriber) expr(e *ir.Expr) string {
	// The default spells out any other.
	//exhaustive:ignore
	switch e.Kind {
	case ir.VarExpr:
		return r.variable(e.Var)
	case ir.LengthExpr:
		return "length " + r.variable(e.Var)
	default:
		return fmt.Sprintf("expr%d(%d %d %q %v)", e.Kind, e.Node, e.Int, e.Text, each(e.Args, r.expr))
	}
}

func (r ruleDescriber) cond(c *ir.Cond) string {
	switch {
	case c == nil:
		return "true"
	case c.Kind == ir.TypeCond:
		return c.Type.String() + " " + r.variable(c.Var)
	default:
		return fmt.Sprint("cond", c.Kind, each(c.Parts, r.cond), c.Source, c.Target, c.Labelled, r.label(c.Left, c.Mark), each(c.Right, r.expr))
	}
}

func each[T any](items []T, describe func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = describe(item)
	}
	return texts
}
