package difftest_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

var variants = flag.Int("variants", 0, "how many mutants to check of each of the benchmark's untuned programs")

// sketch builds a graph whose labels are small integers, or empty.
type sketch struct {
	driver.Snapshot
	*rand.Rand
}

func (s *sketch) integer(below int64) interp.List {
	return interp.List{interp.IntAtom(s.Int64N(below))}
}

func (s *sketch) node(label interp.List, mark ir.Mark, root bool) int {
	s.Nodes = append(s.Nodes, interp.Node{ID: int64(len(s.Nodes)), Label: label, Mark: mark, Root: root})
	return len(s.Nodes) - 1
}

func (s *sketch) edge(source, target int, label interp.List, mark ir.Mark) {
	s.Edges = append(s.Edges, interp.Edge{ID: int64(len(s.Edges)), Source: source, Target: target, Label: label, Mark: mark})
}

// withHubs has loops, parallel edges and a few hubs, and some items that do not fit.
func (s *sketch) withHubs() {
	nodes, bare := 6+s.IntN(14), s.IntN(3) == 0
	for range nodes {
		s.node(s.integer(12), []ir.Mark{ir.Unmarked, ir.Grey}[s.IntN(4)/3], false)
	}
	end := func() int { return s.IntN(1 + s.IntN(nodes)) }
	for range nodes * (1 + s.IntN(4)) {
		label := s.integer(100)
		if bare || s.IntN(20) == 0 {
			label = nil
		}
		s.edge(end(), end(), label, []ir.Mark{ir.Unmarked, ir.Red}[s.IntN(10)/9])
	}
}

// machine is a Turing machine that often stays in its state, and may have a root too many.
func (s *sketch) machine() {
	const states = 3
	for i := range states {
		s.node(nil, ir.Blue, i == 0)
	}
	for i := range 2 * states {
		action := s.node(s.integer(2), ir.Green, s.IntN(40) == 0)
		s.edge(i/2, action, interp.List{interp.IntAtom(int64(i % 2))}, ir.Unmarked)
		for range 1 + s.IntN(8)/7 {
			s.edge(action, s.IntN(states), nil, []ir.Mark{ir.Red, ir.Blue}[s.IntN(2)])
		}
	}
	for i := range 8 {
		if cell := s.node(s.integer(2), ir.Unmarked, i == 4 || s.IntN(60) == 0); i > 0 {
			s.edge(cell-1, cell, nil, ir.Unmarked)
		}
	}
}

// Between them, the benchmark's programs drain worklists in every way, join hubs, fork
// their searches, crowd the list of roots and fuse a loop with two. Few random ones do.
func TestUntunedPrograms(t *testing.T) {
	paths, err := filepath.Glob("../../bench/testdata/yardstick/programs/*.gp2")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	var checker difftest.Checker
	checker.Toolchain = difftest.Toolchain{Vet: true, Unoptimised: true}
	for variant := range uint64(*variants + 1) {
		var trials []*difftest.Trial
		for i, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			random, program := rand.New(rand.NewPCG(*seed+variant, uint64(i))), parse(t, path, string(text))
			if variant > 0 {
				randprog.Mutate(random, program)
			}
			subject, err := difftest.Subject{}.With(program)
			if err != nil {
				t.Fatal(err)
			}
			trial := &difftest.Trial{Seed: variant, Subjects: []difftest.Subject{subject}}
			for job := range 24 {
				s := sketch{Rand: random}
				switch {
				case job%3 == 0:
					s.Snapshot = driver.SnapshotOf(randprog.Graph(random, program, 5+random.IntN(30)))
				case filepath.Base(path) == "beaver.gp2":
					s.machine()
				default:
					s.withHubs()
				}
				run := driver.Run{MaxSteps: min(150, randprog.Steps(program, s.Graph())), AllOrNothing: job%8 == 7}
				trial.Jobs = append(trial.Jobs, driver.Job{Input: s.Snapshot, Runs: []driver.Run{run}})
			}
			trials = append(trials, trial)
		}
		check(t, &checker, trials)
	}
	if c := checker.Tally; !t.Failed() && (c.Fused == 0 || c.Active < c.Runs/2 || c.Abandoned > c.Runs/20) {
		t.Errorf("the runs show too little: %+v", c)
	}
	t.Logf("%+v", checker.Tally)
}
