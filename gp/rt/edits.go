package rt

// Moves counts the times that items of one kind have left their places in the
// rings, or in the buckets, so that an iterator can tell whether the place it
// holds is still good. Iterators only read it.
type Moves struct {
	count uint64
	item  uint32 // that moved last, or zero for any number of items
	since uint64 // the count when another last did
}

// Note records that the item is about to move. Zero stands for any.
func (m *Moves) Note(item uint32) {
	if item != m.item {
		m.item, m.since = item, m.count
	}
	m.count++
}

// Count gives the number of moves so far.
func (m *Moves) Count() uint64 { return m.count }

// OnlyOf reports whether no other item has moved since Count gave count.
func (m *Moves) OnlyOf(item uint32, count uint64) bool {
	return m.count == count || m.item == item && m.since <= count
}

// edits is what callers, as opposed to rules, have done to the graph. A run
// counts as one move of any items.
type edits struct {
	NodeMoves, EdgeMoves Moves
	editCount            uint64 // of changes of any kind
}

// Running reports whether a program is rewriting the graph.
func (t *Topology) Running() bool { return t.ctx != nil }

// Edit comes before each change that is not a rule's. Matchers and fused loops
// hold parts of the graph in variables, so one in the middle of a run would
// corrupt it.
func (t *Topology) Edit() {
	if t.Running() {
		panic("gp: a function that a rule calls must not change the graph that is being rewritten")
	}
	t.editCount++
}
