package difftest

import (
	"fmt"
	"math/rand/v2"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// suiteFamilies are those of the suites, by seed.
var suiteFamilies = [...]*usercode.Family{usercode.Mixed, usercode.Lists, usercode.Pointers, usercode.Items, usercode.Words, usercode.Lists}

// SuiteFamilies is the period with which seeds come back to a family of labels.
const SuiteFamilies = uint64(len(suiteFamilies))

// NewSuite makes the trial of a seed's [randprog.Suite]. Some of its jobs are one
// run, and the others long sessions of edits and runs, with most things live.
func NewSuite(seed uint64) (*Trial, error) {
	random := rand.New(rand.NewPCG(seed, 1))
	trial, family := &Trial{Seed: seed}, suiteFamilies[seed%SuiteFamilies]
	programs := randprog.Suite(random, family)
	// Programs with the same passes share a file, and with it their indices.
	off, observeFused := passesOff(random.Uint64N(1000)), random.IntN(2) == 0
	for _, program := range programs {
		subject, err := Subject{Family: family, Off: off, ObserveFused: observeFused}.With(program)
		if err != nil {
			return nil, fmt.Errorf("seed %d: %w", seed, err)
		}
		trial.Subjects = append(trial.Subjects, subject)
	}
	for i := range 24 {
		first := i % len(programs)
		if i%2 == 0 {
			trial.Jobs = append(trial.Jobs, newSession(random, programs, first))
			continue
		}
		g := randprog.Graph(random, programs[first], []int{random.IntN(6), 5 + random.IntN(10), 15 + random.IntN(30)}[random.IntN(3)])
		run := newRun(random, programs, first, randprog.Steps(programs[first], g))
		trial.Jobs = append(trial.Jobs, driver.Job{Input: driver.SnapshotOf(g), Runs: []driver.Run{run}})
	}
	return trial, nil
}

func newRun(random *rand.Rand, programs []*ir.Program, i int, steps int64) driver.Run {
	if random.IntN(6) == 0 {
		steps = 1 + random.Int64N(min(steps, 8))
	}
	return driver.Run{
		Program: i, MaxSteps: steps, Args: randprog.Args(random, programs[i]),
		AllOrNothing: random.IntN(3) == 0, Cancellable: random.IntN(4) == 0, OnClone: random.IntN(8) == 0, AtOnce: random.IntN(6) == 0,
	}
}

func newSession(random *rand.Rand, programs []*ir.Program, first int) driver.Job {
	g := randprog.Graph(random, programs[first], 3+random.IntN(10))
	job := driver.Job{Input: driver.SnapshotOf(g), MaxItems: 50 + g.NumNodes() + g.NumEdges()}
	donor := driver.SnapshotOf(randprog.Graph(random, programs[random.IntN(len(programs))], 6))
	// Some sessions seldom look, so that whatever follows the graph falls far behind.
	looks, opening := []float64{0.15, 0.7, 1}[random.IntN(3)], random.Perm(len(programs))
	for step := range 6 + random.IntN(20) {
		i := random.IntN(len(programs))
		if step < len(opening) {
			i = opening[step]
		}
		if !randprog.Tame(programs[i]) && !programs[i].Query && step >= len(opening) {
			continue
		}
		run := newRun(random, programs, i, min(30, randprog.Steps(programs[i], g)))
		run.Toggle = (step < len(opening)) != (random.IntN(12) == 0)
		if random.Float64() < looks {
			run.Consult = driver.Changes - driver.Consult(random.IntN(3)/2)
		}
		for range []int{0, 0, 1, 1, 1, 2, 3, 5, 8, 24}[random.IntN(10)] {
			run.Edits = append(run.Edits, newEdit(random, []driver.Snapshot{job.Input, donor}[random.IntN(2)]))
		}
		job.Runs = append(job.Runs, run)
	}
	return job
}

// newEdit takes a label and a mark from an item of the donor.
func newEdit(random *rand.Rand, donor driver.Snapshot) driver.Edit {
	kinds := []driver.EditKind{
		driver.AddNode, driver.AddNode, driver.SetNodeLabel, driver.SetNodeLabel, driver.SetNodeMark, driver.SetNodeMark, driver.ToggleRoot, driver.RemoveNode,
		driver.AddEdge, driver.AddEdge, driver.AddEdge, driver.AddEdge, driver.SetEdgeLabel, driver.SetEdgeLabel, driver.SetEdgeMark, driver.RemoveEdge, driver.RemoveEdge,
	}
	edit := driver.Edit{Kind: kinds[random.IntN(len(kinds))], A: random.IntN(1000), B: random.IntN(1000)}
	if edit.Kind == driver.AddEdge && random.IntN(3) == 0 { // the first node becomes a hub
		*[]*int{&edit.A, &edit.B}[random.IntN(2)] = 0
	}
	if edit.Kind < driver.AddEdge && len(donor.Nodes) > 0 {
		node := donor.Nodes[random.IntN(len(donor.Nodes))]
		edit.Label, edit.Mark = node.Label, node.Mark
	} else if edit.Kind >= driver.AddEdge && len(donor.Edges) > 0 {
		edge := donor.Edges[random.IntN(len(donor.Edges))]
		edit.Label, edit.Mark = edge.Label, edge.Mark
	}
	if random.IntN(8) == 0 {
		edit.Mark = ir.Mark(random.IntN(int(ir.Blue) + 1))
	}
	return edit
}
