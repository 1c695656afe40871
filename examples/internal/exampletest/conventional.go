package exampletest

import "slices"

// Reaches tells, by Warshall's algorithm, which nodes are joined by a path
// of one edge or more.
func (s Shape) Reaches() [][]bool {
	reaches := make([][]bool, s.N)
	for n := range reaches {
		reaches[n] = make([]bool, s.N)
	}
	for _, arc := range s.Arcs {
		reaches[arc.From][arc.To] = true
	}
	for via := range s.N {
		for from := range s.N {
			for to := range s.N {
				reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
			}
		}
	}
	return reaches
}

// IsAcyclic reports whether no node reaches itself.
func (s Shape) IsAcyclic() bool {
	for n, reaches := range s.Reaches() {
		if reaches[n] {
			return false
		}
	}
	return true
}

// Components gives each node the least node of its component, directions
// ignored.
func (s Shape) Components() []int {
	least := make([]int, s.N)
	for n := range least {
		least[n] = n
	}
	for range s.N {
		for _, arc := range s.Arcs {
			lower := min(least[arc.From], least[arc.To])
			least[arc.From], least[arc.To] = lower, lower
		}
	}
	return least
}

// IsConnected reports whether there is at most one component.
func (s Shape) IsConnected() bool { return s.N == 0 || slices.Max(s.Components()) == 0 }

// IsBipartite reports whether two colours are enough, loops aside. They are
// unless a walk of odd length leads from a node back to itself.
func (s Shape) IsBipartite() bool {
	doubled := Shape{N: 2 * s.N}
	for _, arc := range s.WithoutLoops().Arcs {
		doubled.Arcs = append(doubled.Arcs, Arc{arc.From, s.N + arc.To}, Arc{s.N + arc.From, arc.To})
	}
	component := doubled.Components()
	for n := range s.N {
		if component[n] == component[s.N+n] {
			return false
		}
	}
	return true
}

// Degrees gives each node's indegree and outdegree.
func (s Shape) Degrees() (in, out []int) {
	in, out = make([]int, s.N), make([]int, s.N)
	for _, arc := range s.Arcs {
		in[arc.To]++
		out[arc.From]++
	}
	return in, out
}

// IsCycle reports whether s is one directed cycle.
func (s Shape) IsCycle() bool {
	in, out := s.Degrees()
	return s.N > 0 && s.IsConnected() && len(s.Arcs) == s.N && slices.Max(in) == 1 && slices.Max(out) == 1
}
