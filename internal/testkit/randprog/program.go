// Package randprog makes random legal programs, and graphs on which their
// rules match.
package randprog

import (
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Style is a family of programs, aimed at one part of the compiler.
type Style uint8

// The styles.
const (
	Control  Style = iota // deeply nested commands, for the undo log
	Labels                // lists, strings, arithmetic and conditions
	Worklist              // loops of unrooted rules that enable each other
	Walk                  // loops of rooted rules, each feeding the next
	Keys                  // as Worklist, with parts of a rule that only their labels tie together
)

// generator holds the tastes of one program. They are narrow, with few marks
// and one form of label, as only then do random rules meet each other's output.
type generator struct {
	dice
	style                Style
	program              *ir.Program
	family               *usercode.Family // whose functions to call, if any
	nodeMarks, edgeMarks []ir.Mark        // earlier ones are used up to make later ones
	nodeForm, edgeForm   []ir.Type
	richness             float64 // the chance that a label is more than one variable
	conditions           float64
	rootedness           float64 // the chance that a rule is rooted
	chaining             float64 // the chance that a rule starts from an earlier one's result
	oddness              float64
	joinsLists           bool    // whether labels may double in size
	steady               bool    // one root walks along edges, and no round needs undoing, so that loops fuse
	keying               float64 // the chance that a rule has a part that is found by its label
	ruleNames, procNames namer
	extras
	needsLoop []bool // by procedure: it has a break of its caller's loop
}

// Program makes a program of the style, and seldom one that does nothing.
func Program(random *rand.Rand, style Style) *ir.Program { return ProgramOver(random, style, nil) }

// ProgramOver is [Program] over a family's labels, with calls of its functions.
// The program may also be label-blind.
func ProgramOver(random *rand.Rand, style Style, family *usercode.Family) *ir.Program {
	d := dice{random}
	for {
		program := anyProgram(d, style, family)
		if d.chance(0.1) || liveliness(program, Graph(random, program, 8)) > 2 {
			return program
		}
	}
}

func anyProgram(d dice, style Style, family *usercode.Family) *ir.Program {
	return newGenerator(d, style).over(family).rulesAndMain()
}

// over starts a program over the family's labels, or at times over any.
func (g *generator) over(family *usercode.Family) *generator {
	g.program = &ir.Program{Name: "Main"}
	if g.style != Labels && g.style != Keys && g.chance(0.25) && (family == nil || family.Node == family.Edge) {
		g.program.Labels, g.richness = ir.BlindLabels, 0
	} else if g.family = family; family != nil {
		family.Adopt(g.program)
		g.richness, g.conditions = max(g.richness, 0.2), max(g.conditions, 0.3)
	}
	return g
}

func (g *generator) rulesAndMain() *ir.Program {
	for range g.between(2, 5) {
		g.program.Rules = append(g.program.Rules, g.rule())
	}
	g.program.Main = g.main()
	return g.program
}

func newGenerator(d dice, style Style) *generator {
	g := &generator{
		dice: d, style: style,
		nodeMarks:  shuffled(d, ir.Unmarked, ir.Red, ir.Green, ir.Blue, ir.Grey)[:pick(d, 2, 2, 3, 3, 4)],
		edgeMarks:  shuffled(d, ir.Unmarked, ir.Red, ir.Green, ir.Blue, ir.Dashed)[:pick(d, 1, 2, 2, 3)],
		nodeForm:   pick(d, forms...),
		edgeForm:   pick(d, forms...),
		richness:   pick(d, 0, 0.1, 0.4),
		conditions: pick(d, 0, 0.2, 0.5),
		rootedness: pick(d, 0, 0.3, 0.7),
		chaining:   0.4,
		oddness:    pick(d, 0, 0.5, 1),
	}
	switch style {
	case Labels:
		g.richness, g.conditions, g.rootedness, g.joinsLists = 0.8, 0.6, 0.1, d.chance(0.3)
	case Worklist:
		g.rootedness = pick(d, 0, 0, 0.2)
	case Keys:
		g.rootedness, g.richness, g.keying = pick(d, 0, 0, 0.3), pick(d, 0.4, 0.8), 0.7
	case Walk:
		g.rootedness, g.chaining = 0.95, 0.8
		if g.steady = d.chance(0.5); g.steady {
			g.nodeMarks, g.chaining, g.richness, g.conditions = g.nodeMarks[:2], 0.4, g.richness/2, g.conditions/2
		}
	}
	g.ruleNames, g.procNames = g.namer(oddNames), g.namer(oddProcs)
	return g
}

func (g *generator) namer(pool []string) namer {
	return namer{g.dice, pool, g.oddness, map[string]bool{}}
}

func command(kind ir.CommandKind, parts ...*ir.Command) *ir.Command {
	return &ir.Command{Kind: kind, Parts: parts}
}

func call(rules ...ir.RuleID) *ir.Command { return &ir.Command{Kind: ir.Apply, Rules: rules} }

func (g *generator) main() *ir.Command {
	if g.steady {
		return command(ir.Loop, command(ir.Try, call(0), g.attempts(1, g.between(1, 2)), command(ir.Break)))
	}
	parts := make([]*ir.Command, g.between(1, 3))
	for i := range parts {
		switch {
		case g.beyond && g.chance(0.3):
			parts[i] = g.rounds(2)
		case (g.style == Worklist || g.style == Keys) && g.chance(0.8):
			parts[i] = g.saturation(2)
		case g.style == Walk && g.chance(0.8):
			parts[i] = g.walk()
		case g.style == Labels && g.chance(0.7):
			parts[i] = pick(g.dice, command(ir.Loop, g.call()), command(ir.Try, g.call(), command(ir.Skip), command(ir.Skip)))
		default:
			parts[i] = g.command(g.between(2, 4), false)
		}
	}
	return sequence(parts)
}

func sequence(parts []*ir.Command) *ir.Command {
	if len(parts) == 1 {
		return parts[0]
	}
	return command(ir.Seq, parts...)
}

func (g *generator) call() *ir.Command {
	c := call()
	if g.chance(0.01) {
		return c
	}
	for range pick(g.dice, 1, 1, 1, 2, 2, 3) {
		c.Rules = append(c.Rules, ir.RuleID(g.IntN(len(g.program.Rules))))
	}
	return c
}

func (g *generator) callAll() *ir.Command {
	c := call()
	for _, rule := range g.Perm(len(g.program.Rules)) {
		c.Rules = append(c.Rules, ir.RuleID(rule))
	}
	return c
}

// command makes any command; canBreak says that a break would be legal.
func (g *generator) command(depth int, canBreak bool) *ir.Command {
	if depth <= 0 {
		switch roll := g.IntN(16); {
		case roll == 0:
			return command(ir.Skip)
		case roll == 1:
			return command(ir.Fail)
		case roll < 5 && canBreak:
			return command(ir.Break)
		}
		return g.call()
	}
	if g.beyond && g.chance(0.25) {
		return g.rounds(depth)
	}
	part := func() *ir.Command { return g.command(depth-g.between(1, 2), canBreak) }
	branch := func() *ir.Command {
		if g.chance(0.35) {
			return command(ir.Skip)
		}
		return part()
	}
	switch g.IntN(12) {
	case 0, 1:
		return command(ir.Seq, part(), part())
	case 2:
		return command(ir.Seq, g.call(), part(), part())
	case 3:
		return command(ir.Or, part(), part())
	case 4, 5, 6:
		return g.loop(depth)
	case 7:
		return g.procedure(depth, canBreak)
	case 8:
		// Changes that are sure to be undone.
		return command(ir.Try, command(ir.Seq, g.command(depth-1, false), command(ir.Fail)), command(ir.Skip), branch())
	}
	return command(pick(g.dice, ir.If, ir.Try, ir.Try), g.command(depth-g.between(1, 2), false), branch(), branch())
}

// loop mostly makes each round apply a rule, so that the loop tends to end.
func (g *generator) loop(depth int) *ir.Command {
	rest := g.command(depth-1, true)
	switch g.IntN(10) {
	case 0:
		return command(ir.Loop, rest)
	case 1, 2:
		return command(ir.Loop, g.call())
	case 3, 4:
		return command(ir.Loop, command(ir.Try, g.call(), rest, command(ir.Break)))
	case 5:
		return command(ir.Loop, command(ir.Seq, rest, g.call()))
	}
	return command(ir.Loop, command(ir.Seq, g.call(), rest))
}

func (g *generator) procedure(depth int, canBreak bool) *ir.Command {
	if n := len(g.needsLoop); n > 0 && g.chance(0.5) {
		if proc := g.IntN(n); canBreak || !g.needsLoop[proc] {
			return &ir.Command{Kind: ir.CallProc, Proc: ir.ProcID(proc)}
		}
	}
	return g.declare(g.command(depth-1, canBreak), canBreak)
}

func (g *generator) declare(body *ir.Command, needsLoop bool) *ir.Command {
	g.program.Procs = append(g.program.Procs, &ir.Proc{Name: g.procNames.name("Proc"), Body: body})
	g.needsLoop = append(g.needsLoop, needsLoop)
	return &ir.Command{Kind: ir.CallProc, Proc: ir.ProcID(len(g.program.Procs) - 1)}
}

// saturation applies rules until none matches, among changes that are undone.
func (g *generator) saturation(depth int) *ir.Command {
	skip := func() *ir.Command { return command(ir.Skip) }
	if depth == 0 {
		return command(ir.Loop, pick(g.dice, g.call(), g.callAll()))
	}
	inner := g.saturation(depth - 1)
	if g.beyond && g.chance(0.2) {
		return g.roundsOf(command(ir.Seq, inner, g.command(0, true)))
	}
	switch g.IntN(8) {
	case 0:
		return command(ir.Loop, command(ir.Seq, g.call(), inner))
	case 1:
		return command(ir.Loop, command(ir.Seq, inner, g.call()))
	case 2:
		return command(ir.Loop, command(ir.Seq, g.call(), command(ir.If, inner, skip(), skip())))
	case 3:
		return command(ir.Loop, command(ir.Try, command(ir.Seq, g.call(), g.call()), skip(), g.callAll()))
	case 4:
		return command(ir.Loop, command(ir.If, g.call(), g.callAll(), g.call()))
	case 5:
		shared := g.declare(inner, false)
		again := *shared
		return command(ir.Seq, command(ir.Try, command(ir.Seq, shared, g.call()), skip(), skip()), &again)
	}
	return inner
}

// walk calls rules in the order in which they feed each other.
func (g *generator) walk() *ir.Command {
	body := command(ir.Loop, g.chain(0, 3))
	if g.chance(0.3) {
		body = command(ir.Loop, g.declare(body.Parts[0], true))
	}
	if g.chance(0.4) {
		finish := command(ir.Try, g.call(), command(ir.Skip), command(ir.Break))
		return command(ir.Loop, command(ir.Seq, call(g.rootingRule()), body, finish))
	}
	return body
}

// attempts makes a command that cannot fail.
func (g *generator) attempts(from, depth int) *ir.Command {
	if depth == 0 {
		return command(ir.Skip)
	}
	head, rest := g.chain(from, 0), g.attempts(from+1, depth-1)
	switch g.IntN(5) {
	case 0:
		return command(ir.Seq, command(ir.Try, head, command(ir.Skip), command(ir.Skip)), rest)
	case 1:
		return command(ir.If, head, g.attempts(from+1, 1), rest)
	case 2:
		return command(ir.Try, head, command(ir.Skip), rest)
	}
	return command(ir.Try, head, rest, command(ir.Skip))
}

func (g *generator) chain(from, depth int) *ir.Command {
	rules := len(g.program.Rules)
	head := call(ir.RuleID(from % rules))
	if from++; g.chance(0.35) {
		head.Rules = slices.Compact(append(head.Rules, ir.RuleID(from%rules)))
		from += g.IntN(2)
	}
	if depth == 0 {
		return head
	}
	rest := g.chain(from, g.IntN(depth))
	otherwise := pick(g.dice, command(ir.Break), command(ir.Break), command(ir.Fail), g.call(),
		command(ir.Seq, g.call(), command(ir.Break)), g.chain(from+1, depth-1))
	switch g.IntN(8) {
	case 0, 1:
		return command(ir.Seq, head, rest)
	case 2:
		return command(ir.Seq, head, command(ir.Try, g.chain(from, 0), command(ir.Skip), command(ir.Skip)), rest)
	case 3:
		return command(ir.Seq, head, command(ir.If, g.chain(from, 0), rest, otherwise))
	case 4:
		return command(ir.Seq, head, command(ir.Loop, rest))
	case 5:
		return command(ir.Try, head, command(ir.Try, g.chain(from, 0), command(ir.Skip), otherwise), rest)
	}
	return command(ir.Try, head, rest, otherwise)
}

// rootingRule adds a rule that makes a root for the first rule to start from.
func (g *generator) rootingRule() ir.RuleID {
	first := g.program.Rules[0].Left.Nodes
	r := g.newRule()
	r.addLeftNode(g.nodeMarks[0], false)
	r.copyLeft()
	r.Right.Nodes[0].Root, r.Right.Nodes[0].Mark = true, pick(g.dice, g.nodeMarks[1:]...)
	if len(first) > 0 && first[0].Mark != g.nodeMarks[0] {
		r.Right.Nodes[0].Mark = first[0].Mark
	}
	r.repair()
	r.Name = g.ruleNames.name("rule")
	g.program.Rules = append(g.program.Rules, r.Rule)
	return ir.RuleID(len(g.program.Rules) - 1)
}
