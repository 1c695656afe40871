package difftest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Trial is a few programs, and jobs that run them in turn on shared graphs.
type Trial struct {
	Seed     uint64
	Subjects []Subject
	Jobs     []driver.Job // their runs index Subjects
}

// Subject is a program under trial. It is compiled as observable, and has a
// twin that is not, and differs in having or lacking [plan.Fuse].
type Subject struct {
	IR           string           // as ir.Encode gives it, since not every program has a GP 2 text
	Text         string           // for people
	Family       *usercode.Family // if it is to run on labels other than lists, or may call functions
	Off          plan.Passes
	ObserveFused bool
}

// With gives the subject with another program, or an error if that is illegal.
// A program in GP 2 is taken as its text reads, so that a failure can become a
// language case.
func (s Subject) With(program *ir.Program) (Subject, error) {
	s.Text = syntax.Print(program)
	if labels := program.Labels; labels != ir.CustomLabels && len(syntax.Unprintable(program))+len(program.BeyondGP2())+len(program.Params) == 0 {
		parsed, err := syntax.Parse("program.gp2", []byte(s.Text))
		if err != nil {
			return s, err
		}
		parsed.Labels, parsed.Live, program = labels, program.Live, parsed
	}
	s.IR = ir.Encode(program)
	return s, check.Program(program).Err()
}

// families are those of the trials, by seed. The rest are plain GP 2.
var families = [...]*usercode.Family{1: usercode.Items, 3: usercode.Links, 4: usercode.Lists, 6: usercode.Items}

// AsShipped says whether to build the trial as users do: optimised, and with
// unchecked columns. That takes longer, so it is mostly for fused loops, which
// hold those columns.
func (t *Trial) AsShipped() bool {
	return t.Seed%16 == 1 || t.Seed%4 >= 2 && slices.ContainsFunc(t.Subjects, func(s Subject) bool {
		program, err := ir.Decode(s.IR)
		return err == nil && fuses(program, s.Off)
	})
}

// jobsPerTrial is high because a job costs far less than compiling a program.
const jobsPerTrial = 30

// NewTrial makes the trial of a seed, with two programs. Some are mutants of
// the given texts or, with onlyMutants, all are.
func NewTrial(seed uint64, texts []string, onlyMutants bool) (*Trial, error) {
	random := rand.New(rand.NewPCG(seed, 0))
	trial := &Trial{Seed: seed}
	family := families[seed%uint64(len(families))]
	var programs []*ir.Program
	for i := range 2 {
		program, err := trial.nextProgram(random, family, texts, onlyMutants || seed%5 == 0)
		if err != nil {
			return nil, err
		}
		subject, err := Subject{Family: family}.With(program)
		if err != nil {
			return nil, fmt.Errorf("seed %d: %w", seed, err)
		}
		subject.ObserveFused, subject.Off = random.IntN(2) == 0, passesOff(2*seed+uint64(i))
		programs, trial.Subjects = append(programs, program), append(trial.Subjects, subject)
	}
	for i := range jobsPerTrial {
		trial.Jobs = append(trial.Jobs, newJob(random, programs, i%len(programs)))
	}
	return trial, nil
}

// passesOff has each pass off in turn, then all, in a third of the turns.
func passesOff(turn uint64) (set plan.Passes) {
	passes := plan.AllPasses()
	for j, pass := range passes {
		if off := int(turn / 3 % uint64(len(passes)+1)); turn%3 == 0 && (off == j || off == len(passes)) && pass != plan.Fuse {
			set |= pass
		}
	}
	return set
}

func (t *Trial) nextProgram(random *rand.Rand, family *usercode.Family, texts []string, onlyMutants bool) (*ir.Program, error) {
	styles := []randprog.Style{randprog.Control, randprog.Labels, randprog.Worklist, randprog.Worklist, randprog.Walk, randprog.Walk, randprog.Keys}
	for {
		var program *ir.Program
		var err error
		switch roll := random.IntN(len(styles) + 1); {
		case len(t.Subjects) > 0 && random.IntN(4) == 0:
			program, err = ir.Decode(t.Subjects[0].IR) // shares its marks, but may read other buckets
		case roll < len(styles) && !onlyMutants:
			return randprog.ProgramOver(random, styles[roll], family), nil
		default:
			program, err = syntax.Parse("program.gp2", []byte(texts[random.IntN(len(texts))]))
		}
		switch {
		case err != nil:
			return nil, err
		case family == nil:
			randprog.Mutate(random, program)
			return program, nil
		case randprog.MutateOver(random, program, family):
			return program, nil
		}
	}
}

func newJob(random *rand.Rand, programs []*ir.Program, first int) driver.Job {
	size := []int{random.IntN(4), 2 + random.IntN(4), 5 + random.IntN(10), 20 + random.IntN(20), 20 + random.IntN(80)}[random.IntN(5)]
	g := randprog.Graph(random, programs[first], size)
	job := driver.Job{Input: driver.SnapshotOf(g)}
	for next := first; len(job.Runs) == 0 || len(job.Runs) < 4 && random.IntN(3) == 0; next = random.IntN(len(programs)) {
		run := driver.Run{
			Program: next, MaxSteps: randprog.Steps(programs[next], g),
			AllOrNothing: random.IntN(5) == 0, Cancellable: random.IntN(4) == 0, OnClone: random.IntN(8) == 0,
		}
		if len(job.Runs) > 0 && !randprog.Tame(programs...) {
			break
		}
		if random.IntN(8) == 0 {
			run.MaxSteps = 1 + random.Int64N(min(run.MaxSteps, int64(2*size+1)))
		}
		job.Runs = append(job.Runs, run)
	}
	return job
}

// Failure is a trial that shows a fault. It has at most one job.
type Failure struct {
	Trial
	Reason string
}

// String gives the failure as a txtar archive, like a language case.
func (f *Failure) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "seed %d: %.4000s\n", f.Seed, f.Reason)
	for i, s := range f.Subjects {
		fmt.Fprintf(&text, "program %d: %s, passes off %v\n", i, s.labels(), s.Off)
	}
	for _, job := range f.Jobs {
		for _, run := range job.Runs {
			fmt.Fprintf(&text, "run: %+v\n", run)
		}
	}
	for i, s := range f.Subjects {
		fmt.Fprintf(&text, "-- %s.gp2 --\n%s", strings.TrimSuffix(fmt.Sprint("program.", i), ".0"), s.Text)
	}
	for _, job := range f.Jobs {
		fmt.Fprintf(&text, "-- input.host --\n%v\n", job.Input.Graph())
	}
	return text.String()
}

func (s Subject) labels() string {
	family := cmp.Or(s.Family, usercode.Lists)
	labels := fmt.Sprintf("over %v and %v", family.Node, family.Edge)
	if program, err := ir.Decode(s.IR); err == nil && program.Labels == ir.BlindLabels {
		return "label-blind, " + labels
	}
	return labels
}
