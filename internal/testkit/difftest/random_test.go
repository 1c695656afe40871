package difftest_test

import (
	"flag"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

var (
	programs = flag.Int("programs", 48, "how many random programs to check")
	seed     = flag.Uint64("seed", 0, "the seed of the first pair of programs")
	suites   = flag.Int("suites", quickSuites, "how many suites to check, each of three programs or queries that go beyond GP 2")
	mutants  = flag.Bool("mutants", false, "check only mutants of real programs, which are more often fused")
	shrink   = flag.Int("shrink", 8, "the most builds to spend on shrinking a failure; -1 for none at all")
)

const quickSuites = 8

// trialsInRound share two builds. Later rounds have three times as many.
const trialsInRound = 24

func realPrograms(t *testing.T) (texts []string) {
	t.Helper()
	papers, _ := filepath.Glob("../../../testdata/programs/*.gp2")
	naive, _ := filepath.Glob("../../../testdata/programs/*/*.gp2")
	for _, path := range append(papers, naive...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	return texts
}

func TestRandomPrograms(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	texts := realPrograms(t)
	var checked, shipped difftest.Checker
	checked.Toolchain, shipped.Toolchain = difftest.Toolchain{Vet: true, Unoptimised: true}, difftest.Toolchain{Vet: true}
	for next, done, size := *seed, 0, trialsInRound; done < *programs && !t.Failed(); size = 3 * trialsInRound {
		trials := map[bool][]*difftest.Trial{}
		for end := next + uint64(size); done < *programs && next < end; next++ {
			trial, err := difftest.NewTrial(next, texts, *mutants)
			if err != nil {
				t.Fatal(err)
			}
			trials[trial.AsShipped()], done = append(trials[trial.AsShipped()], trial), done+len(trial.Subjects)
		}
		check(t, &checked, trials[false])
		check(t, &shipped, trials[true])
		t.Logf("%d programs\nchecked: %+v\nshipped: %+v", done, checked.Tally, shipped.Tally)
	}
	if *programs < 40 || t.Failed() {
		return
	}
	for _, c := range []difftest.Tally{checked.Tally, shipped.Tally} {
		if c.Fused == 0 || c.CallsGo == 0 || c.OverStructs == 0 || c.Active < c.Runs/2 || c.Finished < c.Runs/2 || c.Enumerated < c.Runs/10 || c.Abandoned > c.Runs/100 {
			t.Errorf("the runs show too little: %+v", c)
		}
	}
}

func TestQuickSuitesHaveEveryConstruct(t *testing.T) {
	lacking := slices.Clone(randprog.AllConstructs)
	for seed := range uint64(quickSuites) {
		trial, err := difftest.NewSuite(seed)
		if err != nil {
			t.Fatal(err)
		}
		for _, subject := range trial.Subjects {
			program, err := ir.Decode(subject.IR)
			if err != nil {
				t.Fatal(err)
			}
			has := randprog.Constructs(program)
			lacking = slices.DeleteFunc(lacking, func(construct string) bool { return slices.Contains(has, construct) })
		}
	}
	if len(lacking) > 0 {
		t.Errorf("none has %q", lacking)
	}
}

func TestRandomSuites(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	var checked, shipped difftest.Checker
	checked.Toolchain, shipped.Toolchain = difftest.Toolchain{Vet: true, Unoptimised: true}, difftest.Toolchain{Vet: true}
	for done := 0; done < *suites && !t.Failed(); {
		trials := map[bool][]*difftest.Trial{}
		for end := min(*suites, done+min(max(6, 2*done), 2*trialsInRound)); done < end; done++ {
			trial, err := difftest.NewSuite(*seed + uint64(done))
			if err != nil {
				t.Fatal(err)
			}
			asShipped := trial.Seed%difftest.SuiteFamilies == trial.Seed/48%difftest.SuiteFamilies && trial.Seed >= 48
			trials[asShipped] = append(trials[asShipped], trial)
		}
		check(t, &checked, trials[false])
		check(t, &shipped, trials[true])
		t.Logf("%d programs\nchecked: %+v\nshipped: %+v", 3*done, checked.Tally, shipped.Tally)
	}
	if c := checked.Tally; *suites >= 6 && !t.Failed() &&
		(c.Beyond < c.Runs/5 || c.Finished < c.Runs/2 || c.Resumed == 0 || c.Queries == 0 || c.LiveChanges == 0 || c.Abandoned > c.Runs/50) {
		t.Errorf("the runs show too little: %+v", c)
	}
}

func check(t *testing.T, checker *difftest.Checker, trials []*difftest.Trial) {
	t.Helper()
	if len(trials) == 0 {
		return
	}
	checker.Hasty = *shrink < 0
	for i, failure := range checker.Check(t.Context(), trials) {
		if i == 0 && *shrink >= 0 {
			t.Errorf("wrong:\n%v", checker.Shrink(t.Context(), failure, *shrink))
		} else {
			t.Errorf("wrong: seed %d: %.9000s", failure.Seed, failure.Reason)
		}
	}
}

// counting raises an error in the second rule of a fused round.
const counting = `
Main = (try step then (try count) else break)!
step(y, e: list; i: int) [ (a(R), i) (b, y) | (e1, a, b, e) ] => [ (a, i # blue) (b(R), y) | (e1, a, b, e) ] interface = {a, b}
count(i: int) [ (a(R), i) | ] => [ (a(R), 6/i) | ] interface = {a}`

// Random programs seldom do this.
func TestErrorInFusedRound(t *testing.T) {
	input := driver.Snapshot{}
	for n := range 4 {
		input.Nodes = append(input.Nodes, interp.Node{ID: int64(n), Root: n == 0, Label: interp.List{interp.IntAtom(int64(3 - n))}})
		input.Edges = append(input.Edges, interp.Edge{ID: int64(n), Source: n, Target: (n + 1) % 4})
	}
	subject, err := difftest.Subject{}.With(parse(t, "counting", counting))
	if err != nil {
		t.Fatal(err)
	}
	var checker difftest.Checker
	check(t, &checker, []*difftest.Trial{{
		Subjects: []difftest.Subject{subject},
		Jobs:     []driver.Job{{Input: input, Runs: []driver.Run{{MaxSteps: 100}}}},
	}})
	if checker.CutRounds == 0 {
		t.Errorf("no round was cut short: %+v", checker.Tally)
	}
}
