package rt_test

import (
	"context"
	"errors"
	"testing"

	"github.com/gp2go/gp2go/gp/rt"
)

func TestNothingInATrialEndsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var g rt.Graph[int]
	var none []func(*rt.Settings)
	err := rt.Run(ctx, &g, &rt.Program{}, none, func() bool {
		g.Offer(
			func(*rt.Trial) bool { panic("the user's") },
			func(*rt.Trial) bool { return g.Div(1, 0, "r") > 0 },
			func(*rt.Trial) bool {
				for cancel(); ; {
					g.Poll()
				}
			})
		var trial rt.Trial
		if g.Try(0, &trial) || trial.Err == nil {
			t.Error("a panic passes the trial")
		}
		if g.Try(1, &trial) || !errors.Is(trial.Err, rt.ErrDivideByZero) {
			t.Errorf("a division by zero gives %v", trial.Err)
		}
		if g.Try(2, &trial); trial.Err != nil || g.CanTry(2) {
			t.Errorf("a cancelled trial gives %v, or more may follow", trial.Err)
		}
		return true
	})
	if err != nil {
		t.Errorf("the run ends in %v", err)
	}
}
