package rt

// The trail is a stack of edges that are in no bucket, and whose mark is not yet
// stored. A fused loop that goes back along the edges it has marked
// keeps them here, so that most are never linked at all.
type trail struct {
	steps []TrailStep
	depth uint32
	mark  Mark
}

// TrailStep is an edge on the trail, and the end of it that the root left.
type TrailStep struct {
	Edge Edge
	From Node
}

// spareTrail is the least room that a fused loop is given.
const spareTrail = 512

const (
	firstTrail  = 2 * spareTrail
	trailGrowth = 32
)

// Trail gives the trail, for edges with the mark m, and cuts the fuel to the
// room that is left in it.
func (t *Topology) Trail(m Mark) Column[TrailStep] { return columnOf(t.openTrail(m)) }

func (t *Topology) openTrail(m Mark) []TrailStep {
	t.trail.mark = m
	// It grows in large steps, since the pages that it never reaches cost
	// little, and only so far, since it has no node twice.
	if size := len(t.trail.steps); size-int(t.trail.depth) < spareTrail {
		t.trail.steps = resized(t.trail.steps, max(firstTrail, min(trailGrowth*size, t.nodes.room+firstTrail)))
	}
	t.cutFuel(len(t.trail.steps) - int(t.trail.depth))
	return t.trail.steps
}

// TrailDepth counts the edges on the trail.
func (t *Topology) TrailDepth() uint32 { return t.trail.depth }

// PutTrailDepth stores the number of edges on the trail.
func (t *Topology) PutTrailDepth(depth uint32) { t.trail.depth = depth }

// EndTrail puts the trail's edges in their buckets, in the order they came.
func (t *Topology) EndTrail() {
	for _, step := range t.trail.steps[:t.trail.depth] {
		e := step.Edge
		t.enter(e, t.Source(e), t.Target(e), t.trail.mark)
	}
	t.trail.depth = 0
}
