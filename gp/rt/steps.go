package rt

// stepCounter counts a run's steps against its limits. It grants them in
// batches, as fuel, so that a step costs one decrement.
type stepCounter struct {
	fuel    int   // steps left until the limits are looked at
	granted int64 // steps, used or still in the fuel
	idle    int64 // steps that were rounds of a loop
	limit   int64
	poller
}

// pollInterval is the number of steps, or of long searches' strides, between
// two looks at the context.
const pollInterval = 1024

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
	c.checkContext()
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
		c.stop(ErrMaxSteps)
	}
}

func (c *stepCounter) grant() {
	steps := int64(maxGrant)
	if c.ctx.Done() != nil {
		steps = pollInterval
	}
	steps = max(0, min(steps, c.limit-c.granted))
	c.granted += steps
	c.fuel += int(steps)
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

// PutFuel stores what is left of the fuel.
func (c *stepCounter) PutFuel(fuel int) { c.fuel = fuel }

// Refuel reports whether the fuel was too low for that many steps, and no longer is.
func (c *stepCounter) Refuel(steps int) bool { return c.fuel < steps && c.topUp() >= steps }
