package rail

import "iter"

// Checks names the checks, in the order of [Counts].
var Checks = [...]string{"ConnectedSegments", "PosLength", "RouteSensor", "SemaphoreNeighbor", "SwitchMonitored", "SwitchSet"}

// Counts has the number of matches of each check.
type Counts [len(Checks)]int

// Count searches the whole model.
func Count(g *Model) Counts {
	return Counts{
		count(ConnectedSegments(g)), count(PosLength(g)), count(RouteSensor(g)),
		count(SemaphoreNeighbor(g)), count(SwitchMonitored(g)), count(SwitchSet(g)),
	}
}

func count[Match any](matches iter.Seq[Match]) (n int) {
	for range matches {
		n++
	}
	return n
}

// A Watch keeps the checks live on one model.
type Watch [len(Checks)]interface {
	Len() int
	Close()
}

// NewWatch starts to follow g.
func NewWatch(g *Model) *Watch {
	return &Watch{ConnectedSegmentsLive(g), PosLengthLive(g), RouteSensorLive(g), SemaphoreNeighborLive(g), SwitchMonitoredLive(g), SwitchSetLive(g)}
}

// Count searches only around what has changed since it was last called.
func (w *Watch) Count() (counts Counts) {
	for i, live := range w {
		counts[i] = live.Len()
	}
	return counts
}

// Close stops following the model.
func (w *Watch) Close() {
	for _, live := range w {
		live.Close()
	}
}
