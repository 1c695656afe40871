// Package budget bounds the work of optimisations whose cost can grow faster
// than the program. One that cannot pay declines, which costs only speed at run
// time. Work is counted and never timed, so the result is the same everywhere.
package budget

// Budget is the work that is left, in units of about one comparison of two items.
type Budget int64

// What each optimisation may spend on one program. Only tests change these.
var (
	// Proofs finds the calls that cannot fail: enough for some hundreds of rules.
	Proofs Budget = 100_000_000
	// Listing finds the rules under each loop, which the loop's optimisations need.
	Listing Budget = 1_000_000
	// Worklists sets each rule in a loop against every rewrite.
	Worklists Budget = 100_000_000
	// Fusion is for all the loops, and FusionTry for one try at one of them.
	Fusion    Budget = 20_000_000
	FusionTry Budget = 500_000
	// Warnings is for each kind of warning that compares rules or follows loops.
	Warnings Budget = 20_000_000
)

// Spend takes the product of the factors, and reports whether there was enough.
// If not, nothing is left.
func (b *Budget) Spend(factors ...int) bool {
	if !b.Afford(factors...) {
		*b = -1
	}
	return !b.Exhausted()
}

// Afford is Spend for work that has not been started. If there is too little,
// it is kept for something smaller.
func (b *Budget) Afford(factors ...int) bool {
	cost := Budget(1)
	for _, factor := range factors {
		if cost *= Budget(factor); cost > *b {
			return false
		}
	}
	*b -= cost
	return true
}

// Exhausted reports whether a Spend has failed.
func (b *Budget) Exhausted() bool { return *b < 0 }
