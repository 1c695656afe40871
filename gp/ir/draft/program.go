package draft

import (
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Recording is all that a process has declared.
type Recording struct {
	Sites    []Site // a position's Line counts these from 1
	Programs []*Program
}

// Program is the draft of one program.
type Program struct {
	IR       *ir.Program
	Problems []Problem
}

// Problem is a misuse of the builder that the IR cannot show.
type Problem struct {
	Pos ir.Pos
	// Message holds Subject where the name of what was made at About belongs.
	Message string
	About   ir.Pos `json:",omitzero"`
	// Rule is the site of the rule whose name goes before the message, if any.
	Rule ir.Pos `json:",omitzero"`
	// Dropped says that the fault lies where what was made at Pos ends up.
	Dropped bool `json:",omitempty"`
}

// Subject stands for a name in a [Problem].
const Subject = "\x00"

// Declaration is a program as the builder holds it.
type Declaration struct {
	Name                    string
	Labels                  ir.LabelKind
	Observable, Live, Query bool
	Takes, Returns          []*Expr
	Main                    *Command
}

// Command is a command as the builder holds it. It may be shared, and so
// never changes. A nil Command is a mistake of the user's.
type Command struct {
	Kind ir.CommandKind
	Pos  ir.Pos // unknown for skip, fail and break
	// Parts are as in the IR, except that a procedure has its body here and
	// a rule set its rules, and a ForEach its rule before its body.
	Parts []*Command
	Rule  *RuleBody
	Times *Expr
	Draw  ir.Draw
}

// RuleBody is the user's function that describes a rule.
type RuleBody struct {
	Labels             ir.LabelKind
	NodeType, EdgeType reflect.Type
	Query              bool
	Unguarded          bool // one call of Where does not guard the next
	Describe           func(*Rule)
}

// Declare adds a program to the recording.
func Declare(d *Declaration) {
	if recording == "" {
		return
	}
	recorded.Lock()
	defer recorded.Unlock()
	recorded.programs = append(recorded.programs, d)
}

// Collect runs the rule bodies of every program declared so far.
func Collect() Recording {
	var all Recording
	for _, d := range recorded.programs {
		l := lowering{
			Program: &Program{IR: &ir.Program{Name: d.Name, Pos: d.Main.Pos, Labels: d.Labels, Observable: d.Observable, Live: d.Live, Query: d.Query}},
			rules:   map[*Command]ir.RuleID{},
			procs:   map[*Command]ir.ProcID{},
		}
		l.params = paramTable{l.IR, map[*Param]ir.ParamID{}}
		l.IR.Takes, l.IR.Returns = l.paramIDs(d.Takes), l.paramIDs(d.Returns)
		l.IR.Main = l.command(d.Main, d.Main.Pos, 1)
		all.Programs = append(all.Programs, l.Program)
	}
	all.Sites = recorded.sites
	return all
}

type lowering struct {
	*Program
	rules  map[*Command]ir.RuleID
	procs  map[*Command]ir.ProcID
	params paramTable
}

// command lowers c, which is mentioned at use. Its parts were its call's
// arguments from firstArg on.
func (l *lowering) command(c *Command, use ir.Pos, firstArg int) *ir.Command {
	switch {
	case c == nil:
		l.Problems = append(l.Problems, Problem{Pos: use, Message: "this rule or command is nil"})
		return &ir.Command{Kind: ir.Skip, Pos: use}
	case c.Rule != nil:
		return &ir.Command{Kind: ir.Apply, Pos: use, Rules: []ir.RuleID{l.rule(c)}}
	case c.Kind == ir.CallProc:
		return &ir.Command{Kind: ir.CallProc, Pos: use, Proc: l.proc(c)}
	case c.Pos == ir.Pos{}:
		return &ir.Command{Kind: c.Kind, Pos: use}
	}
	out := &ir.Command{Kind: c.Kind, Pos: c.Pos}
	for i, part := range c.Parts {
		skipped := 0
		if part != nil && part.Kind == ir.Seq && (c.Kind == ir.Repeat || c.Kind == ir.ForEach) {
			skipped = 1 // the count or the rule
		}
		out.Parts = append(out.Parts, l.command(part, argument(c.Pos, firstArg+i), skipped))
	}
	switch {
	case c.Kind == ir.Apply:
		for i, part := range out.Parts {
			switch {
			case c.Parts[i] == nil:
			case c.Parts[i].Rule == nil && c.Draw != ir.NoDraw:
				l.Problems = append(l.Problems, Problem{Pos: argument(c.Pos, i), Message: "only rules can be drawn at random, and not other commands"})
			case c.Parts[i].Rule == nil:
				l.Problems = append(l.Problems, Problem{Pos: argument(c.Pos, i), Message: "OneOf takes only rules; choose among commands with FirstOf"})
			case c.Draw != ir.NoDraw || !slices.Contains(out.Rules, part.Rules[0]):
				out.Rules = append(out.Rules, part.Rules[0])
			}
		}
		if out.Parts = nil; len(out.Rules) > 0 {
			out.Draw = c.Draw
		}
	case c.Kind == ir.Repeat:
		out.Times = l.times(c.Times, argument(c.Pos, 0))
	case c.Kind == ir.ForEach:
		if c.Parts[0] == nil || c.Parts[0].Rule == nil {
			l.Problems = append(l.Problems, Problem{Pos: argument(c.Pos, 0), Message: "ForEach takes a rule first, and then any commands"})
			return &ir.Command{Kind: ir.Skip, Pos: c.Pos}
		}
		out.Rules, out.Parts = out.Parts[0].Rules, out.Parts[1:]
	case c.Kind == ir.Seq && len(out.Parts) == 0:
		out.Kind = ir.Skip
	case c.Kind == ir.Seq && len(out.Parts) == 1:
		return out.Parts[0]
	}
	return out
}

func (l *lowering) proc(c *Command) ir.ProcID {
	id, known := l.procs[c]
	if !known {
		id = ir.ProcID(len(l.IR.Procs))
		l.procs[c] = id
		proc := &ir.Proc{Pos: c.Pos}
		l.IR.Procs = append(l.IR.Procs, proc)
		proc.Body = l.command(c.Parts[0], c.Pos, 0)
	}
	return id
}

func (l *lowering) rule(c *Command) ir.RuleID {
	id, known := l.rules[c]
	if !known {
		id = ir.RuleID(len(l.IR.Rules))
		l.rules[c] = id
		rule, problems := describe(c.Pos, c.Rule, l.params)
		l.IR.Rules = append(l.IR.Rules, rule)
		l.Problems = append(l.Problems, problems...)
	}
	return id
}
