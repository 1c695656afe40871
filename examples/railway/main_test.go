package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/examples/railway/rail"
	"github.com/gp2go/gp2go/internal/bench/railbyhand"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func railway(args ...string) (stdout, stderr string, err error) {
	var out, log strings.Builder
	err = run(args, &out, &log)
	return out.String(), log.String(), err
}

func listing(t *testing.T, path string) *railbyhand.Listing {
	t.Helper()
	g, err := rail.Read(path)
	must(t, err)
	return railbyhand.ListingOf(g)
}

func named(counts rail.Counts) (lines string) {
	for i, check := range rail.Checks {
		lines += fmt.Sprintln(check, counts[i])
	}
	return lines
}

// facts lists a model in no particular order. The repairs' sensors have no number, and go by no id.
func facts(l *railbyhand.Listing) (all []string) {
	l = railbyhand.ListingOf(l.Graph())
	names := make([]string, len(l.Elements))
	for i, e := range l.Elements {
		if e.Number == 0 {
			e.ID = ""
		}
		names[i] = fmt.Sprint(e.ID, " ", e.Number, e.Kind, e.Length, e.Signal, e.Position, e.CurrentPosition, e.Active != nil, e.Active != nil && *e.Active)
	}
	for _, e := range l.Edges {
		all = append(all, fmt.Sprint(names[e.From], " ", e.Kind, " ", names[e.To]))
	}
	return slices.Sorted(slices.Values(append(all, names...)))
}

// agree runs each of the command's jobs on a model, beside plain Go.
func agree(t *testing.T, model string, random *rand.Rand, edits int) {
	t.Helper()
	plain := listing(t, model)
	script, repaired := filepath.Join(t.TempDir(), "edits.txt"), filepath.Join(t.TempDir(), "out.graphml")
	want := named(plain.Structs().Count())

	got, said, err := railway(model, "--repair", repaired)
	must(t, err)
	if got != want || said != "" {
		t.Fatalf("got\n%s%swant\n%s", got, said, want)
	}
	mended := plain.Clone()
	mended.Repair()
	if !slices.Equal(facts(listing(t, repaired)), facts(mended)) {
		t.Error("the repairs differ")
	}

	var lines []string
	for range edits {
		lines = append(lines, plain.Edit(random))
		want += strings.Trim(fmt.Sprint(plain.Structs().Count()), "[]") + "\n"
	}
	must(t, os.WriteFile(script, []byte(strings.Join(lines, "\r\n")+"\n\n"), 0o600))
	got, said, err = railway("--time", model, "--edits", script, "--repair", repaired)
	must(t, err)
	if got != want {
		t.Fatalf("the edits\n%s\ngive\n%swant\n%s", strings.Join(lines, "\n"), got, want)
	}
	if !regexp.MustCompile(`^check: [\d.]+ ms\nedits: [\d.]+ ms\n$`).MatchString(said) {
		t.Errorf("--time says %q", said)
	}
	// Rows of segments may now overlap, so that there is more than one right result.
	if left := listing(t, repaired).Structs().Count(); slices.Max(left[:5]) > 0 {
		t.Errorf("after the edits, the repairs leave %v", left)
	}
}

func TestTrainBenchmark(t *testing.T) {
	for name, want := range map[string]rail.Counts{"batch-1": {}, "inject-1": {4, 12, 7, 0, 0, 1}, "repair-1": {4, 52, 12, 8, 0, 1}} {
		model := filepath.Join("..", "..", "..", "shared", "data", "railway", name+".graphml")
		if _, err := os.Stat(model); err != nil {
			t.Skip("no public data:", err)
		}
		if got, _, err := railway(model); got != named(want) {
			t.Errorf("%s gives\n%s%v", name, got, err)
		}
		agree(t, model, rand.New(rand.NewPCG(1, 1)), 300)
	}
}

func generated(t *testing.T, random *rand.Rand, size int) (path string) {
	path = filepath.Join(t.TempDir(), "model.graphml")
	must(t, rail.Write(path, railbyhand.Generate(random, size).Graph()))
	return path
}

func TestRandomModels(t *testing.T) {
	var rarest rail.Counts
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 0))
		model := generated(t, random, 500)
		for i, n := range listing(t, model).Structs().Count() {
			rarest[i] += n
		}
		agree(t, model, random, 200)
	}
	if slices.Min(rarest[:]) == 0 {
		t.Errorf("some check never has a match: %v", rarest)
	}
}

func TestBadInput(t *testing.T) {
	model, dir := generated(t, rand.New(rand.NewPCG(1, 0)), 50), t.TempDir()
	script, repaired := filepath.Join(dir, "edits.txt"), filepath.Join(dir, "out.graphml")
	for line, want := range map[string]string{
		"move 1 2":                `"move 1 2" is no edit: expected add KIND FROM TO`,
		"add entry 1":             `"add entry 1" is no edit`,
		"add enters 1 2":          `"enters" is no kind of edge: expected one of connectsTo, `,
		"add entry 1 x":           `no node has the id "x"`,
		"delete x":                `no node has the id "x"`,
		"delete 0":                `node "0" has been deleted`,
		"remove target 1 2":       `no target edge leads from "1" to "2"`,
		"set 1 colour red":        `"colour" is no attribute`,
		"set 1 length 3000000000": `length cannot be "3000000000": expected a 32-bit integer`,
		"set 1 signal go":         `signal cannot be "go": expected one of FAILURE, STOP, GO`,
		"set 1 active yes":        `active cannot be "yes": expected true or false`,
	} {
		must(t, os.WriteFile(script, []byte("delete 0\n\n"+line), 0o600))
		if _, _, err := railway(model, "--edits", script, "--repair", repaired); err == nil || !strings.HasPrefix(err.Error(), script+":3: "+want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
	if _, err := os.Stat(repaired); err == nil {
		t.Error("a model was written after a bad edit")
	}
	for _, args := range [][]string{{}, {model, model}, {model, "--mend"}, {model, "--edits"}} {
		if _, _, err := railway(args...); err == nil || !strings.Contains(err.Error(), usage) {
			t.Errorf("%q: got %v", args, err)
		}
	}
}
