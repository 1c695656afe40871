package interp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// The limits that [All] takes in place of zero.
const (
	DefaultMaxGraphs = 100_000
	DefaultMaxItems  = 4_000_000
)

// Limits bound the time and memory of [All].
type Limits struct {
	MaxGraphs int // different graphs come through, the input among them
	MaxItems  int // nodes, edges and list items in all of those together
}

// Outcomes is everything that a program can do on a graph.
type Outcomes struct {
	Graphs     []*Graph // the results, no two isomorphic
	CanFail    bool
	Errors     []*RuleError // the possible run-time errors, one per rule and cause
	MayDiverge bool         // some loop can come back to the same graph
	Explored   int          // how many different graphs were come through
	// Limit names the limit that was reached, such as "1000 graphs", or is
	// empty. If it is set, the outcomes are possible but there may be others.
	Limit string
}

// Has says whether g is isomorphic to one of the results.
func (o *Outcomes) Has(g *Graph) bool {
	return slices.ContainsFunc(o.Graphs, func(result *Graph) bool { return Isomorphic(g, result) })
}

// All follows every choice, and leaves g as it is. The error is the context's,
// [ErrGoCode] or [ErrIdentities].
func All(ctx context.Context, program *ir.Program, g *Graph, limits Limits) (*Outcomes, error) {
	if !g.Funcs.cover(program) {
		return nil, ErrGoCode
	}
	if needsIdentities(program) {
		return nil, ErrIdentities
	}
	limits = Limits{cmp.Or(limits.MaxGraphs, DefaultMaxGraphs), cmp.Or(limits.MaxItems, DefaultMaxItems)}
	x := explorer{
		ctx: ctx, program: program, limits: limits, searches: newSearches(ctx, program),
		byPrint: map[uint64][]state{}, known: map[visit]ends{},
	}
	input, _ := x.intern(g)
	result := x.explore(program.Main, input)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, s := range result.succeeded {
		x.found.Graphs = append(x.found.Graphs, x.graphs[s])
	}
	x.found.CanFail, x.found.Explored = result.failed, len(x.graphs)
	return &x.found, nil
}

// ErrIdentities says that a program's results depend on more than the shape of
// each graph that it comes through.
var ErrIdentities = errors.New("all results cannot be listed for a program with parameters, ForEach or Before")

func needsIdentities(program *ir.Program) bool {
	needs := len(program.Params) > 0 || slices.ContainsFunc(program.Commands(), func(c *ir.Command) bool { return c.Kind == ir.ForEach })
	program.Walk(ir.Visitor{Cond: func(c *ir.Cond) {
		needs = needs || c.Kind == ir.NodeOrderCond || c.Kind == ir.EdgeOrderCond
	}})
	return needs
}

// state is a graph up to isomorphism.
type state int

// ends are the ways in which a command can end. Errors and divergence are not
// among them, as no command catches those.
type ends struct {
	succeeded, broke []state
	failed           bool
}

func (e *ends) add(more ends) {
	e.succeeded = append(e.succeeded, more.succeeded...)
	e.broke = append(e.broke, more.broke...)
	e.failed = e.failed || more.failed
}

func distinct(states []state) []state {
	slices.Sort(states)
	return slices.Compact(states)
}

type visit struct {
	command *ir.Command
	from    state
}

type explorer struct {
	ctx      context.Context
	program  *ir.Program
	limits   Limits
	searches []*search
	graphs   []*Graph // by state
	items    int
	byPrint  map[uint64][]state
	known    map[visit]ends
	found    Outcomes
}

// intern gives the state of g, unless it is new and there is no room for it.
func (x *explorer) intern(g *Graph) (state, bool) {
	fingerprint := g.fingerprint(x.ctx)
	for _, s := range x.byPrint[fingerprint] {
		if isomorphic(x.ctx, g, x.graphs[s]) {
			return s, true
		}
	}
	for _, node := range g.Nodes() {
		x.items += 1 + node.Label.size()
	}
	for _, edge := range g.Edges() {
		x.items += 1 + edge.Label.size()
	}
	s := state(len(x.graphs))
	switch {
	case s == 0:
	case len(x.graphs) >= x.limits.MaxGraphs:
		x.found.Limit = fmt.Sprintf("%d graphs", x.limits.MaxGraphs)
		return 0, false
	case x.items > x.limits.MaxItems:
		x.found.Limit = fmt.Sprintf("%d nodes, edges and list items", x.limits.MaxItems)
		return 0, false
	}
	x.graphs = append(x.graphs, g.Clone())
	x.byPrint[fingerprint] = append(x.byPrint[fingerprint], s)
	return s, true
}

