package released_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gen"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

// application copies the application of the release into a module that takes
// gp from this tree.
func application(t *testing.T) string {
	t.Helper()
	dir := usermodule.New(t, nil)
	must(t, os.CopyFS(dir, os.DirFS("testdata/app")))
	return dir
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

// entries gives the lines of a list in testdata, less its comments.
func entries(t *testing.T, name string) []string {
	lines := strings.Split(strings.TrimSpace(read(t, "testdata/"+name)), "\n")
	return slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") })
}

func TestGeneratedFilesAreTheReleases(t *testing.T) {
	sum := sha256.New()
	for _, pkg := range []string{"blind", "lists", "tasks"} {
		sum.Write([]byte(read(t, "testdata/app/"+pkg+"/"+load.GeneratedFile)))
	}
	if got := fmt.Sprintf("%x", sum.Sum(nil)); got != "1d20c0c6ca38574431bebe1f8a981596e03c6af8494ed4c45321ae3f2412019e" {
		t.Error("a generated file of testdata/app has changed; restore it, since it stands for one that users hold")
	}
}

// job is a run of one of the application's programs.
type job struct {
	Program, Input, Output, Error string

	legal *interp.Outcomes
}

// laterOptions gives the release's generated files options that came after them.
const laterOptions = `package main

import (
	"context"
	"fmt"

	"example.com/app/blind"
	"example.com/app/tasks"
	"github.com/gp2go/gp2go/gp"
)

func init() {
	var changes gp.Changes
	g, nodes := path(50, tasks.Task{Days: 3}, gp.Unmarked)
	check(tasks.ScheduleContext(context.Background(), g, gp.WithChanges(&changes)))
	expect("Schedule's changes", fmt.Sprint(changes), fmt.Sprint(gp.Changes{ChangedNodes: nodes[1:]}))

	dag, nodes := path(50, "", gp.Grey)
	check(blind.IsDAGContext(context.Background(), dag, gp.WithChanges(&changes)))
	expect("the nodes that IsDAG marks", fmt.Sprint(changes.ChangedNodes), fmt.Sprint(nodes))
}
`

func TestApplication(t *testing.T) {
	dir := application(t)
	must(t, os.WriteFile(filepath.Join(dir, "later.go"), []byte(laterOptions), 0o600))
	jobs := jobsFor(t, dir)
	t.Run("unchanged", func(t *testing.T) { run(t, dir, jobs) })
	t.Run("regenerated", func(t *testing.T) {
		_, err := gen.Generate(t.Context(), gen.Config{Dir: dir}, "./blind", "./lists", "./tasks")
		must(t, err)
		run(t, dir, jobs)
	})
}

// jobsFor gives each program some small graphs, on which the interpreter can
// list every result.
func jobsFor(t *testing.T, dir string) []job {
	packages, err := load.Packages(t.Context(), load.Config{Dir: dir}, "./blind", "./lists")
	must(t, err)
	var jobs []job
	for _, pkg := range packages {
		must(t, pkg.Errors.Err())
		for _, program := range pkg.Programs {
			own := randomJobs(t, program)
			if len(own) < 5 {
				t.Errorf("%s has only %d inputs", program.Name, len(own))
			}
			jobs = append(jobs, own...)
		}
	}
	return jobs
}

func randomJobs(t *testing.T, program *ir.Program) (jobs []job) {
	random := rand.New(rand.NewPCG(1, 0))
	for i := range 30 {
		g := randprog.Graph(random, program, 1+i%5)
		legal, err := interp.All(t.Context(), program, g, interp.Limits{MaxGraphs: 300, MaxItems: 30_000})
		must(t, err)
		if legal.Limit == "" && !legal.MayDiverge {
			var input strings.Builder
			must(t, graphio.WriteHost(&input, gpinterp.ToGraph(g)))
			jobs = append(jobs, job{Program: program.Name, Input: input.String(), legal: legal})
		}
	}
	return jobs
}

func run(t *testing.T, dir string, jobs []job) {
	input, err := json.Marshal(jobs)
	must(t, err)
	page := filepath.Join(t.TempDir(), "trace.html")
	var said bytes.Buffer
	app := exec.CommandContext(t.Context(), "go", "run", ".", page)
	app.Dir, app.Stdin, app.Stderr = dir, bytes.NewReader(input), &said
	output, err := app.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &said)
	}
	var done []job
	must(t, json.Unmarshal(output, &done))
	for i, j := range jobs {
		if !isLegal(t, done[i], j.legal) {
			t.Errorf("%s on\n%s\ngives %s%s", j.Program, j.Input, done[i].Output, done[i].Error)
		}
	}
	// The page knows these names from the embedded IR alone.
	data := pageData(t, read(t, page))
	for _, want := range []string{"Schedule", "postpone", "overlaps", "startingOn"} {
		if !strings.Contains(data, want) {
			t.Errorf("the trace does not show %s", want)
		}
	}
}

func isLegal(t *testing.T, done job, legal *interp.Outcomes) bool {
	if done.Error == "" {
		g, err := graphio.Read(strings.NewReader(done.Output), "output.host")
		must(t, err)
		return legal.Has(gpinterp.FromGraph(g))
	}
	return legal.CanFail && done.Error == gpinterp.ToError(interp.ErrFail).Error() ||
		slices.ContainsFunc(legal.Errors, func(e *interp.RuleError) bool { return done.Error == gpinterp.ToError(e).Error() })
}

// gzipped matches a gzip stream in base 64.
var gzipped = regexp.MustCompile(`H4sI[A-Za-z0-9+/]+=*`)

func pageData(t *testing.T, page string) string {
	data, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(gzipped.FindString(page))))
	must(t, err)
	text, err := io.ReadAll(data)
	must(t, err)
	return page + string(text)
}
