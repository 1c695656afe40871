package driver

import (
	"context"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Args are the arguments of a call, and take its results.
type Args struct {
	given    []randprog.Arg
	nodes    []gp.Node // for each argument, in case it is one
	contains func(gp.Node) bool
	returned []interp.List
}

// Arg gives the i-th argument.
func Arg[T any](a *Args, i int) T {
	if node, ok := any(a.nodes[i]).(T); ok {
		return node
	}
	return usercode.Decode[T](a.given[i].Value)
}

// Return notes the next result.
func Return[T any](a *Args, value T) {
	var list interp.List
	if node, ok := any(value).(gp.Node); !ok {
		list = usercode.Encode(value)
	} else if a.contains(node) {
		list = interp.List{interp.IntAtom(int64(rt.NodeHandle(node).Slot()))}
	}
	a.returned = append(a.returned, list)
}

// session is a graph with what is live on it.
type session[N, E any] struct {
	g       *gp.GraphOf[N, E]
	known   handles
	gone    gp.Node        // the last that an edit removed
	stops   map[int]func() // by program
	watched []*watch
	changes int // that the watches have seen
}

// perform is not done if the graph or a query's matches have grown too many.
func (s *session[N, E]) perform(program Generated[N, E], run Run, maxItems int) (result Result, done bool) {
	if run.OnClone && len(s.stops) == 0 {
		s.g = s.g.Clone()
	}
	tooLarge := func() bool { return maxItems > 0 && s.g.NumNodes()+s.g.NumEdges() > maxItems }
	for _, edit := range run.Edits {
		if s.edit(edit); !s.consult(run) {
			return result, false
		}
	}
	before, args := snapshot(s.g, &s.known), s.args(run)
	if tooLarge() || run.Toggle && !s.toggle(program, run, args) {
		return result, false
	}
	if program.Query != nil {
		if result, done = askQuery(func(ctx context.Context) Query { return program.Query(ctx, s.g, args) }, run); !done {
			return result, false
		}
	} else {
		result = program.call(s.g, run, args)
		result.Resumed = s.stops[run.Program] != nil
	}
	result.Before, result.Graph = before, snapshot(s.g, &s.known)
	done = len(s.watched) == 0 || !tooLarge() && s.consult(run)
	result.LiveChanges, s.changes = s.changes, 0
	return result, done
}

func (s *session[N, E]) args(run Run) *Args {
	a, nodes := &Args{given: run.Args, contains: s.g.ContainsNode}, slices.Collect(s.g.Nodes())
	for _, arg := range run.Args {
		node := s.gone
		if n := arg.NodeAmong(len(nodes)); n != ir.None {
			node = nodes[n]
		}
		a.nodes = append(a.nodes, node)
	}
	return a
}

func (s *session[N, E]) toggle(program Generated[N, E], run Run, args *Args) (done bool) {
	switch stop := s.stops[run.Program]; {
	case stop != nil:
		stop()
		delete(s.stops, run.Program)
	case program.KeepLive != nil:
		s.stops[run.Program] = program.KeepLive(s.g)
	case program.Live != nil:
		// A clone has none of the indices that the live query relies on.
		w := &watch{fresh: func() Query { return program.Query(context.Background(), s.g.Clone(), args) }}
		matches, err := collect(w.fresh().Within)
		if err != nil { // the live query would panic
			return len(matches) < maxMatches
		}
		w.live, w.reported = program.Live(s.g, args), setOf(matches)
		s.watched = append(s.watched, w)
		s.stops[run.Program] = func() {
			w.live.Close()
			s.watched = slices.DeleteFunc(s.watched, func(other *watch) bool { return other == w })
		}
	}
	return true
}

func (s *session[N, E]) consult(run Run) (done bool) {
	for _, w := range s.watched {
		if run.Consult == Nothing {
			break
		}
		changes, done := w.consult(run)
		if s.changes += changes; !done {
			return false
		}
	}
	return true
}

func (s *session[N, E]) edit(e Edit) {
	g := s.g
	nodes, edges := slices.Collect(g.Nodes()), slices.Collect(g.Edges())
	if len(nodes) == 0 && e.Kind != AddNode || len(edges) == 0 && e.Kind > AddEdge {
		return
	}
	node, edge := func(i int) gp.Node { return nodes[i%len(nodes)] }, func() gp.Edge { return edges[e.A%len(edges)] }
	switch e.Kind {
	case AddNode:
		g.AddNode(usercode.Decode[N](e.Label), gp.Mark(e.Mark))
	case SetNodeLabel:
		g.SetNodeLabel(node(e.A), usercode.Decode[N](e.Label))
	case SetNodeMark:
		g.SetNodeMark(node(e.A), gp.Mark(e.Mark))
	case ToggleRoot:
		g.SetRoot(node(e.A), !g.IsRoot(node(e.A)))
	case RemoveNode:
		s.gone = node(e.A)
		g.RemoveNode(s.gone)
	case AddEdge:
		g.SetEdgeMark(g.AddEdge(node(e.A), node(e.B), usercode.Decode[E](e.Label)), gp.Mark(e.Mark))
	case SetEdgeLabel:
		g.SetEdgeLabel(edge(), usercode.Decode[E](e.Label))
	case SetEdgeMark:
		g.SetEdgeMark(edge(), gp.Mark(e.Mark))
	case RemoveEdge:
		g.RemoveEdge(edge())
	default:
		panic(fmt.Sprint("no such edit: ", e.Kind))
	}
}
