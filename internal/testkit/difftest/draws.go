package difftest

import (
	"math/rand/v2"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

// AddDraws has the trial's programs draw at random.
func (t *Trial) AddDraws() error {
	random := rand.New(rand.NewPCG(t.Seed, 2))
	for i, subject := range t.Subjects {
		for range 10 { // until it is legal
			program, err := ir.Decode(subject.IR)
			if err != nil {
				return err
			} else if program.Query {
				break
			}
			randprog.AddDraws(random, program)
			if drawing, err := subject.With(program); err == nil {
				t.Subjects[i] = drawing
				break
			}
		}
	}
	return nil
}

// drawnInt gives a replay the integer that the run must have drawn, if that is in range.
func drawnInt(steps, number, low, high int64) int64 {
	return min(max(rt.RandomInt(driver.Seed, steps, number, low, high), low), high)
}
