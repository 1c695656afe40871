package railbyhand

import "github.com/gp2go/gp2go/examples/railway/rail"

// A Railway is a model as one would hold it for these checks: a struct for each kind, a
// slice for each link that they follow, and each kind in an array. Each struct has its
// position in the [Listing].
type Railway struct {
	segments, switches []track
	sensors            []sensor
	routes             []route
}

// A track is a segment or a switch.
type track struct {
	at          int
	length      int32
	isSegment   bool
	stands      rail.Position
	connectsTo  []*track
	monitoredBy []*sensor
}

type sensor struct {
	at         int
	monitors   []*track
	requiredBy []*route
}

type route struct {
	at          int
	active      bool
	entry, exit []*semaphore
	follows     []*position
	requires    []*sensor
}

type semaphore struct {
	at     int
	signal rail.Signal
}

type position struct {
	position rail.Position
	target   []*track
}

// Structs builds the structs. The edges must join the kinds that they do in the benchmark.
func (l *Listing) Structs() *Railway {
	r, place := new(Railway), make([]int, len(l.Elements))
	var semaphores []semaphore
	var positions []position
	for i, e := range l.Elements {
		switch e.Kind {
		case rail.Segment:
			place[i] = push(&r.segments, track{at: i, isSegment: true, length: e.Length})
		case rail.Switch:
			place[i] = push(&r.switches, track{at: i, stands: e.CurrentPosition})
		case rail.Sensor:
			place[i] = push(&r.sensors, sensor{at: i})
		case rail.Route:
			place[i] = push(&r.routes, route{at: i, active: e.Active != nil && *e.Active})
		case rail.Semaphore:
			place[i] = push(&semaphores, semaphore{i, e.Signal})
		case rail.SwitchPosition:
			place[i] = push(&positions, position{position: e.Position})
		}
	}
	trackAt := func(i int) *track {
		if l.Elements[i].Kind == rail.Segment {
			return &r.segments[place[i]]
		}
		return &r.switches[place[i]]
	}
	for _, e := range l.Edges {
		if !l.holds(e) {
			continue
		}
		switch from, to := place[e.From], place[e.To]; e.Kind {
		case rail.ConnectsTo:
			push(&trackAt(e.From).connectsTo, trackAt(e.To))
		case rail.MonitoredBy:
			push(&trackAt(e.From).monitoredBy, &r.sensors[to])
			push(&r.sensors[to].monitors, trackAt(e.From))
		case rail.Requires:
			push(&r.routes[from].requires, &r.sensors[to])
			push(&r.sensors[to].requiredBy, &r.routes[from])
		case rail.Entry:
			push(&r.routes[from].entry, &semaphores[to])
		case rail.Exit:
			push(&r.routes[from].exit, &semaphores[to])
		case rail.Follows:
			push(&r.routes[from].follows, &positions[to])
		case rail.Target:
			push(&positions[from].target, trackAt(e.To))
		}
	}
	return r
}

func push[T any](list *[]T, item T) (place int) {
	*list = append(*list, item)
	return len(*list) - 1
}
