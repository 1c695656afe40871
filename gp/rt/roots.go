package rt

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
}

func (t *Topology) indexLastRoot() {
	if len(t.roots) == fewRoots+1 {
		t.indexRoots(0)
	} else {
		t.indexRoots(len(t.roots) - 1)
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

func (t *Topology) dropRoot(n Node) {
	roots := t.roots
	last := len(roots) - 1
	i := last
	if last >= fewRoots {
		i = int(t.rootAt[n] - t.rootShift)
		t.rootAt[roots[last]] = t.rootAt[n]
	}
	for roots[i] != n {
		i--
	}
	roots[i] = roots[last]
	t.roots = t.roots[:last]
}
