package railbyhand

import "github.com/gp2go/gp2go/examples/railway/rail"

// Repair mends all but SwitchSet. It is meant to be plainly right: it starts again after each repair.
func (l *Listing) Repair() {
	for mended := true; mended; {
		mended = false
		once := func(repair func()) {
			if !mended {
				repair()
			}
			mended = true
		}
		r := l.Structs()
		r.connectedSegments(func(row []*track) {
			once(func() {
				l.Elements[row[1].at].Kind = 0
				l.link(rail.ConnectsTo, row[0].at, row[2].at)
			})
		})
		r.posLength(func(t *track) { l.Elements[t.at].Length = 1 - t.length })
		r.routeSensor(func(route *route, s *sensor) { once(func() { l.link(rail.Requires, route.at, s.at) }) })
		r.semaphoreNeighbor(func(route *route, s *semaphore) { once(func() { l.link(rail.Entry, route.at, s.at) }) })
		r.switchMonitored(func(sw *track) {
			once(func() { l.link(rail.MonitoredBy, sw.at, push(&l.Elements, rail.Element{Kind: rail.Sensor})) })
		})
	}
}
