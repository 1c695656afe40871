package gp

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// Any is the label type of rules that never look at labels. A program over
// Any generates a generic function, which runs on a graph of any label type.
type Any struct{ _ struct{} }

func labelKind[L any]() ir.LabelKind {
	switch any((*L)(nil)).(type) {
	case *List:
		return ir.ListLabels
	case *Any:
		return ir.BlindLabels
	}
	return ir.CustomLabels
}

// Command is a step of a program over labels of type L: a rule, [Skip],
// [Fail], [Break], or what [Seq], [Proc], [Loop], [Repeat], [ForEach], [OneOf],
// [FirstOf], [Random], [RandomMatch], [Either], [If] and [Try] make of other commands. A command
// either changes the graph or fails.
//
// It is a function type so that Go can infer L for Skip, Fail and Break.
// Commands are passed around and never called.
type Command[L any] = func(*slot[L])

// slot is where a command puts its description.
type slot[L any] struct{ command *draft.Command }

func wrap[L any](c *draft.Command) Command[L] {
	return func(s *slot[L]) { s.command = c }
}

func unwrap[L any](c Command[L]) *draft.Command {
	var s slot[L]
	if c != nil {
		c(&s)
	}
	return s.command
}

func sequence[L any](commands []Command[L]) *draft.Command {
	seq := &draft.Command{Kind: ir.Seq, Pos: draft.Here(), Parts: make([]*draft.Command, len(commands))}
	for i, c := range commands {
		seq.Parts[i] = unwrap(c)
	}
	return seq
}

func around(kind ir.CommandKind, body *draft.Command) *draft.Command {
	return &draft.Command{Kind: kind, Pos: body.Pos, Parts: []*draft.Command{body}}
}

// ProgramDecl is a program that [Program] or [Query] has declared.
type ProgramDecl[L any] struct{ declared *draft.Declaration }

// Program declares a program that runs the commands in order. It must
// initialise a package-level variable, usually the blank one:
//
//	//go:generate go tool gp2go generate
//
//	var _ = gp.Program("Main", gp.Loop(prune), gp.If(anyEdge).Then(gp.Fail))
//
// For the name Main, go generate writes these functions into the package:
//
//	func Main(g *gp.GraphOf[N, E]) error
//	func MainContext(ctx context.Context, g *gp.GraphOf[N, E], options ...gp.Option) error
//
// A package may declare several programs.
func Program[L any](name string, commands ...Command[L]) ProgramDecl[L] {
	d := &draft.Declaration{Name: name, Labels: labelKind[L](), Main: sequence(commands)}
	draft.Declare(d)
	return ProgramDecl[L]{d}
}

// Observable also generates an instrumented copy of the program, which runs
// when a caller asks for a profile or a trace. Other runs are as fast as
// without it.
//
// The Context function of an observable query takes options. With one, the call
// must be the only user of its graph.
func (p ProgramDecl[L]) Observable() ProgramDecl[L] {
	p.declared.Observable = true
	return p
}

// Live also generates a function that has a graph keep what is known of the
// program or query between calls, so that each looks only where the graph has
// changed. For a query named Q and a program named Main, they are:
//
//	func QLive(g *gp.GraphOf[N, E]) *gp.Live[QMatch]
//	func MainLive(g *gp.GraphOf[N, E]) (stop func())
//
// Until stop is called, Main(g) and MainContext resume from the last run.
func (p ProgramDecl[L]) Live() ProgramDecl[L] {
	p.declared.Live = true
	return p
}

// Takes makes the parameters arguments of the generated functions, after the graph.
func (p ProgramDecl[L]) Takes(params ...Parameter) ProgramDecl[L] {
	p.declared.Takes = append(p.declared.Takes, exprs(params)...)
	return p
}

// Returns makes the parameters' last values results of the generated functions,
// before the error. With an error, they are zero.
func (p ProgramDecl[L]) Returns(params ...Parameter) ProgramDecl[L] {
	p.declared.Returns = append(p.declared.Returns, exprs(params)...)
	return p
}

// Proc declares a procedure: commands that run in order, under the name of
// the variable that holds them.
func Proc[L any](commands ...Command[L]) Command[L] {
	return wrap[L](around(ir.CallProc, sequence(commands)))
}

// Seq runs the commands in order, and fails as soon as one does. In GP 2 it
// is (P; Q).
func Seq[L any](commands ...Command[L]) Command[L] { return wrap[L](sequence(commands)) }

// Loop runs the commands in order again and again until one fails, and then
// undoes that last round. It never fails. In GP 2 it is (P; Q)!.
func Loop[L any](commands ...Command[L]) Command[L] {
	return wrap[L](around(ir.Loop, sequence(commands)))
}

// Repeat is [Loop] for at most n rounds.
func Repeat[L any, Count int | Param[int]](n Count, commands ...Command[L]) Command[L] {
	repeat := around(ir.Repeat, sequence(commands))
	switch n := any(n).(type) {
	case int:
		repeat.Times = draft.Int(int64(n))
	case Param[int]:
		repeat.Times = n.expr()
	}
	return wrap[L](repeat)
}

