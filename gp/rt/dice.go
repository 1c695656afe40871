package rt

import (
	"math/bits"
	"math/rand/v2"
)

// What a run draws is a function of its seed and of the steps that it has taken, and
// not of what it has drawn before. So within one step a random integer is a pure
// value, which generated code may work out in any order, twice, or not at all.
//
// Users keep seeds, so the numbers that this file gives must never change.

// dice is a SplitMix64 generator.
type dice uint64

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (d *dice) next() uint64 {
	*d += 0x9e3779b97f4a7c15
	return mix(uint64(*d))
}

// The purposes for which a step has dice. A rule's integers count up from zero.
const (
	forRule  = -1
	forMatch = -2
)

func diceFor(seed uint64, steps, purpose int64) dice {
	d := dice(seed)
	d = dice(d.next() ^ uint64(steps))
	d = dice(d.next() ^ uint64(purpose))
	return dice(d.next())
}

// below gives a number under n, without bias. Zero stands for 2⁶⁴.
func (d *dice) below(n uint64) uint64 {
	if n == 0 {
		return d.next()
	}
	for {
		if high, low := bits.Mul64(d.next(), n); low >= n || low >= -n%n {
			return high
		}
	}
}

// fraction gives a number from 0 up to, but not including, 1.
func (d *dice) fraction() float64 { return float64(d.next()>>11) / (1 << 53) }

// RandomInt gives the integer with that number in the rule that a run applies after so
// many steps. It lies from a to b, or from b to a.
func RandomInt(seed uint64, steps, number, a, b int64) int64 {
	d, low := diceFor(seed, steps, number), min(a, b)
	return low + int64(d.below(uint64(max(a, b)-low)+1))
}

// RandomInt is the function of that name, for the rule that is about to be applied.
func (t *Topology) RandomInt(number, a, b int64) int64 {
	return RandomInt(t.settings.Seed, t.Steps(), number, a, b)
}

// Bound gives low if x is below it, and otherwise the lesser of x and high.
func Bound(x, low, high int64) int64 {
	if x < low {
		return low
	}
	return min(x, high)
}

// startDraws takes a seed if none is given. A run that is to be repeated forgets the
// orders that earlier searches have left in rings and indices, which calls that do
// not draw would follow.
func (t *Topology) startDraws(p *Program) {
	if !t.settings.Seeded {
		t.settings.Seed = rand.Uint64()
		return
	}
	if t.liveOf(p) != nil { // its runs are meant to go on from one another
		return
	}
	for m := range Grey + 1 {
		t.dropRing(m)
	}
	for _, x := range t.nodeIndexes {
		if x.following() {
			t.unfollow(&x.follower)
		}
	}
	for _, x := range t.edgeIndexes { // as followers, they decide when worklists read the journal
		for side := range x {
			if x[side].following() {
				t.unfollow(&x[side].follower)
			}
			x[side].dropped()
		}
	}
}
