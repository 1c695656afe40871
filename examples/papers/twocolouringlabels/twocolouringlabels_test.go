package twocolouringlabels_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/twocolouringlabels"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithOddWalks(t *testing.T) {
	exampletest.Each(t, exampletest.Connected, func(s exampletest.Shape, _ *rand.Rand) error {
		h := s.Host(gp.Unmarked)
		h.SetRoot(h.Node[0], true)
		if err := twocolouringlabels.Main(h.Graph); err != nil {
			return err
		}
		allowed := []string{"empty"}
		if s.IsBipartite() {
			allowed = []string{"0", "1"}
			if err := exampletest.CheckColouring(s, h.Appended); err != nil {
				return err
			}
		}
		for n := range s.N {
			if !slices.Contains(allowed, h.Appended(n)) {
				return fmt.Errorf("node %d got %s, want one of %v", n, h.Appended(n), allowed)
			}
		}
		return errors.Join(h.SameShape(), h.AllMarked(gp.Unmarked, gp.Unmarked))
	})
}
