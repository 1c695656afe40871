package trace_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/trace"
	"github.com/gp2go/gp2go/internal/picture/viewer/schedule"
)

type options = trace.Options[schedule.Task]

// deadlock gives two tasks that wait for each other, and so are postponed for ever.
func deadlock() *gp.Graph[schedule.Task] {
	g := gp.NewGraph[schedule.Task]()
	hen, egg := g.AddNode(schedule.Task{Name: "hen", Days: 1}, gp.Unmarked), g.AddNode(schedule.Task{Name: "egg", Days: 1}, gp.Unmarked)
	g.AddEdge(hen, egg, schedule.Task{})
	g.AddEdge(egg, hen, schedule.Task{})
	return g
}

// wantContent looks for texts in the page and in the data packed into it.
func wantContent[L any](t *testing.T, recorded *trace.Trace[L], wanted ...string) {
	t.Helper()
	var page bytes.Buffer
	if err := recorded.WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	packed := regexp.MustCompile(`id="data"[^>]*>([^<]*)`).FindStringSubmatch(page.String())[1]
	data, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if err == nil {
		_, err = page.ReadFrom(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range wanted {
		if !strings.Contains(page.String(), text) {
			t.Errorf("the page lacks %s", text)
		}
	}
}

func TestOptionsReachThePage(t *testing.T) {
	g := deadlock()
	recorded := trace.New(g, options{Title: "hen & egg", From: 10, Limit: 5, Label: func(task schedule.Task) string { return fmt.Sprint("day ", task.Start) }})
	if err := schedule.MainContext(t.Context(), g, recorded.Record(), gp.MaxSteps(40)); !errors.Is(err, gp.ErrMaxSteps) {
		t.Fatalf("the run gave %v", err)
	}
	wantContent(t, recorded, "<h1>hen &amp; egg</h1>", "The first 10 steps", "limit after step 15: the remaining 25 steps",
		`"text":"day 15"`, `"text":"day 40"`, `"error":"step limit reached"`)
}

func TestGrowingLabelsReachTheLimit(t *testing.T) {
	g := deadlock()
	recorded := trace.New(g, options{Limit: 1000, Label: func(task schedule.Task) string { return strings.Repeat("x", task.Start) }})
	if err := schedule.MainContext(t.Context(), g, recorded.Record(), gp.MaxSteps(900)); !errors.Is(err, gp.ErrMaxSteps) {
		t.Fatalf("the run gave %v", err)
	}
	wantContent(t, recorded, "limit after step 447:") // 1 + 2 + ... + 447 is the first sum over 100,100
}

func TestCancelledRunHasAPage(t *testing.T) {
	g := deadlock()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	recorded := trace.New(g, options{Label: func(task schedule.Task) string { cancel(); return task.Name }})
	if err := schedule.MainContext(ctx, g, recorded.Record(), gp.AllOrNothing()); !errors.Is(err, context.Canceled) {
		t.Fatalf("the run gave %v", err)
	}
	wantContent(t, recorded, "<h1>Main</h1>", `"outcome":"stopped"`, `"error":"context canceled"`)
}

func TestEmptyGraphHasAPage(t *testing.T) {
	g := gp.NewGraph[schedule.Task]()
	recorded := trace.New(g, options{})
	if err := schedule.MainContext(t.Context(), g, recorded.Record()); err != nil {
		t.Fatal(err)
	}
	wantContent(t, recorded, `"outcome":"succeeded"`)
}

func TestWhatIsLeftOutIsSaid(t *testing.T) {
	for note, size := range map[string][2]int{
		"The graph is left out":               {2_000_001, 0},
		"3 edges are left out of the picture": {40, 8003},
	} {
		g := gp.NewGraph[schedule.Task]()
		nodes := make([]gp.Node, size[0])
		for i := range nodes {
			nodes[i] = g.AddNode(schedule.Task{}, gp.Unmarked)
		}
		for i := range size[1] {
			g.AddEdge(nodes[i%40], nodes[i/40%40], schedule.Task{})
		}
		recorded := trace.New(g, options{})
		if err := schedule.MainContext(t.Context(), g, recorded.Record()); err != nil {
			t.Fatal(err)
		}
		wantContent(t, recorded, note, `"outcome":"succeeded"`)
	}
}

func TestNoRunIsAnError(t *testing.T) {
	recorded := trace.New(gp.NewGraph[schedule.Task](), options{})
	if recorded.WriteHTML(io.Discard) == nil {
		t.Error("a page was written before any run")
	}
	if err := schedule.MainContext(t.Context(), deadlock(), recorded.Record(), gp.MaxSteps(3)); !errors.Is(err, gp.ErrMaxSteps) {
		t.Fatalf("the run gave %v", err)
	}
	if recorded.WriteHTML(io.Discard) == nil {
		t.Error("a page was written for a run on another graph")
	}
}

func BenchmarkTrace(b *testing.B) {
	for b.Loop() {
		g := deadlock()
		recorded := trace.New(g, options{})
		if err := schedule.MainContext(b.Context(), g, recorded.Record(), gp.MaxSteps(100_000)); !errors.Is(err, gp.ErrMaxSteps) {
			b.Fatal(err)
		}
		if err := recorded.WriteHTML(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}

func TestNodesAndEdgesHaveTheirOwnTexts(t *testing.T) {
	g := deadlock()
	recorded := trace.NewOf(g, trace.OptionsOf[schedule.Task, schedule.Task]{
		Title: "apart", From: 1, Limit: 2,
		NodeLabel: func(task schedule.Task) string { return "the " + task.Name },
		EdgeLabel: func(schedule.Task) string { return "precedes" },
	})
	_ = schedule.MainContext(t.Context(), g, recorded.Record(), gp.MaxSteps(9))
	wantContent(t, recorded, "<h1>apart</h1>", "limit after step 3", `"text":"the hen"`, `"text":"precedes"`)
}
