package compiler_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/bench/shape"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

const papers = "../../testdata/programs/"

func parse(t *testing.T, path string) *ir.Program {
	t.Helper()
	text, err := os.ReadFile(path + ".gp2")
	if err != nil {
		t.Fatal(err)
	}
	p, err := syntax.Parse(path, text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// variant is a program compiled with some passes off.
type variant struct {
	path string
	off  plan.Passes
}

// job is a run for testdata/counter to make.
type job struct {
	variant     variant
	name        string
	Program     string
	Nodes       int
	Edges       []shape.Edge
	Grey        bool
	Generations int

	Err   string
	Rules []gp.RuleProfile
}

func (j *job) total() (sum gp.RuleProfile) {
	for _, r := range j.Rules {
		sum.Calls += r.Calls
		sum.Successes += r.Successes
		sum.Candidates += r.Candidates
	}
	return sum
}

// effort is the candidates tried for each rule applied.
func (j *job) effort() float64 { return float64(j.total().Candidates) / float64(j.total().Successes) }

// count fills in what each job costs, from one build.
func count(t *testing.T, jobs []*job) {
	t.Helper()
	driver, err := os.ReadFile("testdata/counter/main.go")
	if err != nil {
		t.Fatal(err)
	}
	files, names := map[string]string{"main.go": string(driver)}, map[variant]string{}
	table := "package main\nimport (\"context\"; \"github.com/gp2go/gp2go/gp\")\n" +
		"var programs = map[string]func(context.Context, *gp.Graph[gp.List], ...gp.Option) error{\n"
	for _, j := range jobs {
		if names[j.variant] == "" {
			p := parse(t, j.variant.path)
			p.Name, p.Observable = fmt.Sprint("P", len(names)), true
			source, err := compiler.Source([]*ir.Program{p}, compiler.Options{Package: "main", Off: j.variant.off | plan.Fuse})
			if err != nil {
				t.Fatal(err)
			}
			names[j.variant], files[p.Name+".go"] = p.Name, string(source)
			table += fmt.Sprintf("%q: %sContext,\n", p.Name, p.Name)
		}
		j.Program = names[j.variant]
	}
	files["table.go"] = table + "}\n"
	input, err := json.Marshal(jobs)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("go", "run", ".")
	cmd.Dir, cmd.Stdin, cmd.Stderr = usermodule.New(t, files), bytes.NewReader(input), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(output, &jobs); err != nil {
		t.Fatal(err)
	}
}

func newJob(v variant, s shape.Shape, size int, order shape.Order, grey bool) *job {
	g := s.Make(size).Arrange(order)
	name := fmt.Sprintf("%s on a %s, %s", filepath.Base(v.path), s.Name, order)
	return &job{variant: v, name: name, Nodes: g.Nodes, Edges: g.Edges, Grey: grey}
}

func TestCosts(t *testing.T) {
	const small, large = 1000, 10000
	var jobs []*job
	pair := func(a, b *job) [2]*job {
		jobs = append(jobs, a, b)
		return [2]*job{a, b}
	}
	orders := []shape.Order{shape.InOrder, shape.Reversed, shape.Shuffled}
	grow := func(v variant, s shape.Shape, order shape.Order, grey bool) [2]*job {
		return pair(newJob(v, s, small, order, grey), newJob(v, s, large, order, grey))
	}

	var flat [][2]*job
	for _, row := range []struct {
		path   string
		grey   bool
		shapes []shape.Shape
	}{
		{papers + "is-connected-naive", true, []shape.Shape{shape.Star, shape.Tree}},
		{papers + "2-colour", true, []shape.Shape{shape.Star}},
		{papers + "is-cycle-slow", true, []shape.Shape{shape.Cycle}},
		{papers + "colouring", false, []shape.Shape{shape.Grid}},
		{papers + "naive/acyclic", false, []shape.Shape{shape.List, shape.Grid, shape.Star}},
		{papers + "naive/series-parallel", false, []shape.Shape{shape.List, shape.SeriesParallel}},
		{"testdata/programs/hub-memo", false, []shape.Shape{shape.Star}},
		{"testdata/programs/many-roots", false, []shape.Shape{shape.Discrete}},
		{"testdata/programs/peel-and-undo", false, []shape.Shape{shape.List}},
	} {
		for _, s := range row.shapes {
			for _, order := range orders {
				flat = append(flat, grow(variant{path: row.path}, s, order, row.grey))
			}
		}
	}
	sierpinski := func(generations int) *job {
		return &job{variant: variant{path: papers + "naive/sierpinski"}, name: "sierpinski", Generations: generations}
	}
	flat = append(flat, pair(sierpinski(6), sierpinski(9)))

	// The same measure must see the growth that the passes remove.
	steep := [][2]*job{
		grow(variant{papers + "naive/acyclic", plan.Worklists}, shape.List, shape.Reversed, false),
		grow(variant{papers + "is-connected-naive", plan.Resume}, shape.Star, shape.InOrder, true),
	}
	rowByRow := grow(variant{path: papers + "colouring"}, shape.Grid, shape.InOrder, false)
	var twoColourings []*job
	for _, s := range []shape.Shape{shape.List, shape.Tree, shape.Grid, shape.Star, shape.Random} {
		twoColourings = append(twoColourings, newJob(variant{path: papers + "2-colouring"}, s, large, shape.Shuffled, true))
	}
	count(t, append(jobs, twoColourings...))

	t.Run("naive programs stay flat", func(t *testing.T) {
		for _, p := range flat {
			t.Logf("%s: %.1f, then %.1f in %d applications", p[0].name, p[0].effort(), p[1].effort(), p[1].total().Successes)
			if p[1].Err != "" {
				t.Errorf("%s: %s", p[1].name, p[1].Err)
			}
			if !(p[1].effort() < 1.5*p[0].effort()) || p[1].effort() > 100 {
				t.Errorf("%s: %.1f candidates an application grew to %.1f", p[0].name, p[0].effort(), p[1].effort())
			}
		}
	})
	t.Run("and do not without the passes", func(t *testing.T) {
		for _, p := range steep {
			if !(p[1].effort() > 5*p[0].effort()) {
				t.Errorf("%s without %v: only %.1f to %.1f", p[0].name, p[0].variant.off, p[0].effort(), p[1].effort())
			}
		}
	})
	t.Run("colouring a grid row by row takes linear steps", func(t *testing.T) {
		if j := rowByRow[1]; j.total().Successes > int64(4*j.Nodes) {
			t.Errorf("%d applications for %d nodes", j.total().Successes, j.Nodes)
		}
	})
	// The bound is that of "Linear-Time Graph Programs for Unbounded-Degree
	// Graphs". A call is one search for one rule, so a rule set counts
	// each member that it tries.
	t.Run("2-colouring makes at most 6n + 9m + 3 calls", func(t *testing.T) {
		for _, j := range twoColourings {
			n, m := int64(j.Nodes), int64(len(j.Edges))
			if calls := j.total().Calls; j.Err != "" || calls > 6*n+9*m+3 || calls < m {
				t.Errorf("%s: %d calls for n = %d, m = %d; error %q", j.name, calls, n, m, j.Err)
			}
		}
	})
}
