package twocolouring_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/twocolouring"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithOddWalks(t *testing.T) {
	exampletest.Recogniser{
		Main:    twocolouring.Main[gp.List],
		Inputs:  exampletest.Connected,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsBipartite,
		Result:  exampletest.Host.RedAndBlue,
	}.Test(t)
}
