package isdiscrete_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/isdiscrete"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithEdgeCount(t *testing.T) {
	exampletest.Recogniser{
		Main:    isdiscrete.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Unmarked,
		Accepts: func(s exampletest.Shape) bool { return len(s.Arcs) == 0 },
		Result:  func(h exampletest.Host) error { return h.HasSize(h.Shape.N, 0) },
	}.Test(t)
}
