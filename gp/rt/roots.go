package rt

import "slices"

// Up to fewRoots, a root is found in the list by looking. Beyond that, root n
// is at rootAt[n] - rootShift.
const fewRoots = 8

// NumRoots counts the roots.
func (t *Topology) NumRoots() int { return len(t.roots) }

// Roots lists the roots, until they next change. It polls, for a pattern that
// scans them once for each of its roots.
func (t *Topology) Roots() []Node {
	t.Poll()
	return t.roots
}

// FoundRoot says that a search has passed over i roots to find its match. If
// they are many, the next search starts where this one ended.
func (t *Topology) FoundRoot(i int) {
	if i >= fewRoots {
		t.rotateRoots(i)
	}
}

func (t *Topology) rotateRoots(i int) {
	t.roots = append(t.roots[i:], t.roots[:i]...)
	t.rootShift += uint32(i)
	t.indexRoots(len(t.roots) - i)
}

// HasOnlyRoot reports whether the graph has just one root, in the state m.
func (t *Topology) HasOnlyRoot(m Mark) bool { return len(t.roots) == 1 && t.State(t.roots[0]) == m }

// HasOnlyMarkedRoot reports whether the graph has just one root, and that has a mark.
func (t *Topology) HasOnlyMarkedRoot() bool {
	return len(t.roots) == 1 && t.State(t.roots[0]).MarkedRoot()
}

// AnyRoot gives a root, if the graph has one.
func (t *Topology) AnyRoot() Node {
	if len(t.roots) == 0 {
		return 0
	}
	return t.roots[0]
}

// PutOnlyRoot makes n the one entry in the list of roots.
func (t *Topology) PutOnlyRoot(n Node) {
	t.roots = t.roots[:1]
	t.roots[0] = n
}

// UnflagRoot leaves only the mark in the state of the root, of which there is
// at most one. FlagRoot must follow before anything but a fused loop reads it.
func (t *Topology) UnflagRoot() {
	if len(t.roots) != 0 {
		t.states[t.roots[0]] &^= Root
	}
}

// FlagRoot is the reverse of UnflagRoot.
func (t *Topology) FlagRoot() {
	if len(t.roots) != 0 {
		t.states[t.roots[0]] |= Root
	}
}

// PutNoRoots empties the list of roots.
func (t *Topology) PutNoRoots() { t.roots = t.roots[:0] }

func (t *Topology) addRoot(n Node) {
	t.roots = append(t.roots, n)
	if len(t.roots) > fewRoots {
		t.indexLastRoot()
	}
	t.orderPair()
}

func (t *Topology) indexLastRoot() {
	from := len(t.roots) - 1
	if from == fewRoots {
		from = 0
		for m, list := range t.marked.lists {
			t.marked.lists[m] = list[:0]
		}
	}
	t.indexRoots(from)
	if len(t.marked.at) < t.nodes.room {
		t.marked.at = resized(t.marked.at, t.nodes.room)
	}
	for _, n := range t.roots[from:] {
		t.marked.add(n, t.states[n]&^Root)
	}
}

func (t *Topology) indexRoots(from int) {
	if len(t.rootAt) < t.nodes.room {
		t.rootAt = resized(t.rootAt, t.nodes.room)
	}
	for i := from; i < len(t.roots); i++ {
		t.rootAt[t.roots[i]] = uint32(i) + t.rootShift
	}
}

func (t *Topology) dropRoot(n Node, old Mark) {
	roots := t.roots
	last := len(roots) - 1
	i := last
	if last >= fewRoots {
		i = int(t.rootAt[n] - t.rootShift)
		t.rootAt[roots[last]] = t.rootAt[n]
		t.marked.remove(n, old&^Root)
	}
	for roots[i] != n {
		i--
	}
	roots[i] = roots[last]
	t.roots = t.roots[:last]
	t.orderPair()
}

// markedRoots has the roots again, by mark, while there are more than fewRoots. So a
// search for one is not slowed by a crowd of others.
type markedRoots struct {
	lists  [Grey + 1][]Node
	shifts [Grey + 1]uint32
	at     []uint32 // by node: its place in its list, plus that list's shift
}

// RootsOf is Roots, but may leave out those that do not have the mark m.
func (t *Topology) RootsOf(m Mark) []Node {
	if t.Poll(); len(t.roots) > fewRoots {
		return t.marked.lists[m]
	}
	return t.roots
}

// FoundRootOf is FoundRoot after RootsOf.
func (t *Topology) FoundRootOf(m Mark, i int) {
	if i >= fewRoots {
		t.marked.rotate(m, i)
	}
}

func (r *markedRoots) rotate(m Mark, i int) {
	passed := r.lists[m][:i]
	r.lists[m], r.shifts[m] = r.lists[m][i:], r.shifts[m]+uint32(i)
	for _, n := range passed {
		r.add(n, m)
	}
}

func (r *markedRoots) add(n Node, m Mark) {
	r.at[n] = uint32(len(r.lists[m])) + r.shifts[m]
	r.lists[m] = append(r.lists[m], n)
}

func (r *markedRoots) remove(n Node, m Mark) {
	list := r.lists[m]
	last := list[len(list)-1]
	list[r.at[n]-r.shifts[m]], r.at[last] = last, r.at[n]
	r.lists[m] = list[:len(list)-1]
}

func (r *markedRoots) clone() markedRoots {
	c := markedRoots{shifts: r.shifts, at: slices.Clone(r.at)}
	for m, list := range r.lists {
		c.lists[m] = slices.Clone(list)
	}
	return c
}

// orderPair keeps just two roots in the order of their slots. So a fused loop need not
// follow how they came to be listed.
func (t *Topology) orderPair() {
	if r := t.roots; len(r) == 2 && r[0] > r[1] {
		r[0], r[1] = r[1], r[0]
	}
}

// HasTwoRoots reports whether the graph has just two roots, one in each of the states.
func (t *Topology) HasTwoRoots(one, other Mark) bool {
	return len(t.roots) == 2 && t.State(t.RootIn(one)) == one && t.State(t.RootIn(other)) == other
}

// RootIn gives the one of two roots that is in the state m, if either is.
func (t *Topology) RootIn(m Mark) Node {
	if t.State(t.roots[0]) == m {
		return t.roots[0]
	}
	return t.roots[1]
}

// PutTwoRoots replaces the two entries in the list of roots.
func (t *Topology) PutTwoRoots(one, other Node) {
	t.roots[0], t.roots[1] = min(one, other), max(one, other)
}
