package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/gp2go/gp2go/examples/epidemic"
	"github.com/gp2go/gp2go/examples/karger"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// connect makes g a connected random graph, whose nodes have no labels.
func connect[N, E any](g *gp.GraphOf[N, E], nodes, edges int) []gp.Node {
	random, all := rand.New(rand.NewPCG(3, 0)), make([]gp.Node, nodes)
	var node N
	var edge E
	for i := range all {
		if all[i] = g.AddNode(node, gp.Unmarked); i > 0 {
			g.AddEdge(all[i], all[random.IntN(i)], edge)
		}
	}
	for g.NumEdges() < edges {
		g.AddEdge(all[random.IntN(nodes)], all[random.IntN(nodes)], edge)
	}
	return all
}

func (b *bench) contract(edges int) (s sample, err error) {
	g := gp.NewGraph[struct{}]()
	connect(g, edges/4, edges)
	s.solve = timed(func() { err = karger.ContractContext(b.ctx, g, g.NumNodes()-2, gp.Seed(1)) })
	if err == nil && (g.NumNodes() != 2 || g.NumEdges() != edges) {
		err = fmt.Errorf("the contraction leaves %d nodes and %d edges", g.NumNodes(), g.NumEdges())
	}
	return s, err
}

func (b *bench) spread(people, events int) (s sample, err error) {
	g := gp.NewGraphOf[epidemic.Health, epidemic.Contact]()
	all := connect(g, people, 4*people)
	for _, n := range all[:people/10] {
		g.SetNodeLabel(n, epidemic.Infected)
	}
	s.solve = timed(func() { err = epidemic.SpreadContext(b.ctx, g, events, gp.Seed(1)) })
	for _, n := range all {
		if g.NodeLabel(n) == epidemic.Infected {
			return s, err
		}
	}
	return s, fmt.Errorf("the epidemic among %d people dies out early", people)
}

// random times the two programs that draw in a loop.
func (b *bench) random() (string, error) {
	table, targets := report.Table{Names: []string{"Program"}, Figures: []string{"Nodes", "Edges", "Draws", "ms", "µs a draw"}}, report.Targets()
	for _, name := range []string{"karger", "epidemic"} {
		var growth worst
		var first float64
		for _, size := range b.railwaySizes(3) {
			size /= 10
			nodes, edges, draws, once := size/4, size, size/4-2, func() (sample, error) { return b.contract(size) }
			if name == "epidemic" {
				nodes, edges, draws, once = size, 4*size, 10*size, func() (sample, error) { return b.spread(size, 10*size) }
			}
			b.progress("%s (%s)", name, report.Count(size))
			s, err := b.repeat(once)
			if err != nil {
				return "", err
			}
			each := 1000 * s.solve / float64(draws)
			if first == 0 {
				first = each
			} else {
				growth.note(each/first, report.Count(size))
			}
			table.Add(name, report.Count(nodes), report.Count(edges), report.Count(draws), report.Number(s.solve), report.Number(each))
		}
		growth.judge(targets, fmt.Sprintf("A draw of %s never takes %d times as long as on the smallest graph", name, slack), slack)
	}
	return targets.String() + table.String(), nil
}
