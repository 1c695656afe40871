package rt

// lightLimit lets a loop make its small moves of edges first. Then an edge that
// moves again and again does so into ever larger sets, and so only a logarithmic
// number of times, in whatever order the matches come.
type lightLimit struct{ limit, lightest int64 }

const firstLimit = 8

// heavy reports whether a move of that many edges must wait.
func (l *lightLimit) heavy(edges int64) bool {
	if edges <= max(l.limit, firstLimit) {
		return false
	}
	if l.lightest == 0 || edges < l.lightest {
		l.lightest = edges
	}
	return true
}

// raise lets the lightest of the waiting moves go ahead.
func (l *lightLimit) raise() { *l = lightLimit{limit: max(2*l.limit, 2*firstLimit, l.lightest)} }

// Turns are the matches that a ForEach has listed.
type Turns struct {
	Match // whose turn it is

	topology     *Topology
	nodes, width int
	count        int // of the matches in queue; they may have no items
	queue, later []item
	lightLimit
}

// Turns starts an empty list.
func (t *Topology) Turns() Turns { return Turns{topology: t} }

// Add lists a match.
func (s *Turns) Add(nodes []Node, edges []Edge) {
	s.queue = s.topology.appendMatch(s.queue, nodes, edges)
	s.nodes, s.width = len(nodes), len(nodes)+len(edges)
	s.count++
}

// Empty reports whether no match is left.
func (s *Turns) Empty() bool { return s.count == 0 && len(s.later) == 0 }

// Next goes on to the next turn, if there is one.
func (s *Turns) Next() bool {
	if s.topology.Poll(); s.Empty() {
		return false
	}
	if s.count == 0 {
		s.queue, s.later, s.count = s.later, nil, len(s.later)/s.width
		s.raise()
	}
	s.Match, s.queue = s.queue[:s.width], s.queue[s.width:]
	s.count--
	return true
}

// Whole reports whether all the items of the match are still there.
func (s *Turns) Whole() bool { return s.topology.hasAll(s.Match, s.nodes) }

// Postpones gives the match a later turn, if it would move too many edges now.
func (s *Turns) Postpones(edges int64) bool {
	heavy := s.Whole() && s.heavy(edges)
	if heavy {
		s.later = append(s.later, s.Match...)
	}
	return heavy
}
