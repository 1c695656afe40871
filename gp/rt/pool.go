package rt

import (
	"cmp"
	"math"
	"slices"
)

// Drawing describes a rule whose matches a run draws from. Generated code supplies it.
type Drawing struct {
	Weight float64
	// Anchored says that listing the matches reads only what is near a root.
	Anchored bool
	// Follow has only its sizes and All, if the matches must be listed for each draw.
	Follow
}

// Pool is the matches of a rule, for one run to draw from. It lists them for the first
// draw, and then keeps them live, as long as that pays.
//
// Searches find matches in an order that depends on hash seeds and on earlier searches.
// What a pool draws, and when it is live, depend only on which matches there are.
type Pool struct {
	Match // the one drawn

	rule     Drawing
	topology *Topology
	count    int

	// A listing keeps only the match with the least hash.
	key, least uint64
	candidate  Match

	set        *MatchSet // nil while it lists
	order      []uint32  // the set's records
	places     []uint32  // in order, by record
	came, gone []uint32

	pause, lastPause int // draws until it is live again
	wasted           int // updates in a row that have cost more than a listing
}

const (
	mostWasted = 4
	// Starting again costs as much as some tens of listings.
	shortestPause, longestPause = 16, 1024
	// Beyond some matches for each item, the set would dwarf the graph.
	matchesPerItem, smallPool = 16, 1 << 20
)

// NewPool gives a pool that lasts until the run ends.
func (t *Topology) NewPool(rule Drawing) *Pool {
	p := &Pool{rule: rule, topology: t, pause: 1}
	t.pools = append(t.pools, p)
	return p
}

func (t *Topology) closePools() {
	for _, p := range t.pools {
		p.close()
	}
	t.pools = nil
}

func (p *Pool) close() {
	if p.set != nil {
		p.set.Close()
		p.set, p.order, p.places = nil, nil, nil
	}
}

// Add takes in a match that a search has found.
func (p *Pool) Add(nodes []Node, edges []Edge) {
	if p.set != nil {
		p.set.Add(nodes, edges)
		return
	}
	hash := dice(p.key)
	for _, n := range nodes {
		hash = dice(hash.next() ^ uint64(n))
	}
	for _, e := range edges {
		hash = dice(hash.next() ^ uint64(e))
	}
	p.count++
	if rank := hash.next(); p.count == 1 || rank < p.least {
		p.least, p.candidate = rank, p.topology.appendMatch(p.candidate[:0], nodes, edges)
	}
}

// Recheck is [MatchSet.Recheck].
func (p *Pool) Recheck(n Node) { p.set.Recheck(n) }

// Restart is [MatchSet.Restart].
func (p *Pool) Restart() { p.set.Restart() }

// Update readies the pool for a draw from the graph as it is now.
func (p *Pool) Update() *Pool {
	t := p.topology
	if p.set == nil && p.pause == 0 && p.rule.From != nil && p.fits() {
		p.set, p.wasted = new(MatchSet), 0
		p.set.Start(t, p.rule.Follow)
	}
	if p.set != nil {
		p.follow()
	}
	if p.set == nil {
		p.key, p.count = uint64(diceFor(t.settings.Seed, t.Steps(), forMatch)), 0
		p.pause = max(0, p.pause-1)
		p.rule.All()
	}
	return p
}

func (p *Pool) fits() bool {
	return int64(p.count) <= smallPool+matchesPerItem*int64(p.topology.nodes.live+p.topology.edgeSlots.live)
}

// follow updates the set, and gives it up if most of its matches keep being replaced.
func (p *Pool) follow() {
	before := len(p.order)
	p.set.Update()
	p.arrange()
	p.count = len(p.order)
	changed := len(p.came) + len(p.gone)
	if changed > before && (p.rule.Anchored || changed > p.topology.nodes.live/8) {
		p.wasted++
	} else {
		p.wasted = 0
	}
	if p.wasted > mostWasted || !p.fits() {
		p.close()
		p.lastPause = min(max(2*p.lastPause, shortestPause), longestPause)
		p.pause = p.lastPause
	}
}

// arrange takes the set's net changes into the order, sorted.
func (p *Pool) arrange() {
	p.came, p.gone = p.came[:0], p.gone[:0]
	p.set.report(func(id uint32, came bool) {
		if came {
			p.came = append(p.came, id)
		} else {
			p.gone = append(p.gone, p.places[id])
		}
	})
	slices.Sort(p.gone)
	for _, place := range slices.Backward(p.gone) {
		last := p.order[len(p.order)-1]
		p.order[place], p.places[last] = last, place
		p.order = p.order[:len(p.order)-1]
	}
	slices.SortFunc(p.came, func(a, b uint32) int {
		return slices.CompareFunc(p.set.match(a), p.set.match(b), func(a, b item) int { return cmp.Compare(a.slot, b.slot) })
	})
	p.places = append(p.places, make([]uint32, len(p.set.records)-len(p.places))...)
	for _, id := range p.came {
		p.places[id], p.order = uint32(len(p.order)), append(p.order, id)
	}
}

// DrawRule draws one of the pools that have a match, by weight, and then that pool's
// Match. It gives the pool's position, or -1 if all are empty.
func (t *Topology) DrawRule(pools ...*Pool) int { return t.draw(pools, 1) }

// DrawMatch is DrawRule, but counts a pool's weight once for each of its matches.
func (t *Topology) DrawMatch(pools ...*Pool) int { return t.draw(pools, math.MaxInt) }

func (t *Topology) draw(pools []*Pool, mostCounted int) int {
	// Each product is rounded by a conversion, or some processors would fuse it with the sum.
	weight := func(p *Pool) float64 { return float64(p.rule.Weight * float64(min(p.count, mostCounted))) }
	total, drawn := 0.0, -1
	for _, p := range pools {
		total += weight(p)
	}
	d := diceFor(t.settings.Seed, t.Steps(), forRule)
	rest := float64(d.fraction() * total)
	for i := 0; i < len(pools) && rest >= 0; i++ {
		if pools[i].count > 0 {
			drawn, rest = i, rest-weight(pools[i])
		}
	}
	if drawn < 0 {
		return drawn
	}
	p := pools[drawn]
	if p.Match = p.candidate; p.set != nil {
		p.Match = p.set.match(p.order[d.below(uint64(p.count))])
	}
	return drawn
}
