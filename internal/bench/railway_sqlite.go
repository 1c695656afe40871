package main

import (
	_ "embed"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/examples/railway/rail"
	"github.com/gp2go/gp2go/internal/bench/railbyhand"
)

//go:embed railway.sql
var railwayChecks string

// sqliteAnswer matches what the shell prints of a statement: a count, unless it builds an index, and its time.
var sqliteAnswer = regexp.MustCompile(`(?m)(?:^(\d+)\r?\n)?^Run Time: real (\S+)`)

// checkWithSQLite times the checks on a database in memory, and in all with the building of
// its indices. It measures nothing if the sqlite3 command is not installed.
func (b *bench) checkWithSQLite(model *railbyhand.Listing, want rail.Counts) (s sample, err error) {
	sqlite, missing := exec.LookPath("sqlite3")
	if missing != nil {
		b.progress("sqlite3 is not installed")
		return s, nil //nolint:nilerr // it is optional
	}
	rounds := min(b.runs, 3)
	script, err := writeTables(b.scratch, model)
	if err == nil {
		err = os.WriteFile(filepath.Join(b.scratch, "railway.sql"), []byte(script+strings.Repeat(railwayChecks, rounds)), 0o600)
	}
	if err != nil {
		return s, err
	}
	output, _, err := execute(b.ctx, b.scratch, sqlite, "-batch", "-bail", "-init", os.DevNull, ":memory:", ".read railway.sql")
	if err != nil {
		return s, err
	}
	var indexing float64
	samples, answers := make([]sample, rounds), 0
	for _, answer := range sqliteAnswer.FindAllStringSubmatch(output, -1) {
		seconds, _ := strconv.ParseFloat(answer[2], 64)
		if answer[1] == "" {
			indexing += 1000 * seconds
			continue
		}
		if check := answers % len(want); answer[1] != strconv.Itoa(want[check]) {
			return s, fmt.Errorf("SQLite counts %s for %s, not %d", answer[1], rail.Checks[check], want[check])
		}
		samples[answers/len(want)].solve += 1000 * seconds
		answers++
	}
	if answers != rounds*len(want) {
		return s, fmt.Errorf("SQLite gave %d answers:\n%s", answers, output)
	}
	s = medians(samples)
	s.total = s.solve + indexing
	return s, nil
}

// writeTables writes a CSV file for each kind, and gives the script that loads and indexes them.
func writeTables(dir string, model *railbyhand.Listing) (string, error) {
	rows, script, indices := map[string][]byte{}, "", "CREATE INDEX lengths ON Segment (value);\n"
	for kind := rail.Region; kind <= rail.SwitchPosition; kind++ {
		script += fmt.Sprintf("CREATE TABLE %s (id INTEGER PRIMARY KEY, value NUMERIC);\n", kind)
	}
	for link := rail.ConnectsTo; link <= rail.Target; link++ {
		script += fmt.Sprintf("CREATE TABLE %s (a INTEGER, b INTEGER);\n", link)
		if !slices.Contains([]rail.Link{rail.Elements, rail.Semaphores, rail.Sensors}, link) { // which no check reads
			indices += fmt.Sprintf("CREATE INDEX %s_out ON %[1]s (a, b);\nCREATE INDEX %[1]s_in ON %[1]s (b, a);\n", link)
		}
	}
	for id, e := range model.Elements {
		value := e.Signal.String() + e.Position.String() + e.CurrentPosition.String()
		if e.Active != nil {
			value = strconv.FormatBool(*e.Active)
		} else if value == "" {
			value = fmt.Sprint(e.Length)
		}
		rows[e.Kind.String()] = fmt.Appendf(rows[e.Kind.String()], "%d,%s\n", id, value)
	}
	for _, e := range model.Edges {
		rows[e.Kind.String()] = fmt.Appendf(rows[e.Kind.String()], "%d,%d\n", e.From, e.To)
	}
	for _, table := range slices.Sorted(maps.Keys(rows)) {
		if err := os.WriteFile(filepath.Join(dir, table+".csv"), rows[table], 0o600); err != nil {
			return "", err
		}
		script += fmt.Sprintf(".import --csv %s.csv %[1]s\n", table)
	}
	return script + ".timer on\n" + indices + "ANALYZE;\n", nil
}
