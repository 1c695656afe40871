package explain_test

import (
	"context"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

// rule writes a rule that keeps the nodes a and b.
func rule(name, left, right string) string {
	kept := "a"
	if strings.Contains(left, "(b") {
		kept = "a, b"
	}
	right, where, _ := strings.Cut(right, "where")
	if where != "" {
		where = "where" + where
	}
	return "\n" + name + "(x, y: list; i, j: int) [ " + left + " | ] => [ " + right + " | ] interface = {" + kept + "} " + where
}

func TestWarnings(t *testing.T) {
	pick := rule("pick", "(a, x)", "(a(R), x # blue)")
	paint := rule("paint", "(a, x)", "(a, x # blue)")
	use := rule("use", "(a, x # blue)", "(a, x # grey)")
	useRoot := rule("use", "(a(R), x # blue)", "(a, x # grey)")
	pair := rule("pair", "(a, i) (b, j)", "(a, i # red) (b, j # red) where i + j = 10")
	for name, c := range map[string]struct{ text, want string }{
		"list as a stack":      {"Main = {push, pop}!" + rule("push", "(a(R), x:i)", "(a(R), x:i:0) where i > 0") + rule("pop", "(a(R), x:i:0)", "(a(R), x:i-1)"), "push is slow in a loop: it copies .* once pop has"},
		"list that only grows": {"Main = push!" + rule("push", "(a(R), x:i)", "(a(R), x:i:i-1) where i > 0"), ""},
		"list as a queue":      {"Main = turn!" + rule("turn", "(a(R), i:x)", "(a(R), x:i-1) where i > 0"), ""},
		"root not asked for":   {"Main = pick; use" + pick + use, "use looks dead: a needs a blue node, but the node that pick leaves blue is a root, and a does not ask for one$"},
		"root not given":       {"Main = paint; use" + paint + useRoot, "use looks dead: a needs a blue root, but the node that paint leaves blue is not a root$"},
		"used up":              {"Main = paint!; pick" + paint + pick, "pick looks dead: a needs an unmarked node, but the rule is called only once paint has found none left$"},
		"root from the input":  {"Main = pick; use" + pick + rule("use", "(a(R), x # blue) (b(R), y)", "(a, y) (b(R), y)"), ""},
		"mark from the input":  {"Main = pick; use" + pick + rule("use", "(a, x # green)", "(a, x)"), ""},
		"edge from the input":  {"Main = one; two\none() [ (a, 1) | ] => [ (a, 1) | (e, a, a, 1 # red) ] interface = {a}\ntwo() [ (a, 1) | (e, a, a, 1 # blue) ] => [ (a, 1) | ] interface = {a}", ""},
		"input's blue root":    {"Main = paint!; use" + paint + useRoot, ""},
		"rooting a blue node":  {"Main = lift; use" + rule("lift", "(a, x # blue)", "(a(R), x # blue)") + use, ""},
		"looked for before":    {"Main = use; pick; more" + use + pick + rule("more", "(a, 1 # blue)", "(a, 2)"), ""},
		"dead only at first":   {"Main = paint!; (try pick else back)!; fail" + paint + pick + rule("back", "(a, x # blue)", "(a, x)"), ""},

		"pairs":                {"Main = pair!" + pair, "pair is slow in a loop: for each a that it tries, it scans the unmarked nodes for b"},
		"join by key":          {"Main = join!" + rule("join", "(a, i # red) (b, i # blue)", "(a, i) (b, i # blue)"), ""},
		"totals by key":        {"Main = add!" + rule("add", "(a, i # red) (b, i:j # blue)", "(a, i) (b, i:j+1 # blue)"), ""},
		"helper among many":    {"Main = sum!" + rule("sum", `(a, i) (b, "sum":j)`, `(a, i # red) (b, "sum":i+j)`), ""},
		"cursor":               {"Main = next!" + rule("next", "(a, i) (b, i # red)", "(a, i # blue) (b, i+1 # red)"), ""},
		"cursor, no key":       {"Main = next!" + rule("next", "(a, i) (b, j # red)", "(a, i # blue) (b, j+1 # red) where i * i = j"), "next is slow in a loop: .* the unmarked nodes (again )?for a;"},
		"helper from input":    {"Main = sum!" + rule("sum", "(a, i) (b, j # red)", "(a, i # blue) (b, i+j # red)"), ""},
		"grey helper":          {"Main = init; sum!" + rule("init", "(a, x)", "(a, x) (c, 0 # grey)") + rule("sum", "(a, i) (b, j # grey)", "(a, i # blue) (b, i+j # grey)"), ""},
		"unmarked helper":      {"Main = sum!" + rule("sum", `(a, i # grey) (b, "sum":j)`, `(a, i # blue) (b, "sum":i+j)`), ""},
		"threshold":            {"Main = over!" + rule("over", "(a, i) (b, j # red)", "(a, i # blue) (b, j # red) where i > j"), ""},
		"helper that moves":    {"Main = paint; hop!" + paint + rule("hop", "(a, i) (b, j # blue)", "(a, j+1 # blue) (b, j # green)"), ""},
		"any two will do":      {"Main = zip!" + rule("zip", "(a, i # red) (b, j # blue)", "(a, i+j) (b, j)"), ""},
		"silenced":             {"Main = pair!\n//gp2go:ignore slow there are ten nodes" + pair, ""},
		"silenced beside":      {"Main = pick; use" + pick + use + " // gp2go:ignore dead", ""},
		"only that warning":    {"Main = pair!\n//gp2go:ignore dead" + pair, "pair is slow"},
		"only that rule":       {"Main = pair!; try pick" + pair + "\n//gp2go:ignore slow" + pick, "pair is slow"},
		"silenced uncalled":    {"Main = skip\n//gp2go:ignore uncalled\nSpare = skip\n//gp2go:ignore uncalled" + pick, ""},
		"silenced loop":        {"//gp2go:ignore endless\nMain = if pick then (skip)! else Spin\nSpin = (skip; skip)!" + pick, `the loop \(skip; skip\)! cannot end`},
		"misspelt name":        {"Main = pick\n//gp2go:ignore slwo" + pick, `has no warning "slwo": here it takes one of dead, slow, uncalled; did you mean slow\?$`},
		"name of another kind": {"//gp2go:ignore slow\nMain = skip", `has no warning "slow": here it takes one of endless, undone$`},
		"no name":              {"Main = pick\n//gp2go:ignore" + pick, "needs the name of a warning"},
		"misspelt directive":   {"Main = pick\n//gp2go:ingore slow" + pick, `unknown directive "//gp2go:ingore"`},
	} {
		p := parse(t, name, []byte(c.text))
		for _, p := range []*ir.Program{p, parse(t, name, []byte(syntax.Print(p)))} {
			got := explain.Warnings(p)
			if c.want == "" && len(got) > 0 || c.want != "" && (len(got) != 1 || !regexp.MustCompile(c.want).MatchString(got[0].Message)) {
				t.Errorf("%s: got %v\nwant %q", name, got, c.want)
			}
		}
	}
}

// matched notes the rules that match in a run.
type matched struct {
	program *ir.Program
	rules   map[string]bool
}

func (matched) Branch(*ir.Command) int                    { return 0 }
func (matched) Applied(*interp.Graph, []int, []int) error { return nil }

func (m matched) Choose(g *interp.Graph, call *ir.Command) (*interp.Match, error) {
	for _, id := range call.Rules {
		if match, err := g.Find(context.Background(), m.program.Rules[id]); match != nil || err != nil {
			m.rules[m.program.Rules[id].Name] = true
			return match, err
		}
	}
	return nil, nil
}

func TestRuleWhoseNodesAreUsedUpNeverMatches(t *testing.T) {
	usedUp, warned := regexp.MustCompile(`^rule (\w+) looks dead: .* only once \w.* has found none left$`), 0
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := randprog.Program(random, []randprog.Style{randprog.Control, randprog.Worklist}[seed%2])
		for _, warning := range explain.Warnings(p) {
			dead := usedUp.FindStringSubmatch(warning.Message)
			if dead == nil {
				continue
			}
			warned++
			seen := matched{p, map[string]bool{}}
			for range 10 {
				g := randprog.Graph(random, p, 8)
				_ = interp.Run(t.Context(), p, g, interp.Options{MaxSteps: randprog.Steps(p, g), Chooser: seen})
			}
			if seen.rules[dead[1]] {
				t.Errorf("seed %d: %v, yet it matches:\n%s", seed, warning, syntax.Print(p))
			}
		}
	}
	if warned < 5 {
		t.Errorf("only %d warnings were tried", warned)
	}
}
