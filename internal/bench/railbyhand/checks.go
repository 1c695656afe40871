package railbyhand

import (
	"slices"

	"github.com/gp2go/gp2go/examples/railway/rail"
)

// Count runs the six checks. Parallel edges make different matches, as they do for a query.
func (r *Railway) Count() (counts rail.Counts) {
	for i := range counts {
		counts[i] = r.CountOne(i)
	}
	return counts
}

// CountOne runs the check with that position in [rail.Checks].
func (r *Railway) CountOne(check int) (n int) {
	switch check {
	case 0:
		r.connectedSegments(func([]*track) { n++ })
	case 1:
		r.posLength(func(*track) { n++ })
	case 2:
		r.routeSensor(func(*route, *sensor) { n++ })
	case 3:
		r.semaphoreNeighbor(func(*route, *semaphore) { n++ })
	case 4:
		r.switchMonitored(func(*track) { n++ })
	default:
		r.switchSet(func(*track) { n++ })
	}
	return n
}

func (r *Railway) connectedSegments(found func(row []*track)) {
	row := make([]*track, 0, 6)
	for i := range r.sensors {
		s := &r.sensors[i]
		for _, t := range s.monitors {
			if t.isSegment {
				extend(append(row, t), s, found)
			}
		}
	}
}

func extend(row []*track, s *sensor, found func([]*track)) {
	if len(row) == 6 {
		found(row)
		return
	}
	for _, next := range row[len(row)-1].connectsTo {
		for _, other := range next.monitoredBy {
			if other == s && next.isSegment && !slices.Contains(row, next) {
				extend(append(row, next), s, found)
			}
		}
	}
}

func (r *Railway) posLength(found func(*track)) {
	for i := range r.segments {
		if r.segments[i].length <= 0 {
			found(&r.segments[i])
		}
	}
}

func (r *Railway) routeSensor(found func(*route, *sensor)) {
	for i := range r.routes {
		route := &r.routes[i]
		for _, p := range route.follows {
			for _, sw := range p.target {
				for _, s := range sw.monitoredBy {
					if !slices.Contains(s.requiredBy, route) {
						found(route, s)
					}
				}
			}
		}
	}
}

func (r *Railway) semaphoreNeighbor(found func(second *route, exit *semaphore)) {
	for i := range r.routes {
		first := &r.routes[i]
		for _, before := range first.requires {
			for _, from := range before.monitors {
				for _, to := range from.connectsTo {
					for _, after := range to.monitoredBy {
						for _, second := range after.requiredBy {
							if second == first || to == from {
								continue
							}
							for _, exit := range first.exit {
								if !slices.Contains(second.entry, exit) {
									found(second, exit)
								}
							}
						}
					}
				}
			}
		}
	}
}

func (r *Railway) switchMonitored(found func(*track)) {
	for i := range r.switches {
		if len(r.switches[i].monitoredBy) == 0 {
			found(&r.switches[i])
		}
	}
}

func (r *Railway) switchSet(found func(*track)) {
	for i := range r.routes {
		route := &r.routes[i]
		for _, entry := range route.entry {
			if !route.active || entry.signal != rail.Go {
				continue
			}
			for _, p := range route.follows {
				for _, sw := range p.target {
					if p.position != sw.stands {
						found(sw)
					}
				}
			}
		}
	}
}
