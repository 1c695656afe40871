package record

import (
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
)

// handle names an item of the graph. A rollback gives a deleted item its old
// handle back, and frees a new item's handle for another.
type handle struct {
	slot, generation uint32
	edge             bool
}

// mirror is the graph as the recording has it. It reads the real graph by
// slot, which unlike gp's iterators builds no index that could sway the run.
type mirror struct {
	*Recording
	host
	graph   subject
	labels  map[string]int32
	live    map[handle]ItemID
	undo    []Change // the states that were replaced
	written int      // bytes of distinct labels
	emitted int      // changes that belong to an event
}

// subject is the real graph, with its labels as text.
type subject struct {
	*rt.Topology
	nodeText  func(rt.Node) string
	edgeText  func(rt.Edge) string
	valueText func(any) string // of a parameter
}

func newMirror(g subject) *mirror {
	return &mirror{Recording: &Recording{Moved: map[ItemID]ItemID{}}, graph: g, labels: map[string]int32{}, live: map[handle]ItemID{}}
}

// emit adds an event with the changes made since the last.
func (m *mirror) emit(e Event) {
	e.Changes = int32(len(m.Changes) - m.emitted)
	m.emitted = len(m.Changes)
	m.Events = append(m.Events, e)
}

func (m *mirror) label(text string) int32 {
	index, known := m.labels[text]
	if !known {
		index = int32(len(m.Labels))
		m.labels[text], m.Labels = index, append(m.Labels, text)
		m.written += len(text)
	}
	return index
}

func (m *mirror) nodeItem(n rt.Node) ItemID {
	return m.item(handle{uint32(n), m.graph.NodeGeneration(n), false})
}

func (m *mirror) edgeItem(e rt.Edge) ItemID {
	return m.item(handle{uint32(e), m.graph.EdgeGeneration(e), true})
}

// item finds the item that is now in the graph under h, making it if it is new.
func (m *mirror) item(h handle) ItemID {
	item := Item{Source: NoItem, Target: NoItem}
	if e := rt.Edge(h.slot); h.edge {
		item = Item{m.graph.EdgeID(e), m.nodeItem(m.graph.Source(e)), m.nodeItem(m.graph.Target(e))}
	} else {
		item.ID = m.graph.NodeID(rt.Node(h.slot))
	}
	if id, known := m.live[h]; known && m.Items[id] == item {
		return id
	}
	id := ItemID(len(m.Items))
	if was, known := m.live[h]; known && h.edge && m.states[was].Present && m.Items[was].ID == item.ID {
		m.Moved[id] = was
	}
	m.live[h] = id
	m.Items = append(m.Items, item)
	m.grow(h)
	return id
}

// actual reads an item's state from the graph.
func (m *mirror) actual(id ItemID) State {
	g, h := m.graph, m.handles[id]
	if e := rt.Edge(h.slot); h.edge && g.HasEdge(e) && m.edgeItem(e) == id {
		return State{Present: true, Mark: gp.Mark(g.EdgeMark(e)), Label: m.label(g.edgeText(e))}
	}
	if n := rt.Node(h.slot); !h.edge && g.HasNode(n) && m.nodeItem(n) == id {
		state := g.State(n)
		return State{true, state&rt.Root != 0, gp.Mark(state &^ rt.Root), m.label(g.nodeText(n))}
	}
	return State{}
}

func (m *mirror) set(id ItemID, state State) {
	if m.states[id] == state {
		return
	}
	m.undo = append(m.undo, Change{id, m.states[id]})
	m.Changes = append(m.Changes, Change{id, state})
	m.put(m.Items, id, state)
	if h := m.handles[id]; state.Present {
		m.live[h] = id
	} else if m.live[h] == id {
		delete(m.live, h)
	}
}

// rewrite catches up with a rule that can have touched only these items.
func (m *mirror) rewrite(matched []ItemID, nodes []rt.Node, edges []rt.Edge) {
	for _, id := range matched {
		m.set(id, m.actual(id))
	}
	for _, n := range nodes {
		m.noticeNode(n)
	}
	for _, e := range edges {
		m.noticeEdge(e)
	}
}

// bulkEdges lists the edges that the rule may move or purge, whether it has matched them or not.
func (m *mirror) bulkEdges(rule *ir.Rule, matched []ItemID) (edges []ItemID) {
	for i, n := range rule.Right.Nodes {
		if n.Keeps != ir.None && (n.Purged || slices.ContainsFunc(rule.Moves, func(move ir.Move) bool { return move.From == i })) {
			edges = append(edges, m.incident[matched[n.Keeps]]...)
		}
	}
	return edges
}

// follow catches up with edges that may be gone, or have new ends.
func (m *mirror) follow(edges []ItemID) {
	for _, id := range edges {
		m.set(id, m.actual(id))
		m.noticeEdge(rt.Edge(m.handles[id].slot))
	}
}

func (m *mirror) noticeNode(n rt.Node) {
	if m.graph.HasNode(n) {
		m.notice(m.nodeItem(n))
	}
}

func (m *mirror) noticeEdge(e rt.Edge) {
	if m.graph.HasEdge(e) {
		m.notice(m.edgeItem(e))
	}
}

func (m *mirror) notice(id ItemID) {
	if !m.states[id].Present {
		m.set(id, m.actual(id))
	}
}

// refresh catches up with the whole graph, unless that is too large.
func (m *mirror) refresh() bool {
	if m.TooLarge = m.TooLarge || m.graph.NumNodes()+m.graph.NumEdges() > MaxItems; m.TooLarge {
		return false
	}
	for id, state := range m.states {
		if state.Present {
			m.set(ItemID(id), m.actual(ItemID(id)))
		}
	}
	for n, end := m.graph.NodeRange(); n < end; n++ {
		m.noticeNode(n)
	}
	for e, end := m.graph.EdgeRange(); e < end; e++ {
		m.noticeEdge(e)
	}
	return true
}

// revert undoes all but the first entries of the undo log.
func (m *mirror) revert(keep int) {
	seen := map[ItemID]bool{}
	for _, old := range m.undo[keep:] {
		if !seen[old.Item] {
			seen[old.Item] = true
			m.set(old.Item, old.State)
		}
	}
	m.undo = m.undo[:keep]
}
