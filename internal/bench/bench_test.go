package main

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// mockYork names the variable that makes this test binary behave as an executable of York's for is-dag.
const mockYork = "GP2GO_MOCK_YORK"

func TestMain(m *testing.M) {
	switch os.Getenv(mockYork) {
	case "":
		m.Run()
	case "fails":
	case "works", "idles":
		input, err := os.ReadFile(os.Args[1])
		if os.Getenv(mockYork) == "works" {
			input = bytes.ReplaceAll(input, []byte("grey"), []byte("blue"))
		}
		const timings = "Incl. graph building (ms): 9999.000000\nExcl. graph building (ms): 4321.000000"
		if err := errors.Join(err, os.WriteFile(resultFile, input, 0o600), os.WriteFile(timingsFile, []byte(timings), 0o600)); err != nil {
			panic(err)
		}
	}
}

func runSmall(t *testing.T, flags ...string) (string, error) {
	var out strings.Builder
	err := run(t.Context(), append([]string{"-size", "2000", "-runs", "1"}, flags...), &out, io.Discard)
	return out.String(), err
}

func TestEveryWorkloadRunsAndPassesItsCheck(t *testing.T) {
	out, err := runSmall(t, "-quick", "-section", "papers,growth,naive,algorithms")
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range allWorkloads() {
		if !regexp.MustCompile("(?m)^\\| `" + w.name + "` .*[0-9] \\|$").MatchString(out) {
			t.Errorf("no row for %s in\n%s", w.name, out)
		}
	}
	if strings.Contains(out, "York") {
		t.Errorf("York has a column without its folder:\n%s", out)
	}
}

func TestChecksRejectAGraphThatWasNotRewritten(t *testing.T) {
	for _, w := range allWorkloads() {
		s := w.shapes[0]
		if trial := w.on(s.Name, s.Make(12)); w.check(trial.input, trial.build()) == nil {
			t.Errorf("the check of %s accepts its input", w.name)
		}
	}
}

func TestHandWrittenProcessesGiveTheRuleProgramsAnswers(t *testing.T) {
	b := &bench{ctx: t.Context(), log: io.Discard, scratch: t.TempDir(), executables: map[string]string{}, options: options{runs: 1}}
	var err error
	if b.root, err = repository(t.Context()); err != nil {
		t.Fatal(err)
	}
	// The parent's peak must not show in the child's.
	ballast := bytes.Repeat([]byte{1}, 128<<20)
	for w, s := range b.pairs(paperWorkloads...) {
		if _, known := byhand.Programs[w.name]; !known {
			t.Fatalf("%s has no hand-written counterpart", w.name)
		}
		got, err := b.timeHandProcess(w.on(s.Name, s.Make(200)))
		if err != nil {
			t.Fatal(err)
		}
		if runtime.GOOS == "linux" && (got.peak <= 0 || got.peak > 64) {
			t.Errorf("%s: peak memory is %v MiB", w.name, got.peak)
		}
	}
	runtime.KeepAlive(ballast)
}

func TestWholeProcesses(t *testing.T) {
	out, err := runSmall(t, "-section", "papers,huge", "-workload", "is-dag", "-shape", "list")
	for _, heading := range []string{"In its executable", "gp2go ms", "Hand ms", "Rewriting ms"} {
		if !strings.Contains(out, heading) {
			t.Errorf("no column %q (%v) in\n%s", heading, err, out)
		}
	}
}

func TestYorksResultsAreReadAndChecked(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.Symlink(self, filepath.Join(dir, "is-dag"+filepath.Ext(strings.TrimSuffix(self, ".test")))); err != nil {
		t.Skip(err)
	}
	for behaviour, want := range map[string]string{"works": " 4321 |", "idles": "was not visited", "fails": "the program failed"} {
		t.Setenv(mockYork, behaviour)
		out, err := runSmall(t, "-quick", "-workload", "is-dag", "-shape", "list", "-york", dir)
		if err != nil {
			out = err.Error()
		}
		if !strings.Contains(out, want) {
			t.Errorf("an executable that %s gives\n%s\nwant %q", behaviour, out, want)
		}
	}
}

