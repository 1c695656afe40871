package istree_test

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/istree"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithDegrees(t *testing.T) {
	exampletest.Recogniser{
		Main:    istree.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: isTree,
		Result:  func(h exampletest.Host) error { return h.HasSize(1, 0) },
	}.Test(t)
}

func isTree(s exampletest.Shape) bool {
	in, _ := s.Degrees()
	return len(s.Arcs) == s.N-1 && s.IsConnected() && slices.Max(in) <= 1
}
