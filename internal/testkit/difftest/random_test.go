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
	shrink   = flag.Int("shrink", 8, "the most builds to spend on shrinking a failure; -1 for none at all")
)

// Later builds have twice as many, and one in five is optimised.
const trialsInFirstBuild = 25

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
		var trials []*difftest.Trial
		for ; done < *programs && len(trials) < min(batch+1, 2)*trialsInFirstBuild; next++ {
			trial, err := difftest.NewTrial(next, texts, *mutants)
			if err != nil {
				t.Fatal(err)
			}
			trials, done = append(trials, trial), done+len(trial.Subjects)
		}
		checker.Toolchain = difftest.Toolchain{Vet: true, Unoptimised: batch%5 != 4}
		failures := checker.Check(t.Context(), trials)
		t.Logf("%d programs: %+v", done, checker.Tally)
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