func TestRealFiles(t *testing.T) {
	data := filepath.Join("..", "..", "..", "shared", "data")
	if _, err := os.Stat(data); err != nil {
		t.Skip("the data folder is absent")
	}
	out, err := runSmall(t, "-section", "algorithms,files", "-data", data)
	for file, rows := range map[string]int{"bremen_dist.gr": 2, "wiki-vote.txt": 2, "mathlib-imports.dot": 2, "grateful-dead.graphml": 1} {
		if got := len(regexp.MustCompile(`\| `+file+` `).FindAllString(out, -1)); got != rows {
			t.Errorf("%d rows for %s, want %d (%v)", got, file, rows, err)
		}
	}
}

func TestBadFlags(t *testing.T) {
	for flags, want := range map[string]string{
		"-shape lisp":                    `"lisp" is not one of`,
		"-size 1e12":                     "want a number from",
		"-runs 0":                        "at least 1",
		"-write":                         "whole sections",
		"-york no-such-folder":           "no-such-folder",
		"papers":                         "unexpected argument",
		"-section files":                 "nothing to measure",
		"-workload is-cycle -shape star": "nothing to measure",
	} {
		if _, err := runSmall(t, strings.Fields(flags)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", flags, err, want)
		}
	}
}

func TestPageHasMarkersForEverySection(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "benchmarks.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sections {
		if _, err := report.Splice(string(page), "bench: "+s.name, ""); err != nil {
			t.Error(err)
		}
	}
}

func TestStatistics(t *testing.T) {
	solve := func(s sample) float64 { return s.solve }
	quadratic := curve{{Size: 10, Milliseconds: 1}, {Size: 100, Milliseconds: 50}, {Size: 1000, Milliseconds: 10000}}
	for name, c := range map[string]struct{ got, want float64 }{
		"median of three": {median([]sample{{solve: 9}, {solve: 1}, {solve: 2}}, solve), 2},
		"median of two":   {median([]sample{{solve: 9}, {solve: 1}}, solve), 5},
		"geometric mean":  {geometricMean([]sample{{solve: 2}, {}, {solve: 8}}, solve), 4},
		"exponent":        {quadratic.exponent(), 2},
		"worst step":      {quadratic.worstStep(1), 20},
	} {
		if math.Abs(c.got-c.want) > 1e-9 {
			t.Errorf("%s is %v, want %v", name, c.got, c.want)
		}
	}
}

func TestTargetsAreJudged(t *testing.T) {
	r := race{rules: sample{solve: 3}, hand: sample{solve: 1}, york: sample{solve: 600, total: 100, peak: 100}, ourProcess: sample{total: 50, peak: 10}}
	slowShape := r
	slowShape.york.solve = 6
	verdicts := regexp.MustCompile(`met|missed`).FindAllString(paperTargets([]race{r, slowShape}).String(), -1)
	if got, want := strings.Join(verdicts, " "), "met met missed missed missed met"; got != want {
		t.Errorf("verdicts are %q, want %q", got, want)
	}
}

func TestOptimiserResultsAreRead(t *testing.T) {
	const output = "goos: linux\n" +
		"BenchmarkOptimise/chain/10000-2  \t3\t 500000 ns/op\t 50.00 ns/node\n" +
		"BenchmarkOptimise/chain/100000-2 \t3\t 20000000 ns/op\t 200.0 ns/node\n"
	got, err := optimiserTables(output, 2)
	if !strings.Contains(got, "| chain | 50.0 |  200 |") || !strings.Contains(got, "4.00 (chain) | **missed**") {
		t.Errorf("got %v and\n%s", err, got)
	}
	if _, err := optimiserTables("PASS\n", 2); err == nil {
		t.Error("no error without results")
	}
}
