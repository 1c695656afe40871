package viewer

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/draw"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/testkit/conformance"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

var allCases = flag.Bool("all-cases", false, "check the page against every conformance case about rules, not a quarter of them")

// job and result are those of testdata/driver.
type job struct {
	name, program, host string

	Program     int
	Path        string
	From, Limit int
	MaxSteps    int64
	Long        bool
}

type result struct {
	Recording   *record.Recording
	Untested    *record.Recording // of the run as code from the first release reports it
	Frames      []string          // the graph at the start, after each change and at the end
	Plain       string            // the final graph of a run that was not recorded
	PlainError  string
	TracedError string
	Profile     gp.Profile
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// gridHost gives a grid of grey nodes with weighted edges. The first may be a root.
func gridHost(width, height int, root string) string {
	var nodes, edges strings.Builder
	for n := range width * height {
		fmt.Fprintf(&nodes, "(%d%s, empty # grey)", n, root)
		root = ""
		if n%width > 0 {
			fmt.Fprintf(&edges, "(%d, %d, %d, %d)", 2*n, n-1, n, n*7%10)
		}
		if n >= width {
			fmt.Fprintf(&edges, "(%d, %d, %d, %d)", 2*n+1, n-width, n, n*3%10)
		}
	}
	return "[" + nodes.String() + "|" + edges.String() + "]"
}

func jobs() []job {
	file := map[string]string{}
	for _, f := range must(txtar.ParseFile("testdata/runs.txtar")).Files {
		file[f.Name] = string(f.Data)
	}
	paper := func(name string) string {
		return string(must(os.ReadFile("../../../testdata/programs/" + name + ".gp2")))
	}
	all := []job{
		{name: "dag", program: paper("is-dag"), host: file["dag.host"]},
		{name: "cycle", program: paper("is-dag"), host: file["cycle.host"]},
		{name: "cut off", program: paper("is-dag"), host: file["dag.host"], MaxSteps: 5},
		{name: "huge", program: paper("is-dag"), host: gridHost(50, 41, ""), Long: true},
		{name: "reduction", program: paper("is-bin-dag"), host: file["dag.host"]},
		{name: "paths", program: paper("bellman-ford"), host: gridHost(3, 2, "(R)")},
		{name: "long", program: paper("bellman-ford"), host: gridHost(25, 20, "(R)"), MaxSteps: 110_000, Long: true},
		{name: "growth", program: paper("naive/sierpinski"), host: file["generations.host"]},
		{name: "misses", program: file["misses.gp2"], host: file["misses.host"]},
		{name: "raises", program: file["raises.gp2"], host: "[ (0, 1) (1, 0) | ]"},
		{name: "undo", program: file["undo.gp2"], host: file["cycle.host"]},
		{name: "churn", program: file["churn.gp2"], host: file["dag.host"], MaxSteps: 400},
		{name: "limit", program: file["undo.gp2"], host: file["cycle.host"], Limit: 3},
		{name: "from", program: file["undo.gp2"], host: file["cycle.host"], From: 3},
		{name: "from beyond", program: file["undo.gp2"], host: file["cycle.host"], From: 1000},
	}
	for i, c := range must(conformance.Load("../../../testdata/conformance")) {
		// The search for near misses knows nothing of control.
		aboutRules := !strings.HasPrefix(c.Name, "syntax") && !strings.HasPrefix(c.Name, "control")
		if aboutRules && c.Want != conformance.StaticError && c.Want != conformance.InputError && (*allCases || i%4 == 0) {
			all = append(all, job{name: c.Name, program: string(c.Program), host: string(c.Input)})
		}
	}
	return all
}

// recordAll compiles every job's program into one driver, and runs the jobs.
func recordAll(t *testing.T, jobs []job) map[string]result {
	dir := t.TempDir()
	write := func(name string, content []byte) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	var programs []*ir.Program
	known, table := map[string]int{}, ""
	for i := range jobs {
		j := &jobs[i]
		if _, ok := known[j.program]; !ok {
			p := must(syntax.Parse("program.gp2", []byte(j.program)))
			p.Name, p.Observable = fmt.Sprint("Main", len(programs)), true
			known[j.program], programs, table = len(programs), append(programs, p), table+p.Name+"Context,"
		}
		j.Program, j.Path = known[j.program], write(fmt.Sprint(i, ".host"), []byte(j.host))
		if j.MaxSteps == 0 {
			j.MaxSteps = 1_000_000
		}
	}
	source := must(compiler.Source(programs, compiler.Options{Package: "main", Path: "main"}))
	source = append(source, "\nvar programs = []func(context.Context, *graph, ...gp.Option) error{"+table+"}\n"...)
	overlay := map[string]map[string]string{"Replace": {must(filepath.Abs("testdata/driver/programs.go")): write("programs.go", source)}}
	cmd := exec.Command("go", "run", "-gcflags=-N -l -dwarf=false", "-overlay", write("overlay.json", must(json.Marshal(overlay))), "./testdata/driver")
	var input, output, complaints bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = &input, &output, &complaints
	if err := gob.NewEncoder(&input).Encode(jobs); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Run(); err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	var results []result
	if err := gob.NewDecoder(&output).Decode(&results); err != nil {
		t.Fatal(err)
	}
	named := map[string]result{}
	for i, r := range results {
		named[jobs[i].name] = r
	}
	return named
}

func TestRuns(t *testing.T) {
	all := jobs()
	runs := recordAll(t, all)
	t.Run("tracing changes no choice", func(t *testing.T) {
		for name, r := range runs {
			if r.PlainError != r.TracedError || r.Recording.Outcome != record.Stopped && r.Plain != r.Frames[len(r.Frames)-1] {
				t.Errorf("%s: the plain run gave %s\n%s\nand the traced one %s\n%s", name, r.PlainError, r.Plain, r.TracedError, r.Frames[len(r.Frames)-1])
			}
		}
	})
	t.Run("the nearest attempt is a match just where the run found one", func(t *testing.T) {
		for name, r := range runs {
			if err := driver.CheckReasons(r.Recording); err != nil || len(r.Recording.Surveys) == 0 && len(r.Recording.Events) > 2 {
				t.Errorf("%s: %v, with %d surveys", name, err, len(r.Recording.Surveys))
			}
		}
	})
	t.Run("a long run has a small page", func(t *testing.T) {
		var page bytes.Buffer
		if err := Write(&page, runs["long"].Recording, ""); err != nil || page.Len() > 2<<20 {
			t.Errorf("%d bytes, %v", page.Len(), err)
		}
		t.Log(page.Len(), "bytes")
	})
	t.Run("no two items have one place at once", func(t *testing.T) {
		for name, r := range runs {
			checkSeating(t, name, r.Recording)
		}
	})
	t.Run("seats are reused", func(t *testing.T) {
		churn := runs["churn"].Recording
		if seats := len(seatingOf(churn).Nodes); len(churn.Items) < 400 || seats > 22 {
			t.Errorf("%d items, of which at most 7 nodes at once, take %d seats", len(churn.Items), seats)
		}
	})
	t.Run("browser", func(t *testing.T) { testInBrowser(t, all, runs) })
}

func seatingOf(r *record.Recording) *seating { return planSeating(r, make([]labelData, len(r.Labels))) }

func checkSeating(t *testing.T, name string, r *record.Recording) {
	type spot struct {
		node  bool
		place int
	}
	plan, holders := seatingOf(r), map[spot]record.ItemID{}
	if len(plan.Nodes) > draw.MaxNodes {
		t.Errorf("%s: %d seats", name, len(plan.Nodes))
	}
	for event, list := range changes(r) {
		for _, present := range []bool{false, true} {
			for _, c := range list {
				at := spot{r.Items[c.Item].IsNode(), plan.places[c.Item]}
				if at.place < 0 || c.State.Present != present {
					continue
				}
				if holder, taken := holders[at]; taken && holder != c.Item {
					t.Fatalf("%s: after event %d, items %d and %d share %v", name, event, holder, c.Item, at)
				}
				if holders[at] = c.Item; !present {
					delete(holders, at)
				}
			}
		}
	}
}
