package iscycle_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/iscycle"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithDegrees(t *testing.T) {
	exampletest.Recogniser{
		Main:    iscycle.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsCycle,
		Result:  exampletest.Host.Emptied,
	}.Test(t)
}
