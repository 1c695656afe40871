package difftest

import (
	"context"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// replay has the interpreter make the choices of an observed run. The
// interpreter alone decides what is called next and what is undone, so every
// match must be legal, every miss true, and the outcome exactly the same.
// It shows the graph to onCall, if set, before each call of a rule.
func replay(ctx context.Context, program *ir.Program, before driver.Snapshot, run driver.Run, result driver.Result, onCall func(*interp.Graph, *ir.Command)) error {
	g := tagged(program, before, run)
	f := &follower{ctx: ctx, program: program, commands: program.Commands(), events: result.Events, ending: result.Err, onCall: onCall}
	err := interp.Run(ctx, program, g, interp.Options{MaxSteps: run.MaxSteps, Chooser: f, RandomInt: drawnInt})
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case f.fault != nil:
		return f.fault
	case errorText(err) != result.Err:
		return fmt.Errorf("the run ends in %q, and its replay in %q", result.Err, errorText(err))
	case len(f.events) > 0 && !f.inCollection():
		return fmt.Errorf("the run goes on after its replay has ended: %+v", f.events[0])
	}
	if want := returned(program, g, err); !slices.EqualFunc(result.Returns, want, slices.Equal) {
		return fmt.Errorf("the run returns %v, and its replay %v", result.Returns, want)
	}
	if err != nil && run.AllOrNothing {
		return nil // the caller sees that nothing has changed
	}
	return sameItems(g, before, result.Graph)
}

// tagged gives the graph that a run starts from, with a [tag] for each item.
func tagged(program *ir.Program, before driver.Snapshot, run driver.Run) *interp.Graph {
	g := before.Graph()
	for n, node := range g.Nodes() {
		node.ID = tag(before.NodePlaces[n].Slot, n)
		g.SetNode(n, node)
	}
	for e, edge := range g.Edges() {
		edge.ID = tag(before.EdgePlaces[e].Slot, e)
		g.SetEdge(e, edge)
	}
	g.Params, g.Rank = randprog.Values(program, g, run.Args), func(id int64) int64 { return int64(placeOf(id).Slot) }
	return g
}

// returned gives the results of a run that has ended with err.
func returned(program *ir.Program, g *interp.Graph, err error) (values []interp.List) {
	for _, id := range program.Returns {
		var value interp.List
		if err == nil {
			value = g.Params[id]
		}
		if param := program.Params[id]; param.Type != ir.NodeType {
			value = usercode.Fit(usercode.ParamType(param), value)
		} else if n := g.NodeOf(value); n != ir.None {
			value = interp.List{interp.IntAtom(int64(placeOf(g.Node(n).ID).Slot))}
		} else {
			value = nil
		}
		values = append(values, value)
	}
	return values
}

// inLastRound checks the graph that a run-time error has left in a fused loop.
// It must be one that the observed run had, in the round that it began last.
func inLastRound(ctx context.Context, program *ir.Program, before driver.Snapshot, run driver.Run, observed driver.Result, got driver.Snapshot) error {
	opens, seen := roundOpeners(program), false
	err := replay(ctx, program, before, run, observed, func(g *interp.Graph, call *ir.Command) {
		seen = seen && !opens[call] || sameItems(g, before, got) == nil
	})
	if err == nil && !seen {
		return fmt.Errorf("%q leaves a graph that the last round never had:\n got %v\nlast %v", observed.Err, got.Graph(), observed.Graph.Graph())
	}
	return err
}

