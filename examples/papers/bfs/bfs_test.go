package bfs_test

import (
	"errors"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/bfs"
	"github.com/gp2go/gp2go/gp"
)

func TestVisitsEverything(t *testing.T) {
	exampletest.Transforms(t, bfs.Main, exampletest.Any, gp.Grey, func(h exampletest.Host) error {
		return errors.Join(h.SameShape(), h.AllMarked(gp.Blue, gp.Blue))
	})
}
