package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// This is the only file that knows how the graph is laid out in memory. Plain
// matchers go through the graph's methods, and fast paths through what is here.

// columns are the graph's columns as a fast path holds them.
type columns struct {
	states, degrees, rings expr
	marks, outs, ins       expr
	heads                  map[plan.Bucket]expr
	labels                 map[bool]expr // by whether they are of edges
	definitions            []stmt
}

// holdColumns gives each column a variable, unless the columns may move.
func (m *machine) holdColumns(locals *names, needs fuse.Footprint) *columns {
	c := &columns{heads: map[plan.Bucket]expr{}, labels: map[bool]expr{}}
	hold := func(name, method string, args ...expr) expr {
		if needs.Grows {
			return m.call(method, args...)
		}
		l := locals.local(name, "")
		c.definitions = append(c.definitions, define(l, m.call(method, args...)))
		return l.expr()
	}
	c.states, c.degrees, c.rings = hold("states", "States"), hold("degrees", "Degrees"), hold("rings", "Rings")
	c.marks, c.outs, c.ins = hold("marks", "Marks"), hold("outs", "Outs"), hold("ins", "Ins")
	for _, b := range needs.Held.List() {
		side := directionNames[b.Direction]
		c.heads[b] = hold(b.Mark.String()+side, "Heads"+side, mark(b.Mark))
	}
	if needs.LabelsNodes && !needs.Grows {
		c.labels[false] = hold("nodeLabels", "NodeLabels")
	}
	if needs.LabelsEdges && !needs.Grows {
		c.labels[true] = hold("edgeLabels", "EdgeLabels")
	}
	return c
}

var directionNames = [...]string{plan.Out: "Out", plan.In: "In", plan.Loop: "Loop"}

func (e expr) index(i expr) expr { return over(jen.Add(e.code).Index(i.code), e, i) }

// halves gives the edges as seen from the node whose bucket has that direction.
func (c *columns) halves(d plan.Direction) expr {
	if d == plan.In {
		return c.ins
	}
	return c.outs
}

// Each method below reads a column where the code has them, and else asks the graph.

func (m *machine) stateOf(node expr) expr {
	if m.columns == nil {
		return m.call("State", node)
	}
	return m.columns.states.index(node)
}

func (m *machine) degreeOf(node expr, d plan.Direction) expr {
	if m.columns == nil {
		return m.call(directionNames[d]+"Degree", node)
	}
	return m.columns.degrees.index(node).method(directionNames[d] + "Degree")
}

func (m *machine) totalDegree(node expr) expr {
	if m.columns == nil {
		return m.call("Degree", node)
	}
	return m.columns.degrees.index(node).method("Total")
}

// heldLabel gives an item's place in the column of labels, if that is held.
func (m *machine) heldLabel(item expr, isEdge bool) (place expr, held bool) {
	if m.columns != nil {
		if column, held := m.columns.labels[isEdge]; held {
			return column.index(item), true
		}
	}
	return expr{}, false
}

// linksOf gives the column that links the edges in buckets of that direction.
func (m *machine) linksOf(d plan.Direction) expr { return m.call(directionNames[d] + "s") }

// followLinks gives a loop along a chain of edges, from where edge is.
func (m *machine) followLinks(edge, links *local, body []stmt) stmt {
	next := links.expr().index(edge.expr()).dot("Next")
	return while(over(jen.Op(";").Add(exists(edge.expr()).code).Op(";").Id(edge.name).Op("=").Add(next.code), next), append(m.pollIf(true), body...))
}

func linkedEnd(links, edge *local) expr { return links.expr().index(edge.expr()).dot("Far") }

// The methods below are for fast paths alone.

// bucketStart gives the place of the first edge in a bucket of the node.
func (c *columns) bucketStart(b plan.Bucket, node expr) expr { return c.heads[b].index(node) }

func (c *columns) holds(b plan.Bucket) bool {
	_, held := c.heads[b]
	return held
}

func (c *columns) nextInBucket(d plan.Direction, edge expr) expr {
	return c.halves(d).index(edge).dot("Next")
}

// farEnd gives the place of the edge's other end, seen from a bucket of that direction.
func (c *columns) farEnd(d plan.Direction, edge expr) expr { return c.halves(d).index(edge).dot("Far") }

func (c *columns) edgeMark(edge expr) expr { return c.marks.index(edge) }

// degree gives the place of a node's degree.
func (c *columns) degree(node expr, d plan.Direction) expr {
	return c.degrees.index(node).dot(directionNames[d])
}

// relink links or unlinks an edge in a bucket of the node, as verb says.
func (m *machine) relink(verb string, b plan.Bucket, node, edge expr) stmt {
	return do(m.call(verb+directionNames[b.Direction], m.columns.bucketStart(b, node).address(), edge, m.columns.halves(b.Direction)))
}

// firstByState finds a node of a mark by its state, by the method named search.
func (m *machine) firstByState(search string, want ir.Mark) expr {
	return m.call(search, m.columns.states, mark(want))
}

func (c *columns) front(queue ir.Mark) expr { return rt("Front").call(c.rings, mark(queue)) }

func (c *columns) enqueue(node expr, queue ir.Mark) stmt {
	return do(rt("Enqueue").call(c.rings, node, mark(queue)))
}

func (c *columns) dequeue(node expr, queue ir.Mark) stmt {
	return do(rt("Dequeue").call(c.rings, node, mark(queue)))
}

// trailStep gives a step of the trail, and trailEdge and trailFrom its parts.
func trailStep(edge, from expr) expr {
	return over(jen.Qual(rtPath, "TrailStep").Values(field("Edge", edge.code), field("From", from.code)), edge, from)
}

func trailEdge(step expr) expr { return step.dot("Edge") }

func trailFrom(step expr) expr { return step.dot("From") }
