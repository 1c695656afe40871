package twocolouringdisconnected_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/twocolouringdisconnected"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithOddWalks(t *testing.T) {
	exampletest.Recogniser{
		Main:    twocolouringdisconnected.Main,
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsBipartite,
		Result:  exampletest.Host.RedAndBlue,
	}.Test(t)
}
