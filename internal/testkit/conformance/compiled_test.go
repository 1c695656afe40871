package conformance_test

import (
	"fmt"
	"testing"

	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/testkit/difftest"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

func TestCompiled(t *testing.T) {
	var every plan.Passes
	for _, pass := range plan.AllPasses() {
		every |= pass
	}
	cases := loadRunnable(t)
	var units []difftest.Unit
	for _, off := range []plan.Passes{0, every} {
		for _, c := range cases {
			units = append(units, difftest.Unit{Program: c.program, Off: off})
		}
	}
	executable, err := difftest.Toolchain{Vet: true, Unoptimised: true}.Build(t.Context(), units)
	if err != nil {
		t.Fatal(err)
	}
	defer executable.Close()
	for i, unit := range units {
		c := cases[i%len(cases)]
		c.Name += fmt.Sprintf(" (passes off: %v)", unit.Off)
		report := executable.Do(driver.Job{Input: driver.SnapshotOf(c.input), Runs: []driver.Run{{Program: i, MaxSteps: maxSteps}}})
		if report.Crash != "" {
			t.Errorf("%s: %s", c.Name, report.Crash)
			continue
		}
		c.judge(t, report.Results[0].Graph.Graph(), report.Results[0].Err)
	}
}
