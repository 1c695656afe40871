package interp

import (
	"context"
	"slices"
)

// fingerprint is the same for isomorphic graphs, and seldom for others.
func (g *Graph) fingerprint(ctx context.Context) uint64 { return sum(g.colours(ctx, 16)) }

// colours hashes each node with its surroundings, one edge further out in
// each round, until that tells no more nodes apart. Free slots get zero.
func (g *Graph) colours(ctx context.Context, maxRounds int) []uint64 {
	colours, next := make([]uint64, len(g.nodes)), make([]uint64, len(g.nodes))
	for n, node := range g.Nodes() {
		colours[n] = mix(node.Label.hash(), uint64(node.Mark))
		if node.Root {
			colours[n] = mix(colours[n], 1)
		}
	}
	edgeColours := make([]uint64, len(g.edges))
	for e, edge := range g.Edges() {
		edgeColours[e] = mix(edge.Label.hash(), uint64(edge.Mark))
		if edge.Source == edge.Target {
			edgeColours[e] = mix(edgeColours[e], 1)
		}
	}
	sorted := make([]uint64, 0, len(g.nodes))
	for round, classes := 0, 0; round < maxRounds && ctx.Err() == nil; round++ {
		for n := range g.Nodes() {
			next[n] = mix(colours[n], 0)
		}
		for e, edge := range g.Edges() {
			next[edge.Source] += mix(colours[edge.Target], edgeColours[e])
			next[edge.Target] += mix(colours[edge.Source], ^edgeColours[e])
		}
		colours, next = next, colours
		sorted = sorted[:0]
		for n := range g.Nodes() {
			sorted = append(sorted, colours[n])
		}
		slices.Sort(sorted)
		before := classes
		if classes = len(slices.Compact(sorted)); classes == before || classes == g.NumNodes() {
			break
		}
	}
	return colours
}

func (l List) hash() uint64 {
	hash := uint64(len(l))
	for _, atom := range l {
		hash = mix(hash, uint64(atom.Int))
		if atom.IsString {
			hash = mix(hash, uint64(len(atom.Text)))
		}
		for i := range len(atom.Text) {
			hash = mix(hash, uint64(atom.Text[i]))
		}
	}
	return hash
}

// mix is SplitMix64's finaliser over two words.
func mix(a, b uint64) uint64 {
	x := (a+1)*0x9e3779b97f4a7c15 + b
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func sum(colours []uint64) (total uint64) {
	for _, colour := range colours {
		total += colour
	}
	return total
}
