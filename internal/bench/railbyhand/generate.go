package railbyhand

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/gp2go/gp2go/examples/railway/rail"
)

type generator struct {
	*Listing
	random *rand.Rand
	track  []int // in the order of travel
}

// Generate makes a ring of routes with at least that many elements. Its proportions,
// and its faults of all six sorts, are like those of the Train Benchmark's models.
func Generate(random *rand.Rand, elements int) *Listing {
	g := &generator{Listing: new(Listing), random: random}
	first := g.semaphore()
	for entry := first; ; {
		exit := first
		if len(g.Elements) < elements-20 {
			exit = g.semaphore()
		}
		g.route(entry, exit)
		if entry = exit; exit == first {
			break
		}
	}
	for i, from := range g.track {
		g.link(rail.ConnectsTo, from, g.track[(i+1)%len(g.track)])
	}
	return g.Listing
}

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func (g *generator) add(e rail.Element) int {
	e.ID, e.Number = strconv.Itoa(len(g.Elements)), int32(len(g.Elements)+1)
	g.Elements = append(g.Elements, e)
	return len(g.Elements) - 1
}

func (g *generator) semaphore() int {
	if g.chance(10) {
		return g.add(rail.Element{Kind: rail.Semaphore, Signal: rail.Stop})
	}
	return g.add(rail.Element{Kind: rail.Semaphore, Signal: rail.Go})
}

func (g *generator) position() rail.Position { return rail.Stuck + rail.Position(g.random.IntN(3)) }

func (g *generator) route(entry, exit int) {
	route, region := g.add(rail.Element{Kind: rail.Route, Active: new(g.chance(90))}), g.add(rail.Element{Kind: rail.Region})
	if g.link(rail.Exit, route, exit); g.chance(75) {
		g.link(rail.Entry, route, entry)
	}
	for range 1 + g.random.IntN(10) {
		stands := g.position()
		sw := g.add(rail.Element{Kind: rail.Switch, CurrentPosition: stands})
		g.track = append(g.track, sw)
		g.link(rail.Elements, region, sw)
		monitored := g.chance(82)
		for range 1 + g.random.IntN(8) {
			sensor := g.sensor(region)
			if monitored {
				g.link(rail.MonitoredBy, sw, sensor)
			}
			if monitored && g.chance(90) {
				g.link(rail.Requires, route, sensor)
			}
		}
		if g.chance(15) {
			stands = g.position()
		}
		position := g.add(rail.Element{Kind: rail.SwitchPosition, Position: stands})
		g.link(rail.Follows, route, position)
		g.link(rail.Target, position, sw)
	}
	g.link(rail.Semaphores, g.track[len(g.track)-1], exit)
}

func (g *generator) sensor(region int) int {
	sensor, segments := g.add(rail.Element{Kind: rail.Sensor}), 5
	if g.link(rail.Sensors, region, sensor); g.chance(5) {
		segments++
	}
	for range segments {
		segment := g.add(rail.Element{Kind: rail.Segment, Length: g.random.Int32N(1100) - 100})
		g.track = append(g.track, segment)
		g.link(rail.Elements, region, segment)
		g.link(rail.MonitoredBy, segment, sensor)
	}
	return sensor
}

// Edit makes a random edit anywhere, and returns it as a line for a [rail.Editor].
// A new edge is like one that is there, but ends nearby, so it may be a loop or a double.
func (l *Listing) Edit(random *rand.Rand) string {
	for {
		i := random.IntN(len(l.Edges))
		e := l.Edges[i]
		// Every kind of edge is to have its turn, though most are a segment's.
		if !l.holds(e) || (l.Elements[e.From].Kind == rail.Segment || e.Kind == rail.Elements) && random.IntN(8) > 0 {
			continue
		}
		switch end := &l.Elements[[]int{e.From, e.To}[random.IntN(2)]]; random.IntN(10) {
		case 0:
			end.Kind = 0
			return "delete " + end.ID
		case 1, 2:
			l.Edges[i], l.Edges = l.Edges[len(l.Edges)-1], l.Edges[:len(l.Edges)-1]
			return fmt.Sprint("remove ", e.Kind, " ", l.Elements[e.From].ID, " ", l.Elements[e.To].ID)
		case 3, 4, 5, 6:
			if from, to := l.near(random, e.From), l.near(random, e.To); from >= 0 && to >= 0 {
				l.link(e.Kind, from, to)
				return fmt.Sprint("add ", e.Kind, " ", l.Elements[from].ID, " ", l.Elements[to].ID)
			}
		default:
			if change := set(random, end); change != "" {
				return "set " + end.ID + " " + change
			}
		}
	}
}

// near gives the i-th element or one of the next of its kind, or -1.
func (l *Listing) near(random *rand.Rand, i int) int {
	step := 2*random.IntN(2) - 1
	for j := i; 0 <= j && j < len(l.Elements); j += step {
		if l.Elements[j].Kind == l.Elements[i].Kind && random.IntN(2) == 0 {
			return j
		}
	}
	return -1
}

func set(random *rand.Rand, e *rail.Element) string {
	switch n := random.IntN(3); e.Kind {
	case rail.Segment:
		e.Length = int32(n - 1)
		return fmt.Sprint("length ", e.Length)
	case rail.Route:
		e.Active = new(n > 0)
		return fmt.Sprint("active ", *e.Active)
	case rail.Semaphore:
		e.Signal = rail.Failure + rail.Signal(n)
		return fmt.Sprint("signal ", e.Signal)
	case rail.Switch:
		e.CurrentPosition = rail.Stuck + rail.Position(n)
		return fmt.Sprint("currentPosition ", e.CurrentPosition)
	case rail.SwitchPosition:
		e.Position = rail.Stuck + rail.Position(n)
		return fmt.Sprint("position ", e.Position)
	}
	return ""
}
