package scaling

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

type graph = gp.GraphOf[Item, Link]

const size, logOfSize = 100_000, 17

func add(g *graph, sort Sort, targets ...gp.Node) gp.Node {
	n := g.AddNode(Item{Code: int(sort)}, gp.Unmarked)
	for _, target := range targets {
		g.AddEdge(n, target, Link{})
	}
	return n
}

func looksOf(t *testing.T, run func() error) int {
	t.Helper()
	looks = 0
	if err := run(); err != nil {
		t.Fatal(err)
	}
	return looks
}

// Moving each identity's users on to the next would make 5×10^9 moves, each a look.
func TestBypassingAChainInAnyOrder(t *testing.T) {
	forwards := make([]int, size)
	for i := range forwards {
		forwards[i] = i
	}
	backwards := slices.Clone(forwards)
	slices.Reverse(backwards)
	orders := map[string][]int{"forwards": forwards, "backwards": backwards, "shuffled": rand.New(rand.NewPCG(1, 2)).Perm(size)}
	for name, order := range orders {
		for control, program := range map[string]func(*graph) error{"Loop": Bypass, "ForEach": BypassEach} {
			g, chain := new(graph), make([]gp.Node, size+1)
			chain[size] = add(g, Plain)
			for _, i := range order {
				chain[i] = add(g, Identity)
			}
			for _, i := range order {
				g.AddEdge(chain[i], chain[i+1], Link{})
				add(g, Plain, chain[i])
			}
			work := 0
			for round := 0; g.NumNodes() > size+1 && round < 2*logOfSize; round++ { // ForEach skips a match whose input has gone
				work += looksOf(t, func() error { return program(g) })
			}
			t.Logf("%s, %s: %.1f looks and moves an identity", name, control, float64(work)/size)
			if g.InDegree(chain[size]) != size || g.NumNodes() != size+1 || work > 4*logOfSize*size {
				t.Errorf("%s, %s: %d users reach the input after %d looks", name, control, g.InDegree(chain[size]), work)
			}
		}
	}
}

func TestSharingIsLinear(t *testing.T) {
	const wide = 10_000
	for name, fill := range map[string]func(g *graph) (left int){
		"two chains": func(g *graph) int {
			for range 2 {
				for i, n := 0, add(g, Leaf); i < size/2; i++ {
					n = add(g, Plain, n)
				}
			}
			return 1 + size/2
		},
		"equal nodes with a user each": func(g *graph) int {
			for i := range Sort(size) {
				add(g, Stage+i, add(g, Leaf))
			}
			return 1 + size
		},
		"two wide nodes": func(g *graph) int {
			for range 2 {
				user := add(g, Plain)
				for i := range wide {
					g.AddEdge(user, add(g, Stage+Sort(i)), Link{Code: i})
				}
			}
			return 1 + wide
		},
	} {
		g := new(graph)
		want := fill(g)
		items := g.NumNodes() + g.NumEdges()
		var profile gp.Profile
		work := looksOf(t, func() error { return ShareContext(t.Context(), g, gp.WithProfile(&profile)) })
		work += int(profile.Rules[0].Candidates)
		t.Logf("%s: %.1f looks and candidates an item", name, float64(work)/float64(items))
		if g.NumNodes() != want || work > 12*items {
			t.Errorf("%s: %d nodes are left of %d wanted, after %d looks at %d items", name, g.NumNodes(), want, work, items)
		}
	}
}

func TestAHundredRulesCostWhatTwoDo(t *testing.T) {
	const applications = 20_000
	perApplication := func(program func(*graph) error, rules int) float64 {
		g := new(graph)
		for range applications / rules {
			add(g, Stage, add(g, Leaf))
		}
		work, made := looksOf(t, func() error { return program(g) }), 0
		for e := range g.Edges() {
			made += g.EdgeLabel(e).Moves
		}
		if made != applications {
			t.Errorf("%d rules apply %d times, want %d", rules, made, applications)
		}
		return float64(work) / applications
	}
	two, hundred := perApplication(TwoStages, 2), perApplication(HundredStages, 100)
	if t.Logf("%.1f and %.1f looks an application", two, hundred); hundred > 1.5*two {
		t.Error("the hundred rules cost more")
	}
}

