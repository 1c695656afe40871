package difftest_test

import (
	"flag"
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"

	"github.com/gp2go/gp2go/internal/testkit/difftest"
)

var (
	programs = flag.Int("programs", 48, "how many random programs to check")
	seed     = flag.Uint64("seed", 0, "the seed of the first pair of programs")
	mutants  = flag.Bool("mutants", false, "check only mutants of real programs, which are more often fused")
	asUsers  = flag.Bool("optimised", false, "make every build as users get it, with unchecked columns")
	shrink   = flag.Int("shrink", 8, "the most builds to spend on shrinking a failure; -1 for none at all")
)

// buildOf gives the way to make the n-th build, and its number of trials. One in
// five is as users get it: optimised, with unchecked columns. The first two make
// up the quick test, and are small.
func buildOf(n int) (toolchain difftest.Toolchain, trials int) {
	return difftest.Toolchain{Vet: true, Unoptimised: n%5 != 1 && !*asUsers}, []int{17, 7, 50}[min(n, 2)]
}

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
	var checker difftest.Checker
	for next, done, batch := *seed, 0, 0; done < *programs; batch++ {
		toolchain, size := buildOf(batch)
		var trials []*difftest.Trial
		for ; done < *programs && len(trials) < size; next++ {
			trial, err := difftest.NewTrial(next, texts, *mutants)
			if err != nil {
				t.Fatal(err)
			}
			trials, done = append(trials, trial), done+len(trial.Subjects)
		}
		checker.Toolchain = toolchain
		fusedBefore := checker.Fused
		failures := checker.Check(t.Context(), trials)
		if len(trials) == size && len(failures) == 0 && checker.Fused == fusedBefore {
			t.Errorf("build %d has no fused loop", batch)
		}
		t.Logf("%d programs, the last with %+v: %+v", done, toolchain, checker.Tally)
		for i, failure := range failures {
			if i == 0 && *shrink >= 0 {
				t.Errorf("wrong:\n%v", checker.Shrink(t.Context(), failure, *shrink))
			} else {
				t.Errorf("wrong: seed %d: %.300s", failure.Seed, failure.Reason)
			}
		}
		if t.Failed() {
			return
		}
	}
	if c := checker.Tally; *programs >= 40 && (c.Active < c.Runs/2 || c.Finished < c.Runs/2 || c.Enumerated < c.Runs/10 || c.Abandoned > c.Runs/100) {
		t.Errorf("the runs show too little: %+v", c)
	}
}
