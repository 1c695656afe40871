package rt

import (
	"math"
	"math/bits"
)

// Each operation ends the run, in the name of the rule, if it has no result.

// Add gives a + b.
func (t *Topology) Add(a, b int64, rule string) int64 {
	sum := a + b
	if (sum^a)&(sum^b) < 0 {
		panic(t.raise(rule, ErrOverflow))
	}
	return sum
}

// Sub gives a - b.
func (t *Topology) Sub(a, b int64, rule string) int64 {
	difference := a - b
	if (a^b)&(a^difference) < 0 {
		panic(t.raise(rule, ErrOverflow))
	}
	return difference
}

// Mul gives a * b.
func (t *Topology) Mul(a, b int64, rule string) int64 {
	unsignedHigh, low := bits.Mul64(uint64(a), uint64(b))
	if high := int64(unsignedHigh) - a>>63&b - b>>63&a; high != int64(low)>>63 {
		panic(t.raise(rule, ErrOverflow))
	}
	return int64(low)
}

// Div gives a / b, rounded towards zero.
func (t *Topology) Div(a, b int64, rule string) int64 {
	if b == 0 {
		panic(t.raise(rule, ErrDivideByZero))
	}
	if b == -1 && a == math.MinInt64 {
		panic(t.raise(rule, ErrOverflow))
	}
	return a / b
}

// raise is stop less the panic, which lets the operations inline.
func (t *Topology) raise(rule string, err error) error {
	t.stopped = &RuleError{rule, err}
	return t.stopped
}

// Holds gives b. It hides from go vet that a user's condition repeats or
// contradicts itself.
func Holds(b bool) bool { return b }