// Each job is on one item, which has just been given its kind. The first few may
// read the whole graph.
func TestKindsAreFoundInConstantTime(t *testing.T) {
	const warmUp, rounds = 20, 500
	type star struct {
		*graph
		hub, heir gp.Node
	}
	relabelNode := func(s star, e gp.Edge) { s.SetNodeLabel(s.Target(e), Item{Code: int(Rare)}) }
	relabelEdge := func(s star, e gp.Edge) { s.SetEdgeLabel(e, Link{Code: int(Special)}) }
	nodeTaken := func(s star, e gp.Edge) bool { return s.NodeLabel(s.Target(e)) == Item{} }
	for name, job := range map[string]struct {
		prepare func(star, gp.Edge)
		run     func(star) error
		done    func(star, gp.Edge) bool
	}{
		"first node":        {relabelNode, func(s star) error { return TakeNode(s.graph) }, nodeTaken},
		"nodes in a loop":   {relabelNode, func(s star) error { return TakeNodes(s.graph) }, nodeTaken},
		"first edge at hub": {relabelEdge, func(s star) error { return TakeEdge(s.graph, s.hub) }, func(s star, e gp.Edge) bool { return s.EdgeLabel(e) == Link{} }},
		"move at hub":       {relabelEdge, func(s star) error { return HandOver(s.graph, s.hub, s.heir) }, func(s star, e gp.Edge) bool { return s.Source(e) == s.heir }},
	} {
		g := new(graph)
		s := star{g, add(g, Plain), add(g, Plain)}
		var edges []gp.Edge
		for range size / 10 {
			edges = append(edges, g.AddEdge(s.hub, add(g, Plain), Link{}))
		}
		most := 0
		for round, i := range rand.New(rand.NewPCG(3, 4)).Perm(len(edges))[:rounds] {
			job.prepare(s, edges[i])
			if work := looksOf(t, func() error { return job.run(s) }); round >= warmUp {
				most = max(most, work)
			}
			if !job.done(s, edges[i]) {
				t.Fatalf("%s: round %d is not done", name, round)
			}
		}
		if t.Logf("%s: at most %d looks", name, most); most > 12 {
			t.Errorf("%s is not in constant time", name)
		}
	}
}

func TestTheOrderOfEdgesInARuleMattersLittle(t *testing.T) {
	random, g := rand.New(rand.NewPCG(5, 6)), gp.NewGraph[Part]()
	nodes := func(p Part, count int) (all []gp.Node) {
		for range count {
			all = append(all, g.AddNode(p, gp.Unmarked))
		}
		return all
	}
	link := func(p Part, from, to []gp.Node, each int) {
		for _, source := range from {
			for range each {
				g.AddEdge(source, to[random.IntN(len(to))], p)
			}
		}
	}
	users, groups, roles := nodes(User, 7000), nodes(Other, 200), nodes(Other, 200)
	link(Member, users, groups, 3)
	link(Holds, groups, roles, 2)
	link(Grants, roles, nodes(Other, 2800), 40)
	link(Conflict, roles, roles, 2)
	var work, flagged []int
	for _, program := range []func(*gp.Graph[Part]) error{FlagInDepth, FlagInBreadth} {
		g := g.Clone()
		work = append(work, looksOf(t, func() error { return program(g) }))
		flagged = append(flagged, len(slices.Collect(g.NodesMarked(gp.Red))))
	}
	if t.Logf("%v looks flag %v users", work, flagged); flagged[0] == 0 || flagged[0] != flagged[1] || slices.Max(work) > 2*slices.Min(work) {
		t.Error("the two orders differ")
	}
}

func TestARuleThatFailsAtAHubIsNotTriedAfterEachRewrite(t *testing.T) {
	const wide = 5000
	g, leaves := new(graph), make([]gp.Node, wide)
	for i := range leaves {
		leaves[i] = add(g, Leaf)
	}
	add(g, Plain, leaves...)
	if work := looksOf(t, func() error { return Trim(g) }); g.NumEdges() != 0 || work > 20*wide {
		t.Errorf("%d edges are left, after %d looks", g.NumEdges(), work)
	}
}
