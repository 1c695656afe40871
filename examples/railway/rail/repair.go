package rail

import "github.com/gp2go/gp2go/gp"

// Repair mends a model until only SwitchSet can have matches.
var _ = gp.Program("Repair", gp.Loop(gp.OneOf(shorten, lengthen, require, enter, monitor)))

// shorten takes the second of six segments out of the track.
var shorten = gp.RuleOf(func(r *pattern) {
	segments := sixInARow(r)

	segments[1].DeleteWithEdges()
	r.NewEdge(segments[0], segments[2], gp.Const(ConnectsTo))
})

// lengthen gives a segment a positive length.
var lengthen = gp.RuleOf(func(r *pattern) {
	segment := tooShort(r)

	segment.Becomes(gp.Call(func(e Element) Element { e.Length = 1 - e.Length; return e }, segment.Label()))
})

// require has a route require a sensor.
var require = gp.RuleOf(func(r *pattern) {
	route, sensor := unrequired(r)

	r.NewEdge(route, sensor, gp.Const(Requires))
})

// enter makes one route's exit the entry of the next.
var enter = gp.RuleOf(func(r *pattern) {
	route, semaphore := unentered(r)

	r.NewEdge(route, semaphore, gp.Const(Entry))
})

// monitor gives a switch a sensor.
var monitor = gp.RuleOf(func(r *pattern) {
	r.NewEdge(unmonitored(r), r.NewNode(gp.Const(Element{Kind: Sensor})), gp.Const(MonitoredBy))
})
