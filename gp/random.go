package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/gp/rt"
)

// Random applies one of the rules at random, and fails only if none has a match.
// It draws a rule from those that match, by [PatternOf.Weight], and then one of that
// rule's matches, each as likely as any other. In P-GP 2 it is [r, s].
func Random[L any](rules ...RuleDecl[L]) Command[L] { return ruleSet(ir.ByRule, rules) }

// RandomMatch is [Random], but draws from the matches of all the rules at once, each
// with its rule's weight. So weights act as rates, and a rule with twice the matches
// is applied twice as often. In P-GP 2 it is g_uniform: [r, s].
func RandomMatch[L any](rules ...RuleDecl[L]) Command[L] { return ruleSet(ir.ByMatch, rules) }

// Weight says how likely [Random] and [RandomMatch] are to apply the rule, against
// the others. It must be above zero, and is otherwise 1.
func (r *PatternOf[N, E]) Weight(weight float64) { r.rule.Weigh(weight) }

// RandomInt is an integer from a to b, both included, each as likely as any other.
// It is drawn once each time the rule is applied, however often the rule uses it.
// A condition cannot use it. In P-GP 2 it is rand_int(a, b).
func RandomInt[A, B Integer](a A, b B) IntExpr { return arithmetic(ir.RandomExpr, a, b) }

// Bound is low if x is below that, or else high if x is above that, or else x.
func Bound[X, A, B Integer](x X, low A, high B) IntExpr {
	return intExpr(draft.Operate(ir.BoundExpr, operandOf(x), operandOf(low), operandOf(high)))
}

// Seed fixes what a run draws at random. The same program, seed and graph, built by
// the same calls, give the same run on any machine. Without it, each run takes a
// new seed.
func Seed(seed uint64) Option { return func(s *rt.Settings) { s.Seed, s.Seeded = seed, true } }
