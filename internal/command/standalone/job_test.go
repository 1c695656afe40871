package standalone

import (
	"context"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gp2go/gp2go/internal/command/exit"
)

// The clock here is a fake.
func TestAStuckEngineIsLeftBehindUnlessItsGraphIsNeeded(t *testing.T) {
	const stuck = time.Hour
	for observed, want := range map[bool]time.Duration{false: time.Second + grace, true: stuck} {
		synctest.Test(t, func(t *testing.T) {
			job, began := &Job{Settings: Settings{Timeout: time.Second}, Observed: observed}, time.Now()
			err := job.Rewrite(t.Context(), func(ctx context.Context) error {
				time.Sleep(stuck)
				return ctx.Err()
			})
			if took := time.Since(began); took != want || exit.Report(io.Discard, err) != exit.Stopped {
				t.Errorf("observed: %v; got %v after %v, want the time limit after %v", observed, err, took, want)
			}
			time.Sleep(stuck) // for the engine to end
		})
	}
}
