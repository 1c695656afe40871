package isbindag_test

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/isbindag"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithWarshallAndDegrees(t *testing.T) {
	exampletest.Recogniser{
		Main:    isbindag.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: isBinaryDAG,
		Result:  exampletest.Host.Emptied,
	}.Test(t)
}

func isBinaryDAG(s exampletest.Shape) bool {
	_, out := s.Degrees()
	return s.IsAcyclic() && (s.N == 0 || slices.Max(out) <= 2)
}
