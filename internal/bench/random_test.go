package main

import (
	"strings"
	"testing"
)

// Each run's result is checked as it ends.
func TestRandomSection(t *testing.T) {
	out, err := runSmall(t, "-size", "1e4", "-section", "random")
	if !strings.Contains(out, "| karger") || !strings.Contains(out, "| epidemic") {
		t.Errorf("%v in\n%s", err, out)
	}
}
