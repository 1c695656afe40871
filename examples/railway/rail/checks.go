package rail

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

type pattern = gp.PatternOf[Element, Link]

// ConnectedSegments finds six segments in a row that one sensor monitors.
var _ = gp.Query("ConnectedSegments", func(r *pattern) { sixInARow(r) }).Live()

func sixInARow(r *pattern) (segments [6]*gp.NodePattern[Element]) {
	sensor := r.Node(Sensor)
	for i := range segments {
		segments[i] = r.Node(Segment)
		r.Edge(segments[i], sensor, MonitoredBy)
		if i > 0 {
			r.Edge(segments[i-1], segments[i], ConnectsTo)
		}
	}
	return segments
}

// PosLength finds the segments whose length is not positive.
var _ = gp.Query("PosLength", func(r *pattern) { tooShort(r) }).Live()

func tooShort(r *pattern) *gp.NodePattern[Element] {
	segment := r.Node(Segment).Where(func(e Element) bool { return e.Length <= 0 })
	return segment
}

// RouteSensor finds the sensors that watch a route's switches, and that it does not require.
var _ = gp.Query("RouteSensor", func(r *pattern) { unrequired(r) }).Live()

func unrequired(r *pattern) (route, sensor *gp.NodePattern[Element]) {
	route, position, sw, sensor := r.Node(Route), r.Node(SwitchPosition), r.Node(Switch), r.Node(Sensor)
	r.Edge(route, position, Follows)
	r.Edge(position, sw, Target)
	r.Edge(sw, sensor, MonitoredBy)
	r.Without(func() { r.Edge(route, sensor, Requires) })
	return route, sensor
}

// SemaphoreNeighbor finds the routes that run into another, whose entry is not their exit.
var _ = gp.Query("SemaphoreNeighbor", func(r *pattern) { unentered(r) }).Live()

func unentered(r *pattern) (second, semaphore *gp.NodePattern[Element]) {
	first, second, semaphore := r.Node(Route), r.Node(Route), r.Node(Semaphore)
	before, from, to := r.Node(Sensor), r.Node(), r.Node()
	after := r.Node(Sensor).MayBe(before)
	r.Edge(first, semaphore, Exit)
	r.Edge(first, before, Requires)
	r.Edge(from, before, MonitoredBy)
	r.Edge(from, to, ConnectsTo)
	r.Edge(to, after, MonitoredBy)
	r.Edge(second, after, Requires)
	r.Without(func() { r.Edge(second, semaphore, Entry) })
	return second, semaphore
}

// SwitchMonitored finds the switches that no sensor monitors.
var _ = gp.Query("SwitchMonitored", func(r *pattern) { unmonitored(r) }).Live()

func unmonitored(r *pattern) *gp.NodePattern[Element] {
	sw := r.Node(Switch)
	r.Without(func() { r.Edge(sw, r.Node(), MonitoredBy) })
	return sw
}

// SwitchSet finds the switches that stand wrong for an active route whose entry shows Go.
var _ = gp.Query("SwitchSet", func(r *pattern) {
	route := r.Node(Route).Where(func(e Element) bool { return e.Active != nil && *e.Active })
	semaphore, position, sw := r.Node(Semaphore, Go), r.Node(SwitchPosition), r.Node(Switch)
	r.Edge(route, semaphore, Entry)
	r.Edge(route, position, Follows)
	r.Edge(position, sw, Target)
	r.Where(gp.Test2(func(p, s Element) bool { return p.Position != s.CurrentPosition }, position.Label(), sw.Label()))
}).Live()
