package componentnumbering_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/componentnumbering"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithComponents(t *testing.T) {
	exampletest.Transforms(t, componentnumbering.Main, exampletest.Any, gp.Grey, func(h exampletest.Host) error {
		components, numbers := 0, map[string]bool{}
		for n, least := range h.Shape.Components() {
			if h.Appended(n) != h.Appended(least) {
				return fmt.Errorf("nodes %d and %d are connected, but have different numbers", n, least)
			}
			if numbers[h.Appended(n)] = true; n == least {
				components++
			}
		}
		for number := 1; number <= components; number++ {
			if !numbers[strconv.Itoa(number)] {
				return fmt.Errorf("none of the %d components has the number %d", components, number)
			}
		}
		return h.SameShape()
	})
}
