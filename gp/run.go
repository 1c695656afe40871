package gp

import "github.com/gp2go/gp2go/gp/rt"

// The errors of a run. Test for them with [errors.Is].
var (
	// ErrFail is GP 2's fail: the program's answer is no.
	ErrFail = rt.ErrFail
	// ErrMaxSteps says that the run needed more steps than [MaxSteps] allows.
	ErrMaxSteps = rt.ErrMaxSteps
	// ErrOverflow is the cause of a [RuleError] whose arithmetic left 64 bits.
	ErrOverflow = rt.ErrOverflow
	// ErrDivideByZero is the cause of a [RuleError] that divided by zero.
	ErrDivideByZero = rt.ErrDivideByZero
)

// RuleError is a run-time error in a rule, which a run returns as a *RuleError.
// Its field Rule is the rule's name, and Err is [ErrOverflow] or
// [ErrDivideByZero]. Unlike a failure, no try or loop catches it.
type RuleError = rt.RuleError

// Option changes one run of a generated MainContext.
type Option func(*rt.Settings)

// MaxSteps ends a run with [ErrMaxSteps] rather than let it take more than n
// steps. A step is a rule applied, even if it is later undone, or a round of a
// loop that applies none. It does not bound one search, as a context does.
func MaxSteps(n int64) Option { return func(s *rt.Settings) { s.MaxSteps = n } }

// AllOrNothing puts the graph back as it was, handles included, unless the
// run returns nil. It does so too if one of the user's functions panics. The
// run logs every change, so it is slower, and needs memory for each. Where a
// rule has several matches, it may choose other ones than a plain run.
func AllOrNothing() Option { return func(s *rt.Settings) { s.AllOrNothing = true } }
