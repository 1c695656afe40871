package difftest

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Checker runs trials, and counts what they covered.
type Checker struct {
	Toolchain
	Tally
	Hasty bool // do not look for the trial that has broken a build
}

// Tally counts runs, leaving out repeats with another build of the program.
type Tally struct {
	Fused       int // programs, not runs
	CallsGo     int // programs
	Runs        int
	OverStructs int // applied a rule to labels of a Go type
	Active      int // applied a rule
	Finished    int // gave a graph or failed
	Searches    int // replayed
	Enumerated  int // were also looked for among all results
	CutRounds   int // raised an error in a fused round, which was then not written
	Abandoned   int // took the interpreter too long
	Beyond      int // applied a rule, in a program that goes beyond GP 2
	Resumed     int // were of a live program
	Queries     int // were of a query that had a match
	LiveChanges int // matches that live queries were seen to gain or lose
}

// bench is a trial with its compiled programs.
type bench struct {
	*Executable
	programs        []*ir.Program
	observed, twins []int // the units of each program
}

// Check gives the first failure of each trial that has one. If the trials do
// not build, it gives one that is to blame, or all.
func (c *Checker) Check(ctx context.Context, trials []*Trial) []*Failure {
	executable, benches, err := c.prepare(ctx, trials)
	if err != nil {
		if half := len(trials) / 2; half > 0 && !c.Hasty {
			for _, part := range [][]*Trial{trials[:half], trials[half:]} {
				if failures := c.Check(ctx, part); len(failures) > 0 {
					return failures
				}
			}
		}
		failure := &Failure{Trial{Seed: trials[0].Seed}, err.Error()}
		for _, trial := range trials {
			failure.Subjects = append(failure.Subjects, trial.Subjects...)
		}
		return []*Failure{failure}
	}
	defer executable.Close()
	var failures []*Failure
	for i, trial := range trials {
		abandoned := c.Abandoned
		for _, job := range trial.Jobs {
			if err := c.checkJob(benches[i], job); err != nil {
				failures = append(failures, &Failure{Trial{trial.Seed, trial.Subjects, []driver.Job{job}}, err.Error()})
				break
			}
			if c.Abandoned > abandoned+1 {
				break
			}
		}
	}
	return failures
}

func (c *Checker) prepare(ctx context.Context, trials []*Trial) (*Executable, []bench, error) {
	var units []Unit
	benches := make([]bench, len(trials))
	for i, trial := range trials {
		b := &benches[i]
		twinned, indexed := make([]bool, len(trial.Subjects)), false
		for i, subject := range trial.Subjects {
			program, err := ir.Decode(subject.IR)
			if err != nil {
				return nil, nil, err
			}
			planned := compiler.Plan(program, subject.Off)
			if len(planned.Nests) > 0 {
				c.Fused++
			}
			if callsGo(program) {
				c.CallsGo++
			}
			b.programs, twinned[i] = append(b.programs, program), len(planned.Nests) > 0 || trial.Seed%8 == 0
			indexed = indexed || len(planned.Lookups)+len(planned.EdgeKinds) > 0
		}
		for i, subject := range trial.Subjects {
			observed, twin := subject.Off|plan.Fuse, subject.Off
			if subject.ObserveFused {
				observed, twin = twin, observed
			}
			b.observed, units = append(b.observed, len(units)), append(units, Unit{b.programs[i], observed, true, subject.Family})
			// The order of an index depends on who has used it, so twins must share theirs alike.
			if twinned[i] || indexed && slices.Contains(twinned, true) {
				units = append(units, Unit{b.programs[i], twin, false, subject.Family})
			}
			b.twins = append(b.twins, len(units)-1)
		}
	}
	executable, err := c.Build(ctx, units)
	for i := range benches {
		benches[i].Executable = executable
	}
	return executable, benches, err
}

// fuses says whether a twin would show more than that being observable changes
// nothing, for which a sample is enough.
func fuses(program *ir.Program, off plan.Passes) bool {
	return len(compiler.Plan(program, off).Nests) > 0
}

func callsGo(program *ir.Program) (calls bool) {
	program.Walk(ir.Visitor{Expr: func(e *ir.Expr) { calls = calls || e.Kind == ir.CallExpr }})
	return calls
}

func (b bench) do(job driver.Job, units []int, adjust func(i int, run *driver.Run)) driver.Report {
	job.Runs = slices.Clone(job.Runs)
	for i := range job.Runs {
		job.Runs[i].Program = units[job.Runs[i].Program]
		adjust(i, &job.Runs[i])
	}
	return b.Do(job)
}

