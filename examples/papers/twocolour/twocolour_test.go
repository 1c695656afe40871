package twocolour_test

import (
	"errors"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/twocolour"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithOddWalks(t *testing.T) {
	exampletest.Transforms(t, twocolour.Main, exampletest.Connected, gp.Grey, func(h exampletest.Host) error {
		if h.Shape.IsBipartite() {
			return h.RedAndBlue()
		}
		return errors.Join(h.SameShape(), h.AllMarked(gp.Grey, gp.Unmarked))
	})
}
