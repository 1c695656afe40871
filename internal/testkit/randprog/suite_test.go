package randprog_test

import (
	"errors"
	"testing"

	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

func TestSuitesAreLegalAndHaveEveryConstruct(t *testing.T) {
	seen, runs, ended := map[string]int{}, 0, 0
	for seed := range 60 {
		random := seeded(seed)
		for _, program := range randprog.Suite(random, usercode.Families[seed%len(usercode.Families)]) {
			if err := check.Program(program).Err(); err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, syntax.Print(program))
			}
			for _, construct := range randprog.Constructs(program) {
				seen[construct]++
			}
			g := randprog.Graph(random, program, 8)
			g.Params = randprog.Values(program, g, randprog.Args(random, program))
			err := interp.Run(randprog.WithFuel(t.Context(), 1e5), program, g, interp.Options{MaxSteps: randprog.Steps(program, g)})
			if errors.Is(err, interp.ErrGoCode) {
				t.Fatalf("seed %d: %v\n%s", seed, err, syntax.Print(program))
			}
			if runs++; err == nil || errors.Is(err, interp.ErrFail) {
				ended++
			}
		}
	}
	for _, construct := range randprog.AllConstructs {
		if seen[construct] < 3 {
			t.Errorf("%d programs have %s", seen[construct], construct)
		}
	}
	if 100*ended < 75*runs {
		t.Errorf("only %d of %d runs end", ended, runs)
	}
}
