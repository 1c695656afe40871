package byhand

import (
	"math"
	"slices"
)

// Unreached is the distance of a node to which no path leads.
const Unreached = math.MaxInt64

// Answer is what an algorithm found. Each fills only the fields that its problem has.
type Answer struct {
	OK        bool    // false where the rule program fails
	Colour    []uint8 // 1 or 2 for each node
	Component []int32 // from 1
	Distance  []int64
	Order     []int32 // the nodes as visited
}

// IsDAG searches depth first for an edge back to a node on the current path.
func IsDAG(a *Adjacency) Answer {
	const unseen, onPath, done = 0, 1, 2
	type frame struct{ node, edge int32 }
	first, next := a.first, a.next
	state := make([]uint8, a.nodes())
	// Pages that a shallow search never touches cost nothing, and a deep one never copies its stack.
	path := make([]frame, 0, a.nodes())
	for start := range a.nodes() {
		if state[start] != unseen {
			continue
		}
		state[start] = onPath
		node, edge := start, first[start]
		for {
			if edge < first[node+1] {
				target := next[edge]
				edge++
				switch state[target] {
				case unseen:
					state[target] = onPath
					path = append(path, frame{node, edge})
					node, edge = target, first[target]
				case onPath:
					return Answer{}
				}
				continue
			}
			state[node] = done
			if len(path) == 0 {
				break
			}
			node, edge = path[len(path)-1].node, path[len(path)-1].edge
			path = path[:len(path)-1]
		}
	}
	return Answer{OK: true}
}

// spread appends to queue, breadth first, start and every node not yet seen that it reaches.
func (a *Adjacency) spread(start int32, seen []bool, queue []int32) []int32 {
	head := len(queue)
	seen[start] = true
	for queue = append(queue, start); head < len(queue); head++ {
		for _, n := range a.neighbours(queue[head]) {
			if !seen[n] {
				seen[n] = true
				queue = append(queue, n)
			}
		}
	}
	return queue
}

func (a *Adjacency) reachesAll(start int32) bool {
	n := a.nodes()
	return len(a.spread(start, make([]bool, n), make([]int32, 0, n))) == int(n)
}

// IsConnected counts the nodes that the first one reaches.
func IsConnected(a *Adjacency) Answer {
	return Answer{OK: a.nodes() == 0 || a.reachesAll(0)}
}

// BFS visits each component level by level.
func BFS(a *Adjacency) Answer {
	seen, order := make([]bool, a.nodes()), make([]int32, 0, a.nodes())
	for start := range a.nodes() {
		if !seen[start] {
			order = a.spread(start, seen, order)
		}
	}
	return Answer{OK: true, Order: order}
}

// TwoColour colours a connected graph breadth first, ignoring loops.
func TwoColour(a *Adjacency) Answer {
	if a.nodes() == 0 {
		return Answer{OK: true}
	}
	colour, queue := make([]uint8, a.nodes()), make([]int32, 1, a.nodes())
	colour[0] = 1
	for head := 0; head < len(queue); head++ {
		here := queue[head]
		other := 3 - colour[here]
		for _, n := range a.neighbours(here) {
			if colour[n] == 0 {
				colour[n] = other
				queue = append(queue, n)
			} else if colour[n] != other && n != here {
				return Answer{}
			}
		}
	}
	return Answer{OK: true, Colour: colour}
}

// Components numbers the connected components.
func Components(a *Adjacency) Answer {
	component, queue := make([]int32, a.nodes()), make([]int32, 0, a.nodes())
	var count int32
	for start := range a.nodes() {
		if component[start] != 0 {
			continue
		}
		count++
		component[start] = count
		queue = append(queue[:0], start)
		for head := 0; head < len(queue); head++ {
			for _, n := range a.neighbours(queue[head]) {
				if component[n] == 0 {
					component[n] = count
					queue = append(queue, n)
				}
			}
		}
	}
	return Answer{OK: true, Component: component}
}

// IsTree tests for one edge fewer than nodes, and a node with no incoming edge that reaches all.
func IsTree(a *Adjacency) Answer {
	if len(a.next) != int(a.nodes())-1 {
		return Answer{}
	}
	entered := make([]bool, a.nodes())
	for _, n := range a.next {
		entered[n] = true
	}
	return Answer{OK: a.reachesAll(int32(slices.Index(entered, false)))}
}

// IsCycle follows the only edge out of each node until it is back at the first.
func IsCycle(a *Adjacency) Answer {
	var here int32
	for steps := range a.nodes() {
		out := a.neighbours(here)
		if len(out) != 1 {
			break
		}
		if here = out[0]; here == 0 {
			return Answer{OK: steps == a.nodes()-1}
		}
	}
	return Answer{}
}

// IsDiscrete looks at the degree of every node, as the rule program must; counting the edges would leave nothing to time.
func IsDiscrete(a *Adjacency) Answer {
	for n := 1; n < len(a.first); n++ {
		if a.first[n] != a.first[n-1] {
			return Answer{}
		}
	}
	return Answer{OK: true}
}

// BellmanFord is the textbook algorithm, and the rule program's: n-1 rounds, and one more to find a negative cycle.
func BellmanFord(a *Adjacency) Answer {
	distance := a.startingDistances()
	for range a.nodes() - 1 {
		a.relax(distance)
	}
	return Answer{OK: !a.relax(distance), Distance: distance}
}

// BellmanFordEarlyExit stops after the first round that changes nothing.
func BellmanFordEarlyExit(a *Adjacency) Answer {
	distance := a.startingDistances()
	for range a.nodes() {
		if !a.relax(distance) {
			return Answer{OK: true, Distance: distance}
		}
	}
	return Answer{}
}

func (a *Adjacency) startingDistances() []int64 {
	distance := slices.Repeat([]int64{Unreached}, int(a.nodes()))
	distance[a.start] = 0
	return distance
}

func (a *Adjacency) relax(distance []int64) (changed bool) {
	first, next, weights := a.first, a.next, a.weights
	for n, here := range distance {
		if here == Unreached {
			continue
		}
		for e, end := first[n], first[n+1]; e < end; e++ {
			if through := here + int64(weights[e]); through < distance[next[e]] {
				distance[next[e]], changed = through, true
			}
		}
	}
	return changed
}

// Euler is Hierholzer's algorithm. Order is the circuit's nodes, the first repeated at the end.
func Euler(a *Adjacency) Answer {
	if len(a.next) == 0 {
		return Answer{OK: true}
	}
	entering := make([]int32, a.nodes())
	for _, n := range a.next {
		entering[n]++
	}
	for n := range a.nodes() {
		if int(entering[n]) != len(a.neighbours(n)) {
			return Answer{}
		}
	}
	unused := entering
	copy(unused, a.first)
	// The trail grows from the front of the slice and the finished circuit from its back.
	circuit := make([]int32, len(a.next)+1)
	circuit[0] = a.next[0]
	finished := len(circuit)
	for top := 0; top >= 0; {
		if here := circuit[top]; unused[here] < a.first[here+1] {
			top++
			circuit[top] = a.next[unused[here]]
			unused[here]++
		} else {
			finished--
			circuit[finished] = here
			top--
		}
	}
	return Answer{OK: finished == 0, Order: circuit}
}
