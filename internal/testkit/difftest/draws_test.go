package difftest_test

import (
	"flag"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/difftest"
)

var draws = flag.Int("draws", 6, "how many trials to check whose programs draw at random")

func TestRandomDraws(t *testing.T) {
	texts := realPrograms(t)
	var checker difftest.Checker
	checker.Toolchain = difftest.Toolchain{Vet: true, Unoptimised: true}
	var trials []*difftest.Trial
	programs, drawing := 0, 0
	for i := range uint64(*draws) {
		trial, err := difftest.NewTrial(*seed+i/2, texts, false)
		if i%2 == 1 {
			trial, err = difftest.NewSuite(*seed + i/2)
		}
		if err == nil {
			err = trial.AddDraws()
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, subject := range trial.Subjects {
			if program, err := ir.Decode(subject.IR); err == nil && program.Draws() {
				drawing++
			}
			programs++
		}
		trials = append(trials, trial)
	}
	check(t, &checker, trials)
	t.Logf("%d of %d programs draw: %+v", drawing, programs, checker.Tally)
	if c := checker.Tally; *draws >= 6 && !t.Failed() && (drawing < programs/2 || c.Active < c.Runs/3 || c.Enumerated == 0) {
		t.Error("the runs show too little")
	}
}
