package rt

import (
	"math"
	"math/bits"
)

// arithmetic is GP 2's, on 64 bits. An operation that has no result ends the
// run, in the name of the rule.
type arithmetic struct {
	failure error // set just before the panic that unwinds the run
}

// Add gives a + b.
func (r *arithmetic) Add(a, b int64, rule string) int64 {
	sum := a + b
	if (sum^a)&(sum^b) < 0 {
		panic(r.raise(rule, ErrOverflow))
	}
	return sum
}

// Sub gives a - b.
func (r *arithmetic) Sub(a, b int64, rule string) int64 {
	difference := a - b
	if (a^b)&(a^difference) < 0 {
		panic(r.raise(rule, ErrOverflow))
	}
	return difference
}

// Mul gives a * b.
func (r *arithmetic) Mul(a, b int64, rule string) int64 {
	unsignedHigh, low := bits.Mul64(uint64(a), uint64(b))
	if high := int64(unsignedHigh) - a>>63&b - b>>63&a; high != int64(low)>>63 {
		panic(r.raise(rule, ErrOverflow))
	}
	return int64(low)
}

// Div gives a / b, rounded towards zero.
func (r *arithmetic) Div(a, b int64, rule string) int64 {
	if b == 0 {
		panic(r.raise(rule, ErrDivideByZero))
	}
	if b == -1 && a == math.MinInt64 {
		panic(r.raise(rule, ErrOverflow))
	}
	return a / b
}

// raise leaves the panic to its caller, which lets the operations inline.
func (r *arithmetic) raise(rule string, err error) error {
	r.failure = &RuleError{rule, err}
	return r.failure
}

// Holds gives b. It hides from go vet that a user's condition repeats or
// contradicts itself.
func Holds(b bool) bool { return b }

// MayHold makes a user's test before the tests that guard it. It is false only if
// the test fails; if that panics, the search will ask again when it may.
func MayHold[L any](test func(L) bool, label L) (may bool) {
	defer func() { _ = recover() }()
	may = true
	return test(label)
}
