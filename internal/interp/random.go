package interp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// roller gives the random integer with that number in a rule, from low to high.
type roller func(number, low, high int64) int64

func (v *evaluation) random(e *ir.Expr) int64 {
	a, b := v.integer(e.Args[0]), v.integer(e.Args[1])
	if v.graph.roll == nil {
		return min(a, b)
	}
	return v.graph.roll(e.Int, min(a, b), max(a, b))
}

func (v *evaluation) bound(e *ir.Expr) int64 {
	x, low, high := v.integer(e.Args[0]), v.integer(e.Args[1]), v.integer(e.Args[2])
	if x < low {
		return low
	}
	return min(x, high)
}

// dice draws from a generator whose sequence Go has fixed.
type dice struct{ *rand.PCG }

func newDice(seed uint64) dice {
	d := dice{rand.NewPCG(seed, seed)}
	d.Seed(d.Uint64(), d.Uint64())
	return d
}

// upTo gives a number from 0 to most.
func (d dice) upTo(most uint64) uint64 {
	for {
		n := d.Uint64()
		if most == math.MaxUint64 {
			return n
		}
		if rest := n % (most + 1); n-rest <= math.MaxUint64-most {
			return rest
		}
	}
}

// roller gives one for a run, whose current step it reads.
func (d dice) roller(step *int64) roller {
	rolled, at := map[int64]int64{}, *step
	return func(number, low, high int64) int64 {
		if at != *step {
			clear(rolled)
			at = *step
		}
		if _, known := rolled[number]; !known {
			rolled[number] = low + int64(d.upTo(uint64(high-low)))
		}
		return rolled[number]
	}
}

// drawing is firstChoice, but for the calls that draw.
type drawing struct {
	firstChoice
	dice
}

func (d drawing) Choose(g *Graph, call *ir.Command) (chosen *Match, err error) {
	if call.Draw == ir.NoDraw {
		return d.firstChoice.Choose(g, call)
	}
	// Each candidate replaces the one before with its share of the total so far.
	total := 0.0
	for _, id := range call.Rules {
		var match *Match
		var count uint64
		d.firstChoice[id].each(g, func(m *Match, raised error) bool {
			if count++; d.upTo(count-1) == 0 {
				match = m
			}
			err = raised
			return err != nil
		})
		if err != nil {
			return nil, err
		} else if match == nil {
			continue
		}
		weight := match.Rule.DrawWeight()
		if call.Draw == ir.ByMatch {
			weight = float64(weight * float64(count))
		}
		if total += weight; chosen == nil || float64(d.Uint64()>>11)/(1<<53)*total < weight {
			chosen = match
		}
	}
	return chosen, nil
}

// odometer goes through every combination of the integers that a rule draws.
type odometer []wheel

type wheel struct{ number, value, high int64 }

func (o *odometer) roll(number, low, high int64) int64 {
	if i := slices.IndexFunc(*o, func(w wheel) bool { return w.number == number }); i >= 0 {
		return (*o)[i].value
	}
	*o = append(*o, wheel{number, low, high})
	return low
}

// turn reports whether there is another combination. The later wheels go, as their
// ranges may depend on the one that has turned.
func (o *odometer) turn() bool {
	for last := len(*o) - 1; last >= 0; last-- {
		if w := &(*o)[last]; w.value < w.high {
			w.value++
			return true
		}
		*o = (*o)[:last]
	}
	return false
}

// applyEachWay adds the results of the match, for all that its rule can draw.
func (x *explorer) applyEachWay(scratch *Graph, match *Match, result *ends) {
	var wheels odometer
	scratch.roll = wheels.roll
	for tries := 1; x.found.Limit == "" && x.ctx.Err() == nil; tries++ {
		start := scratch.begin()
		_, _, err := scratch.Apply(match)
		if x.raised(err); err == nil {
			if s, fits := x.intern(scratch); fits {
				result.succeeded = append(result.succeeded, s)
			}
		}
		if scratch.end(start, false); !wheels.turn() {
			return
		}
		if tries > x.limits.MaxGraphs && x.found.Limit == "" { // many draws may give one graph
			x.found.Limit = fmt.Sprintf("%d draws at one match", x.limits.MaxGraphs)
		}
	}
}