// checkJob checks an observed run, and then that unobserved ones are the same.
func (c *Checker) checkJob(b bench, job driver.Job) error {
	observed := b.do(job, b.observed, func(i int, run *driver.Run) {
		run.Observed, run.Traced = true, len(job.Input.Edges)%3 == 0
	})
	if observed.Crash != "" {
		return errors.New("observed: " + observed.Crash)
	}
	job.Runs = job.Runs[:len(observed.Results)]
	for i, result := range observed.Results {
		before := result.Before
		if len(before.Nodes)+len(before.Edges) > maxItems {
			job.Runs = job.Runs[:i]
			break
		}
		if err := c.checkRun(b.ctx, b.programs[job.Runs[i].Program], before, job.Runs[i], result); err != nil {
			return fmt.Errorf("run %d: %w", i, err)
		}
	}
	for twin, units := range [][]int{b.observed, b.twins} {
		// One of the two does without a step limit, but not once a run has been
		// stopped: the graph may then differ, and the next run may not end.
		limited := (twin+len(job.Input.Edges))%2 == 0
		plain := b.do(job, units, func(i int, run *driver.Run) {
			if limited = limited || !finished(observed.Results[i]); !limited {
				run.MaxSteps = 0
			}
		})
		if err := c.sameReport(b, job, plain, observed); err != nil {
			return fmt.Errorf("unobserved (twin %d): %w", twin, err)
		}
	}
	return nil
}

// maxItems ends a job whose graph has grown too large to search plainly.
const maxItems = 600

func (c *Checker) sameReport(b bench, job driver.Job, got, want driver.Report) error {
	if got.Crash != "" {
		return errors.New(got.Crash)
	}
	for i, plain := range got.Results {
		observed, run := want.Results[i], job.Runs[i]
		raised := !finished(plain) && plain.Err != interp.ErrMaxSteps.Error()
		// A run-time error leaves a fused loop's last rounds uncounted.
		counted := plain.Steps == observed.Steps || raised && plain.Steps < observed.Steps
		switch agree := counted && plain.Err == observed.Err && reflect.DeepEqual(plain.Returns, observed.Returns) && len(plain.Matches) == len(observed.Matches); {
		case agree && reflect.DeepEqual(plain.Graph, observed.Graph):
		case agree && raised && !run.AllOrNothing:
			c.CutRounds++ // and later runs start from another graph
			return inLastRound(b.ctx, b.programs[run.Program], observed.Before, run, observed, plain.Graph)
		default:
			return fmt.Errorf("run %d differs from the observed one:\n got %q after %d steps, %v\nwant %q after %d steps, %v",
				i, plain.Err, plain.Steps, plain.Graph.Graph(), observed.Err, observed.Steps, observed.Graph.Graph())
		}
	}
	return nil
}

func (c *Checker) checkRun(ctx context.Context, program *ir.Program, before driver.Snapshot, run driver.Run, result driver.Result) error {
	ctx = randprog.WithFuel(ctx, fuel)
	c.LiveChanges += result.LiveChanges
	if program.Query {
		c.Queries += min(1, len(result.Matches))
		return c.unlessAbandoned(checkQuery(ctx, program, run, result))
	}
	if c.Runs++; result.Resumed {
		c.Resumed++
	}
	c.Searches += len(result.Events)
	if slices.ContainsFunc(result.Events, func(e driver.Event) bool { return e.Applied }) {
		if c.Active++; usercode.Of(program) != usercode.Lists {
			c.OverStructs++
		}
		c.Beyond += min(1, len(program.BeyondGP2()))
	}
	if finished(result) {
		c.Finished++
	}
	if run.AllOrNothing && result.Err != "" && !untouched(before, result.Graph) {
		return fmt.Errorf("AllOrNothing leaves %v", result.Graph.Graph())
	}
	err := replay(ctx, program, before, run, result, nil)
	if err == nil && len(before.Nodes) <= 5 && result.Err != interp.ErrMaxSteps.Error() {
		err = c.amongAll(ctx, program, before.Graph(), result)
	}
	return c.unlessAbandoned(err)
}

// fuel is how many candidates the interpreter may look at for one run.
const fuel = 3_000_000

func (c *Checker) unlessAbandoned(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		c.Abandoned++
		return nil
	}
	return err
}

func finished(result driver.Result) bool {
	return result.Err == "" || result.Err == interp.ErrFail.Error()
}

func untouched(before, after driver.Snapshot) bool {
	sameHandles := func(places []driver.Place) bool {
		for i, place := range places {
			if place.Origin != i {
				return false
			}
		}
		return true
	}
	return reflect.DeepEqual(before.Nodes, after.Nodes) && reflect.DeepEqual(before.Edges, after.Edges) &&
		sameHandles(after.NodePlaces) && sameHandles(after.EdgePlaces)
}

// amongAll does not rest on what the observer was told.
func (c *Checker) amongAll(ctx context.Context, program *ir.Program, input *interp.Graph, result driver.Result) error {
	all, err := interp.All(ctx, program, input, interp.Limits{MaxGraphs: 100, MaxItems: 2000})
	if errors.Is(err, interp.ErrIdentities) {
		return nil
	} else if err != nil || all.Limit != "" {
		return err
	}
	c.Enumerated++
	if result.Err == "" && all.Has(result.Graph.Graph()) || result.Err == interp.ErrFail.Error() && all.CanFail ||
		slices.ContainsFunc(all.Errors, func(e *interp.RuleError) bool { return e.Error() == result.Err }) {
		return nil
	}
	return fmt.Errorf("%q with %v is not among %+v", result.Err, result.Graph.Graph(), all)
}