// roundOpeners gives the calls that only ever come first in a round of a loop.
func roundOpeners(program *ir.Program) map[*ir.Command]bool {
	opens := map[*ir.Command]bool{}
	for _, c := range program.Commands() {
		if c.Kind == ir.Loop {
			for len(c.Parts) > 0 {
				c = c.Parts[0]
			}
			opens[c] = true
		}
	}
	return opens
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// tag packs an item's slot and its index before the run into an ID, which the
// interpreter restores with the item.
func tag(slot uint32, origin int) int64 { return int64(origin+1)<<32 | int64(slot) }

func placeOf(tag int64) driver.Place {
	return driver.Place{Slot: uint32(tag), Origin: int(tag>>32) - 1}
}

// sameItems compares slot by slot. Survivors, and only they, have old handles,
// and they have their old ids.
func sameItems(want *interp.Graph, before, got driver.Snapshot) error {
	differs := func(what string) error {
		return fmt.Errorf("%s differs:\n got %v\nwant %v", what, got.Graph(), want)
	}
	if want.NumNodes() != len(got.Nodes) || want.NumEdges() != len(got.Edges) {
		return differs("the size")
	}
	ids := map[int64]bool{}
	for _, node := range want.Nodes() {
		place := placeOf(node.ID)
		n := slices.Index(got.NodePlaces, place)
		if n < 0 || place.Origin != ir.None && got.Nodes[n].ID != before.Nodes[place.Origin].ID || ids[got.Nodes[n].ID] {
			return differs("a node's handle or id")
		}
		ids[got.Nodes[n].ID] = true
		if other := got.Nodes[n]; other.Mark != node.Mark || other.Root != node.Root || !slices.Equal(other.Label, node.Label) {
			return differs("a node")
		}
	}
	for _, edge := range want.Edges() {
		place := placeOf(edge.ID)
		e := slices.Index(got.EdgePlaces, place)
		if e < 0 || place.Origin != ir.None && got.Edges[e].ID != before.Edges[place.Origin].ID {
			return differs("an edge's handle or id")
		}
		if other := got.Edges[e]; other.Mark != edge.Mark || !slices.Equal(other.Label, edge.Label) ||
			got.NodePlaces[other.Source] != placeOf(want.Node(edge.Source).ID) ||
			got.NodePlaces[other.Target] != placeOf(want.Node(edge.Target).ID) {
			return differs("an edge")
		}
	}
	return nil
}

// follower is an [interp.Chooser] that follows events.
type follower struct {
	ctx      context.Context
	program  *ir.Program
	commands []*ir.Command
	events   []driver.Event
	ending   string       // the run's error
	chosen   driver.Event // the latest match
	onCall   func(*interp.Graph, *ir.Command)
	fault    error
}

func (f *follower) failf(g *interp.Graph, format string, args ...any) error {
	f.fault = fmt.Errorf("%s\nin %v", fmt.Sprintf(format, args...), g)
	return f.fault
}

// Branch agrees with the compiler, which always takes the first.
func (f *follower) Branch(*ir.Command) int { return 0 }

func (f *follower) Choose(g *interp.Graph, call *ir.Command) (*interp.Match, error) {
	if f.onCall != nil {
		f.onCall(g, call)
	}
	untried := slices.Clone(call.Rules)
	for len(f.events) > 0 && f.commands[f.events[0].Site] == call && slices.Contains(untried, ir.RuleID(f.events[0].Rule)) {
		event := f.events[0]
		f.events = f.events[1:]
		rule := f.program.Rules[event.Rule]
		switch {
		case event.Matched:
			f.chosen = event
			return f.matchAt(g, rule, event)
		case !event.Missed:
			return f.cutShort(g, rule)
		}
		if err := f.mustMiss(g, rule); err != nil {
			return nil, err
		}
		i := slices.Index(untried, ir.RuleID(event.Rule))
		untried = slices.Delete(untried, i, i+1)
	}
	for _, id := range untried {
		if err := f.mustMiss(g, f.program.Rules[id]); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (f *follower) mustMiss(g *interp.Graph, rule *ir.Rule) error {
	match, err := g.Find(f.ctx, rule)
	switch {
	case match != nil:
		return f.failf(g, "rule %s misses the match at nodes %v, edges %v", rule.Name, match.Nodes, match.Edges)
	case err != nil:
		return f.failf(g, "a search misses: %v", err)
	}
	return nil
}

// cutShort follows a search that the end of the run interrupted.
func (f *follower) cutShort(g *interp.Graph, rule *ir.Rule) (*interp.Match, error) {
	f.chosen = driver.Event{}
	for match, err := range g.Matches(f.ctx, rule) {
		if errorText(err) == f.ending || match != nil && f.ending == interp.ErrMaxSteps.Error() {
			return match, err
		}
	}
	return nil, f.failf(g, "no search for rule %s can end in %q", rule.Name, f.ending)
}

func (f *follower) matchAt(g *interp.Graph, rule *ir.Rule, event driver.Event) (*interp.Match, error) {
	nodes, edges := slices.Repeat([]int{ir.None}, len(event.Nodes)), slices.Repeat([]int{ir.None}, len(event.Edges))
	for n, node := range g.Nodes() {
		for i, slot := range event.Nodes {
			if slot == placeOf(node.ID).Slot {
				nodes[i] = n
			}
		}
	}
	for e, edge := range g.Edges() {
		for i, slot := range event.Edges {
			if slot == placeOf(edge.ID).Slot {
				edges[i] = e
			}
		}
	}
	if !slices.Contains(nodes, ir.None) && !slices.Contains(edges, ir.None) {
		if match, _ := g.MatchAt(rule, nodes, edges); match != nil {
			return match, nil
		}
	}
	return nil, f.failf(g, "rule %s has no match at nodes %v, edges %v", rule.Name, nodes, edges)
}

// Applied gives new items their slots. If the run only tested the rule, they
// have none, and are about to be undone.
func (f *follower) Applied(g *interp.Graph, nodes, edges []int) error {
	if !f.chosen.Applied {
		return nil
	}
	if len(nodes) != len(f.chosen.RightNodes) || len(edges) != len(f.chosen.RightEdges) {
		return f.failf(g, "the observer hears of the wrong number of items: %+v", f.chosen)
	}
	moved := false
	place := func(id *int64, slot uint32) {
		if *id == interp.NoID {
			*id = tag(slot, ir.None)
		}
		moved = moved || placeOf(*id).Slot != slot
	}
	for i, n := range nodes {
		if node := g.Node(n); g.HasNode(n) { // or it has been purged
			place(&node.ID, f.chosen.RightNodes[i])
			g.SetNode(n, node)
		}
	}
	for i, e := range edges {
		if edge := g.Edge(e); g.HasEdge(e) {
			place(&edge.ID, f.chosen.RightEdges[i])
			g.SetEdge(e, edge)
		}
	}
	if moved {
		return f.failf(g, "rule %s moves an item that it should keep", f.program.Rules[f.chosen.Rule].Name)
	}
	return nil
}
