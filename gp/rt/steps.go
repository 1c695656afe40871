package rt

import "time"

// stepCounter counts a run's steps against its limits. It grants them in
// batches, as fuel, so that a step costs one decrement.
type stepCounter struct {
	fuel        int   // steps left until the limits are looked at
	granted     int64 // steps, used or still in the fuel
	idle        int64 // steps that were rounds of a loop
	limit       int64
	outOfSteps  bool // set just before the panic that unwinds the run
	inFusedLoop bool // from Fusible to PutFuel
	Poller
	batch     int64 // the steps last granted, if the context can end
	grantedAt time.Duration
}

// If its context can end, a run gets fuel for about batchTime. Cheap steps do not
// poll, nor does any in a fused loop of the first release, so this is what
// stops those. The size of a batch changes nothing that is matched.
const (
	batchTime = 4 * time.Millisecond
	minBatch  = 2
	maxBatch  = 2048
	batchStep = 4 // by which it grows
)

// maxGrant is the fuel that a run gets at a time, if its context cannot end.
const maxGrant = 1 << 24

// Step counts a rule that is about to be applied.
func (c *stepCounter) Step() {
	if c.fuel == 0 {
		c.refuel()
	}
	c.fuel--
}

//go:noinline
func (c *stepCounter) topUp() int {
	c.pollContext()
	c.grant()
	return c.fuel
}

// Steps counts the steps of this run, or of the last one.
func (c *stepCounter) Steps() int64 { return c.granted - int64(c.fuel) }

// Matches counts the rules that this run, or the last one, applied or found
// to apply.
func (c *stepCounter) Matches() int64 { return c.Steps() - c.idle }

// Round ends a round of a loop, which is a step if the count is still before.
func (c *stepCounter) Round(before int64) {
	if c.Steps() == before {
		c.Step()
		c.idle++
	}
}

//go:noinline
func (c *stepCounter) refuel() {
	if c.topUp() == 0 {
		c.outOfSteps = true
		panic(unwind{})
	}
}

func (c *stepCounter) grant() {
	steps := int64(maxGrant)
	if c.unfollow != nil {
		steps = c.nextBatch()
	}
	steps = max(0, min(steps, c.limit-c.granted))
	c.granted += steps
	c.fuel += int(steps)
}

// epoch lets nextBatch read the monotonic clock alone.
var epoch = time.Now()

func (c *stepCounter) nextBatch() int64 {
	now := time.Since(epoch)
	switch took := now - c.grantedAt; {
	case c.granted == 0:
		c.batch = minBatch * batchStep
	case took > batchTime:
		c.batch = max(minBatch, c.batch*int64(batchTime)/int64(took))
	case took < batchTime/batchStep:
		c.batch = min(maxBatch, c.batch*batchStep)
	}
	c.grantedAt = now
	return c.batch
}

// cutFuel hands back all but that much of the fuel.
func (c *stepCounter) cutFuel(most int) {
	if excess := c.fuel - most; excess > 0 {
		c.fuel -= excess
		c.granted -= int64(excess)
	}
}

// Fuel gives the number of steps that may be taken without a look at the limits.
func (c *stepCounter) Fuel() int { return c.fuel }

// FuelAt is Fuel, less Skip for each of the loops before the one numbered at. A
// nest is entered by falling through those, for want of fuel: Go's compiler
// does far worse with a loop that is jumped into.
func (c *stepCounter) FuelAt(at int) int { return c.fuel - at*Skip }

// Skip is more than any fuel.
const Skip = 2 * maxGrant

// PutFuel stores what is left of the fuel, as a fused loop returns.
func (c *stepCounter) PutFuel(fuel int) { c.fuel, c.inFusedLoop = fuel, false }

// Refuel reports whether the fuel was too low for that many steps, and no longer is.
func (c *stepCounter) Refuel(steps int) bool { return c.fuel < steps && c.topUp() >= steps }