// ForEach applies the rule at all its matches, and runs the commands after each.
// It lists the matches first, and skips one that no longer holds when its turn
// comes. So it ends, and what it makes is not matched again.
//
// The rule can hand its nodes to the commands, with [Param.Set]. If the commands
// fail, that turn is undone and the next follows; [Break] ends them all. ForEach
// never fails.
func ForEach[L any](rule RuleDecl[L], commands ...Command[L]) Command[L] {
	body := sequence(commands)
	return wrap[L](&draft.Command{Kind: ir.ForEach, Pos: body.Pos, Parts: []*draft.Command{unwrap(rule), body}})
}

// FirstOf tries the commands in order until one succeeds, and fails if none
// does. It is short for Try(p).Else(Try(q).Else(r)).
func FirstOf[L any](commands ...Command[L]) Command[L] {
	all := sequence(commands)
	rest := &draft.Command{Kind: ir.Fail}
	for i, c := range slices.Backward(all.Parts) {
		only := &draft.Command{Kind: ir.Seq, Pos: all.Pos, Parts: []*draft.Command{c}}
		if i == len(commands)-1 {
			rest = only
		} else {
			rest = withBranch(conditional(ir.Try, only), elsePart, rest)
		}
	}
	return wrap[L](rest)
}

// OneOf applies one of the rules, and fails only if none has a match. Their
// order means nothing; [FirstOf] gives priorities. In GP 2 it is {r, s}.
func OneOf[L any](rules ...RuleDecl[L]) Command[L] { return ruleSet(ir.NoDraw, rules) }

func ruleSet[L any](draw ir.Draw, rules []RuleDecl[L]) Command[L] {
	set := &draft.Command{Kind: ir.Apply, Draw: draw, Pos: draft.Here(), Parts: make([]*draft.Command, len(rules))}
	for i, rule := range rules {
		set.Parts[i] = unwrap(rule)
	}
	return wrap[L](set)
}

// Either runs p or q, as the compiler chooses, and fails if that one does. In
// GP 2 it is P or Q.
func Either[L any](p, q Command[L]) Command[L] {
	return wrap[L](&draft.Command{Kind: ir.Or, Pos: draft.Here(), Parts: []*draft.Command{unwrap(p), unwrap(q)}})
}

// Over lets a program over labels of type L use a command that never looks
// at labels.
func Over[L any](command Command[Any]) Command[L] { return wrap[L](unwrap(command)) }

// Skip is the command that does nothing. Write it without brackets: gp.Skip.
func Skip[L any](s *slot[L]) { s.command = &draft.Command{Kind: ir.Skip} }

// Fail is the command that fails. Write it without brackets: gp.Fail. If no
// [Loop], [If] or [Try] catches the failure, the program returns [ErrFail].
func Fail[L any](s *slot[L]) { s.command = &draft.Command{Kind: ir.Fail} }

// Break is the command that leaves the innermost [Loop], [Repeat] or
// [ForEach], and keeps the changes
// made so far. Write it without brackets: gp.Break.
func Break[L any](s *slot[L]) { s.command = &draft.Command{Kind: ir.Break} }

// IfClause is an [If] that needs a branch before it is a [Command].
type IfClause[L any] struct{ command *draft.Command }

// TryClause is a [Try]: a [Command] that may be given branches.
type TryClause[L any] func(*slot[L])

// ThenClause is a [Command] that may be given an Else branch.
type ThenClause[L any] func(*slot[L])

// If runs the commands in order as a test, undoes their changes, and goes on
// to Then if they succeeded or to Else if not. A missing branch does nothing.
func If[L any](test ...Command[L]) IfClause[L] {
	return IfClause[L]{conditional(ir.If, sequence(test))}
}

// Try is like [If], but keeps the changes of a test that succeeds. Without
// branches it runs the commands if it can.
func Try[L any](test ...Command[L]) TryClause[L] {
	return wrap[L](conditional(ir.Try, sequence(test)))
}

// Then gives the commands that follow a test that succeeds.
func (c IfClause[L]) Then(commands ...Command[L]) ThenClause[L] {
	return wrap[L](withBranch(c.command, thenPart, sequence(commands)))
}

// Else gives the commands that follow a test that fails.
func (c IfClause[L]) Else(commands ...Command[L]) Command[L] {
	return wrap[L](withBranch(c.command, elsePart, sequence(commands)))
}

// Then gives the commands that follow a test that succeeds.
func (c TryClause[L]) Then(commands ...Command[L]) ThenClause[L] {
	return IfClause[L]{unwrap(c)}.Then(commands...)
}

// Else gives the commands that follow a test that fails.
func (c TryClause[L]) Else(commands ...Command[L]) Command[L] {
	return IfClause[L]{unwrap(c)}.Else(commands...)
}

// Else gives the commands that follow a test that fails.
func (c ThenClause[L]) Else(commands ...Command[L]) Command[L] {
	return IfClause[L]{unwrap(c)}.Else(commands...)
}

const thenPart, elsePart = 1, 2

func conditional(kind ir.CommandKind, test *draft.Command) *draft.Command {
	skip := &draft.Command{Kind: ir.Seq, Pos: test.Pos}
	return &draft.Command{Kind: kind, Pos: test.Pos, Parts: []*draft.Command{test, skip, skip}}
}

func withBranch(c *draft.Command, part int, branch *draft.Command) *draft.Command {
	if c == nil {
		return nil
	}
	parts := [3]*draft.Command(c.Parts)
	parts[part] = branch
	return &draft.Command{Kind: c.Kind, Pos: c.Pos, Parts: parts[:]}
}
