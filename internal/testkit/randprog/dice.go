package randprog

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// between includes both bounds.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func pick[T any](d dice, options ...T) T { return options[d.IntN(len(options))] }

func shuffled[T any](d dice, items ...T) []T {
	result := make([]T, len(items))
	for i, j := range d.Perm(len(items)) {
		result[i] = items[j]
	}
	return result
}

// Values come from small sets, so that equal ones are common.

func (d dice) integer() int64 {
	if d.chance(0.03) {
		return pick[int64](d, math.MaxInt64, math.MinInt64, math.MaxInt64-1, 1<<62, -1<<62, 1<<62-1, 1<<32, 1<<31, -1<<31, 3037000500)
	}
	return pick[int64](d, 0, 0, 1, 1, 2, 2, 3, 5, -1, -2)
}

func (d dice) char() string { return pick(d, "a", "a", "a", "b", "b", "é", "1", `\`, "𝛑") }

func (d dice) text() string {
	if d.chance(0.05) {
		return pick(d, "`", "%d", "*/", "// x", `\n`, " ", "a:b", "empty")
	}
	text := ""
	for range pick(d, 0, 1, 1, 1, 2, 2, 3) {
		text += d.char()
	}
	return text
}

// Legal GP 2 names that mean something to Go or to generated code.
var (
	oddNames = strings.Fields(`
		func type var const range map chan go select switch case default defer for goto import package return struct continue
		nil true false len cap append copy new make panic min max iota error bool byte rune int64 uint32 init main
		g t r m s p c x i n e ok err ctx opts gp rt ir context run top graph match apply label labels mark node root source target
		n0 n1 n2 e0 e1 e2 n1_ n_1 x_ x1 x2 a_b aB a_B next first found done scan search loop loop1 retry state program observer
		value v tried candidates steps log undo seed work list_ mainRun mainState mainContext main_ p0 p0Run nodes edges`)
	oddProcs = strings.Fields(`L T G P P0 P0Context Main_ Main2 MainContext Run Graph Node Edge Error Init Func Loop Go X_ A_b AB Context Match Apply`)
)

// namer gives out distinct names.
type namer struct {
	dice
	pool  []string
	odd   float64
	taken map[string]bool
}

func (n namer) name(prefix string) string {
	name := pick(n.dice, n.pool...)
	if !n.chance(n.odd) {
		name = prefix + "1"
	}
	for i := 2; n.taken[name]; i++ {
		name = prefix + strconv.Itoa(i)
	}
	n.taken[name] = true
	return name
}
