// Command driver runs the jobs on its standard input for the viewer's tests,
// which add a file with the variable programs. Each job runs once plainly and
// once recorded, and a witness notes the recorded run without the recorder's help.
package main

import (
	"context"
	"encoding/gob"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/picture/record"
)

type graph = gp.Graph[gp.List]

type job struct {
	Program     int
	Path        string
	From, Limit int
	MaxSteps    int64
	Long        bool
}

type result struct {
	Recording   *record.Recording
	Untested    *record.Recording
	Frames      []string
	Plain       string
	PlainError  string
	TracedError string
	Profile     gp.Profile
}

func main() {
	var jobs []job
	if err := gob.NewDecoder(os.Stdin).Decode(&jobs); err != nil {
		log.Fatal(err)
	}
	results := make([]result, len(jobs))
	for i, j := range jobs {
		g, err := graphio.ReadFile(j.Path)
		if err != nil {
			log.Fatal(err)
		}
		r, run, plain, limit := &results[i], programs[j.Program], g.Clone(), gp.MaxSteps(j.MaxSteps)
		if !j.Long {
			r.Untested = untested(run, g.Clone(), limit)
		}
		r.PlainError = fmt.Sprint(run(context.Background(), plain, limit))
		recorder, w := record.New(g, record.Options[gp.List]{From: j.From, Steps: j.Limit}), &witness{g: g, long: j.Long}
		r.TracedError = fmt.Sprint(run(context.Background(), g, limit, recorder.Option(), gp.WithProfile(&r.Profile),
			func(s *rt.Settings) { s.Observers = append(s.Observers, w) }))
		r.Recording, r.Frames, r.Plain = recorder.Recording(), w.frames, describe(plain)
	}
	if err := gob.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}

// untested records a run whose program offers no tests.
func untested(run func(context.Context, *graph, ...gp.Option) error, g *graph, limit gp.Option) *record.Recording {
	recorder := record.New(g, record.Options[gp.List]{})
	withdraw := func(s *rt.Settings) { s.Observers = append(s.Observers, &withdrawer{witness{g: g, long: true}}) }
	_ = run(context.Background(), g, limit, withdraw, recorder.Option())
	return recorder.Recording()
}

type withdrawer struct{ witness }

func (w *withdrawer) Call(int, int) { (*rt.Sealed[gp.List])(w.g).Open().Offer() }

func describe(g *graph) string {
	var lines []string
	for n := range g.Nodes() {
		line := fmt.Sprintf("node %d: %v, %v", g.NodeID(n), g.NodeLabel(n), g.NodeMark(n))
		if g.IsRoot(n) {
			line += ", root"
		}
		lines = append(lines, line)
	}
	for e := range g.Edges() {
		lines = append(lines, fmt.Sprintf("edge %d (%d → %d): %v, %v", g.EdgeID(e), g.NodeID(g.Source(e)), g.NodeID(g.Target(e)), g.EdgeLabel(e), g.EdgeMark(e)))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// witness describes the graph at the start and the end and, unless the run is
// long, after each rule applied and each rollback that undoes one.
type witness struct {
	g       *graph
	long    bool
	frames  []string
	applied int
	scopes  []int
}

func (w *witness) look() { w.frames = append(w.frames, describe(w.g)) }

func (w *witness) Start(string)                    { w.look() }
func (w *witness) Finish(error)                    { w.look() }
func (w *witness) Call(int, int)                   {}
func (w *witness) Miss(int)                        {}
func (w *witness) Match(int, []rt.Node, []rt.Edge) {}
func (w *witness) Reach(int)                       {}
func (w *witness) Begin(int)                       { w.scopes = append(w.scopes, w.applied) }
func (w *witness) Commit()                         { w.scopes = w.scopes[:len(w.scopes)-1] }

func (w *witness) Applied([]rt.Node, []rt.Edge) {
	if w.applied++; !w.long {
		w.look()
	}
}

func (w *witness) Rollback() {
	if before := w.scopes[len(w.scopes)-1]; w.applied > before && !w.long {
		w.applied = before
		w.look()
	}
	w.Commit()
}
