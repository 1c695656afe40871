package main

import (
	"os/exec"
	"strings"
	"testing"
)

// Each contestant's counts are checked as it runs.
func TestRailwaySections(t *testing.T) {
	out, err := runSmall(t, "-size", "1e4", "-section", "railway,live")
	headings := []string{"gp2go ÷ hand", "Filling the graph", "Edit and recount", "Live matches MiB"}
	if _, err := exec.LookPath("sqlite3"); err == nil {
		headings = append(headings, "gp2go ÷ SQLite")
	}
	for _, heading := range headings {
		if !strings.Contains(out, heading) {
			t.Errorf("no column %q (%v) in\n%s", heading, err, out)
		}
	}
}
