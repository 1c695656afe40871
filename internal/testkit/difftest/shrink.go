package difftest

import (
	"context"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

// Shrink looks for a smaller failure, in at most the given number of rounds,
// each of which takes a build or two.
func (t Toolchain) Shrink(ctx context.Context, failure *Failure, rounds int) *Failure {
	c := &Checker{Toolchain: t}
	failure = c.shrinkJob(ctx, failure)
	for range rounds {
		candidates := simplerTrials(failure.Trial)
		if len(candidates) == 0 {
			break
		}
		failures := c.Check(ctx, candidates)
		if len(failures) == 0 {
			break
		}
		failure = failures[0]
	}
	return c.shrinkJob(ctx, failure)
}

func (c *Checker) shrinkJob(ctx context.Context, failure *Failure) *Failure {
	if len(failure.Jobs) == 0 {
		return failure
	}
	executable, benches, err := c.prepare(ctx, []*Trial{&failure.Trial})
	if err != nil {
		return failure
	}
	defer executable.Close()
	job, reason := failure.Jobs[0], failure.Reason
	for progress := true; progress && ctx.Err() == nil; {
		progress = false
		for i := 0; ; i++ {
			smaller, exists := smallerJob(job, i)
			if !exists {
				break
			}
			if err := c.checkJob(benches[0], smaller); err != nil && ctx.Err() == nil {
				job, reason, progress = smaller, err.Error(), true
				i--
			}
		}
	}
	return &Failure{Trial{failure.Seed, failure.Subjects, []driver.Job{job}}, reason}
}

// smallerJob leaves out the i-th of the job's runs, edits, nodes and edges.
func smallerJob(job driver.Job, i int) (smaller driver.Job, exists bool) {
	if len(job.Runs) > 1 {
		if i < len(job.Runs) {
			job.Runs = slices.Delete(slices.Clone(job.Runs), i, i+1)
			return job, true
		}
		i -= len(job.Runs)
	}
	for r, run := range job.Runs {
		if i < len(run.Edits) {
			job.Runs = slices.Clone(job.Runs)
			job.Runs[r].Edits = slices.Delete(slices.Clone(run.Edits), i, i+1)
			return job, true
		}
		i -= len(run.Edits)
	}
	nodes, edges := slices.Clone(job.Input.Nodes), slices.Clone(job.Input.Edges)
	switch e := i - len(nodes); {
	case e >= len(edges):
		return job, false
	case e >= 0:
		edges = slices.Delete(edges, e, e+1)
	default:
		nodes = slices.Delete(nodes, i, i+1)
		edges = slices.DeleteFunc(edges, func(edge interp.Edge) bool { return edge.Source == i || edge.Target == i })
		for j := range edges {
			for _, end := range []*int{&edges[j].Source, &edges[j].Target} {
				if *end > i {
					*end--
				}
			}
		}
	}
	job.Input = driver.Snapshot{Nodes: nodes, Edges: edges}
	return job, true
}

// simplerTrials gives the shortest few of the trials one step simpler.
func simplerTrials(trial Trial) (simpler []*Trial) {
	for i, subject := range trial.Subjects {
		used := len(trial.Jobs) == 0 || slices.ContainsFunc(trial.Jobs[0].Runs, func(run driver.Run) bool { return run.Program == i })
		if len(trial.Subjects) > 1 && (len(trial.Jobs) == 0 || !used) {
			simpler = append(simpler, without(trial, i))
		}
		for step := 0; used; step++ {
			program, err := ir.Decode(subject.IR)
			if err != nil || !randprog.Simplify(program, step) {
				break
			}
			if changed, err := subject.With(program); err == nil && len(changed.Text) < len(subject.Text) {
				simpler = append(simpler, &Trial{trial.Seed, slices.Replace(slices.Clone(trial.Subjects), i, i+1, changed), trial.Jobs})
			}
		}
	}
	length := func(t *Trial) (total int) {
		for _, subject := range t.Subjects {
			total += len(subject.Text)
		}
		return total
	}
	slices.SortStableFunc(simpler, func(a, b *Trial) int { return length(a) - length(b) })
	simpler = slices.CompactFunc(simpler, func(a, b *Trial) bool { return slices.Equal(a.Subjects, b.Subjects) })
	return simpler[:min(len(simpler), 24)]
}

func without(trial Trial, subject int) *Trial {
	trial.Subjects = slices.Delete(slices.Clone(trial.Subjects), subject, subject+1)
	if len(trial.Jobs) > 0 {
		runs := slices.Clone(trial.Jobs[0].Runs)
		for i := range runs {
			if runs[i].Program > subject {
				runs[i].Program--
			}
		}
		trial.Jobs = []driver.Job{{Input: trial.Jobs[0].Input, Runs: runs, MaxItems: trial.Jobs[0].MaxItems}}
	}
	return &trial
}
