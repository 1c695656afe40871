package rt

import (
	"errors"
	"fmt"
)

// Verify recounts the graph from its states, marks and edge ends, and reports
// the first way in which a bucket, degree, count or root disagrees.
func (t *Topology) Verify() error {
	if t.nodes.top == 0 {
		return nil
	}
	if t.undoable() || t.changes.len() != 0 {
		return errors.New("the undo log is open")
	}
	if t.trail.depth != 0 {
		return errors.New("edges are left on the trail")
	}
	return errors.Join(t.verifyNodes(), t.verifyRoots(), t.verifyEdges(), t.verifyFreeSlots())
}

func (t *Topology) verifyNodes() error {
	var linked [Grey + 1]int
	live := 0
	for n := firstNode; n < Node(t.nodes.top); n++ {
		if m := t.states[n]; m != free {
			live++
			if m&^Root > Grey {
				return fmt.Errorf("node %d has the state %d", n, m)
			}
			if n < t.frontier[m] {
				linked[m]++
			}
		}
	}
	if live != t.nodes.live {
		return fmt.Errorf("%d nodes are counted as %d", live, t.nodes.live)
	}
	for m := range Grey + 1 {
		n := Node(m)
		for left := linked[m]; left >= 0; left-- {
			next := t.ring[n].next
			if t.ring[next].prev != n || (left == 0) != (next == Node(m)) ||
				left > 0 && (t.states[next] != m || next >= t.frontier[m]) {
				return fmt.Errorf("the ring of mark %d is wrong after node %d", m, n)
			}
			n = next
		}
	}
	return nil
}

func (t *Topology) verifyRoots() error {
	listed := make([]bool, t.nodes.top)
	for i, n := range t.roots {
		if listed[n] || len(t.roots) > fewRoots && int(t.rootAt[n]-t.rootShift) != i {
			return fmt.Errorf("root %d is misplaced", n)
		}
		if m := t.states[n] &^ Root; len(t.roots) > fewRoots && t.marked.lists[m][t.marked.at[n]-t.marked.shifts[m]] != n {
			return fmt.Errorf("root %d is misplaced among those of its mark", n)
		}
		listed[n] = true
	}
	for n, isListed := range listed {
		if isListed != (t.states[n]&Root != 0) {
			return fmt.Errorf("node %d and the list of roots disagree", n)
		}
	}
	return nil
}

func (t *Topology) verifyEdges() error {
	degrees := make([]Degree, t.nodes.top)
	var proper, loops [8]int64
	live := 0
	for e := firstEdge; e < Edge(t.edgeSlots.top); e++ {
		m, source, target := t.marks[e], t.Source(e), t.Target(e)
		if m == free {
			continue
		}
		if m > Dashed || m == Grey || !t.HasNode(source) || !t.HasNode(target) {
			return fmt.Errorf("edge %d dangles or has the mark %d", e, m)
		}
		live++
		degrees[source].Out++
		degrees[target].In++
		if source == target {
			loops[m]++
		} else {
			proper[m]++
		}
	}
	counted := t.proper
	for m := range Dashed + 1 {
		if t.uncounted&BucketsOf(m) != 0 && counted[m] > uncountable/2 {
			counted[m] = proper[m]
		}
	}
	if live != t.edgeSlots.live || proper != counted || loops != t.loops {
		return errors.New("the edge counts are wrong")
	}
	for n, d := range degrees {
		if t.HasNode(Node(n)) && d != t.degrees[n] {
			return fmt.Errorf("node %d has the degrees %v, recorded as %v", n, d, t.degrees[n])
		}
	}
	for b := Buckets(t.kept.Load()) & (AllOut | AllIn | AllLoop); b != 0; b &= b - 1 {
		if err := t.verifyBucket(b&-b, proper); err != nil {
			return err
		}
	}
	return nil
}

func (t *Topology) verifyBucket(b Buckets, proper [8]int64) error {
	m, d := b.lowest()
	missing := proper[m]
	if d == loop {
		missing = t.loops[m]
	}
	if (t.heads[m][d] == nil) != (t.columnless&b != 0) {
		return fmt.Errorf("a bucket of mark %d is wrong about its column", m)
	}
	side := d & in
	for n := range Node(t.nodes.top) {
		for prev, e := Edge(0), first(t.heads[m][d], n); e != 0; missing-- {
			if prev != 0 && t.back[e][side] != prev || t.BucketOf(e, n) != b || missing == 0 {
				return fmt.Errorf("edge %d is misplaced in a bucket of node %d", e, n)
			}
			prev, e = e, t.halves[side][e].Next
		}
	}
	if missing != 0 {
		return fmt.Errorf("the buckets of mark %d lack %d edges", m, missing)
	}
	return nil
}

func (t *Topology) verifyFreeSlots() error {
	nodes := int(t.nodes.top) - int(firstNode) - t.nodes.live
	for n := t.nodes.free; n != 0 && nodes >= 0 && t.states[n] == free; n = t.degrees[n].In {
		nodes--
	}
	edges := int(t.edgeSlots.top) - int(firstEdge) - t.edgeSlots.live
	for e := Edge(t.edgeSlots.free); e != 0 && edges >= 0 && t.marks[e] == free; e = t.NextOut(e) {
		edges--
	}
	if nodes != 0 || edges != 0 {
		return errors.New("a chain of vacated slots is wrong")
	}
	return nil
}