func (x *explorer) explore(c *ir.Command, from state) ends {
	result, known := x.known[visit{c, from}]
	if known || x.ctx.Err() != nil {
		return result
	}
	switch c.Kind {
	case ir.Skip:
		result.succeeded = []state{from}
	case ir.Fail:
		result.failed = true
	case ir.Break:
		result.broke = []state{from}
	case ir.Apply:
		result = x.apply(c.Rules, from)
	case ir.CallProc:
		result.add(x.explore(x.program.Procs[c.Proc].Body, from))
	case ir.Or:
		result.add(x.explore(c.Parts[0], from))
		result.add(x.explore(c.Parts[1], from))
	case ir.Loop:
		result.succeeded = x.loop(c.Parts[0], from)
	case ir.Repeat:
		result.succeeded = x.repeat(c.Parts[0], from, c.Times.Int)
	case ir.ForEach: // refused
	case ir.Seq:
		result.succeeded = []state{from}
		for _, part := range c.Parts {
			before := distinct(result.succeeded)
			result.succeeded = nil
			for _, s := range before {
				result.add(x.explore(part, s))
			}
		}
	case ir.If, ir.Try:
		condition := x.explore(c.Parts[0], from)
		for _, s := range condition.succeeded {
			if c.Kind == ir.If {
				result.add(x.explore(c.Parts[1], from))
				break
			}
			result.add(x.explore(c.Parts[1], s))
		}
		if condition.failed {
			result.add(x.explore(c.Parts[2], from))
		}
	}
	result.succeeded, result.broke = distinct(result.succeeded), distinct(result.broke)
	x.known[visit{c, from}] = result
	return result
}

func (x *explorer) apply(rules []ir.RuleID, from state) ends {
	result := ends{failed: true}
	var scratch *Graph // clones of a clone have the same indices
	for _, rule := range rules {
		x.searches[rule].each(x.graphs[from], func(match *Match, err error) bool {
			result.failed = false
			if err == nil && x.found.Limit == "" {
				if scratch == nil {
					scratch = x.graphs[from].Clone()
				}
				x.applyEachWay(scratch, match, &result)
			}
			x.raised(err)
			return x.found.Limit != "" || x.ctx.Err() != nil
		})
	}
	return result
}

func (x *explorer) raised(err error) {
	raised, ok := errors.AsType[*RuleError](err)
	if ok && !slices.ContainsFunc(x.found.Errors, func(known *RuleError) bool { return *known == *raised }) {
		x.found.Errors = append(x.found.Errors, raised)
	}
}

func (x *explorer) repeat(body *ir.Command, from state, rounds int64) (exits []state) {
	current := []state{from}
	for ; rounds > 0 && len(current) > 0 && x.ctx.Err() == nil; rounds-- {
		var next []state
		for _, s := range current {
			round := x.explore(body, s)
			next, exits = append(next, round.succeeded...), append(exits, round.broke...)
			if round.failed {
				exits = append(exits, s)
			}
		}
		current, exits = distinct(next), distinct(exits)
	}
	return append(exits, current...)
}

// loop searches depth first through the graphs that rounds of the body lead
// to. A way back to one on the current path is a run that never ends.
func (x *explorer) loop(body *ir.Command, from state) (exits []state) {
	type frame struct {
		at   state
		next []state
	}
	var path []frame
	onPath := map[state]bool{}
	enter := func(s state) {
		round := x.explore(body, s)
		exits = append(exits, round.broke...)
		if round.failed {
			exits = append(exits, s)
		}
		path, onPath[s] = append(path, frame{s, round.succeeded}), true
	}
	for enter(from); len(path) > 0; {
		top := &path[len(path)-1]
		if len(top.next) == 0 {
			path, onPath[top.at] = path[:len(path)-1], false
			continue
		}
		s := top.next[0]
		top.next = top.next[1:]
		if open, seen := onPath[s]; !seen {
			enter(s)
		} else if open {
			x.found.MayDiverge = true
		}
	}
	return exits
}
