package acyclic_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/naive/acyclic"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithWarshall(t *testing.T) {
	exampletest.Recogniser{
		Main:    acyclic.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Unmarked,
		Accepts: exampletest.Shape.IsAcyclic,
		Result:  func(h exampletest.Host) error { return h.HasSize(h.Shape.N, 0) },
	}.Test(t)
}
