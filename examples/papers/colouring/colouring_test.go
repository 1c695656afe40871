package colouring_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/colouring"
	"github.com/gp2go/gp2go/gp"
)

func TestNeighboursDiffer(t *testing.T) {
	exampletest.Transforms(t, colouring.Main, exampletest.Any, gp.Unmarked, func(h exampletest.Host) error {
		for n := range h.Shape.N {
			if colour, err := strconv.Atoi(h.Appended(n)); err != nil || colour < 1 || colour > h.Shape.N {
				return fmt.Errorf("node %d has the colour %s", n, h.Appended(n))
			}
		}
		return errors.Join(h.SameShape(), exampletest.CheckColouring(h.Shape, h.Appended))
	})
}
