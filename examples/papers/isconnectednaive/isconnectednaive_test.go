package isconnectednaive_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/isconnectednaive"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithComponentCount(t *testing.T) {
	exampletest.Recogniser{
		Main:    isconnectednaive.Main[gp.List],
		Inputs:  exampletest.Any,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsConnected,
		Result:  exampletest.Host.SameShape,
	}.Test(t)
}
