package difftest_test

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

// longSearches never match on a [twoSided] graph, or never end.
var longSearches = []string{
	`Main = pentagon
	pentagon() [ (a,0) (b,0) (c,0) (d,0) (e,0) | (p,a,b,0) (q,b,c,0) (r,c,d,0) (s,d,e,0) (t,e,a,0) ]
	=> [ (a,1) (b,0) (c,0) (d,0) (e,0) | (p,a,b,0) (q,b,c,0) (r,c,d,0) (s,d,e,0) (t,e,a,0) ] interface = {a,b,c,d,e}`,
	`Main = pick; far!
	pick() [ (a,0) | ] => [ (a(R),0) | ] interface = {a}
	far() [ (a(R),0) (b,0) (c,0) (d,1) | (p,a,b,0) (q,b,c,0) (r,c,d,0) ]
	=> [ (a(R),0) (b,0) (c,0) (d,2) | (p,a,b,0) (q,b,c,0) (r,c,d,0) ] interface = {a,b,c,d}`,
	`Main = pick!; three
	pick() [ (a,0) | ] => [ (a(R),0) | ] interface = {a}
	three(i, j, k: int) [ (a(R),i) (b(R),j) (c(R),k) | ] => [ (a(R),i) (b(R),j) (c(R),1) | ] interface = {a,b,c} where i+j+k > 0`,
	`Main = triangle!
	triangle() [ (a,0) (b,0) (c,0) | (p(B),a,b,0) (q(B),b,c,0) ] => [ (a,1) (b,0) (c,0) | (p(B),a,b,0) (q(B),b,c,0) ]
	interface = {a,b,c} where edge(c,a)`,
	`Main = pick; count!
	pick() [ (a,0) | ] => [ (a(R),0) | ] interface = {a}
	count(i: int) [ (a(R),i) | ] => [ (a(R),i+1) | ] interface = {a}`,
}

// slowSteps never end, and each of their rules could take any time: over a long
// string or list, or in an edge test at two hubs.
var slowSteps = []string{
	slowStep(`r(i: int; s: string) [ (a(R),i:s) | ] => [ (a(R),i+length(s):s) | ] interface = {a}`),
	slowStep(`r(i: int; s: string) [ (a(R),i:s) | ] => [ (a(R),i+1:s."") | ] interface = {a}`),
	slowStep(`r(i: int; x: list) [ (a(R),i:x) | ] => [ (a(R),i+1:x) | ] interface = {a}`),
	slowStep(`r(i: int; s: string) [ (a(R),i:s) | ] => [ (a(R),i:s) | ] interface = {a} where not edge(a,a)`),
	slowStep(`r(s: string) [ (a,1:s) (b(R),1:s) | ] => [ (a,1:s) (b(R),1:s) | ] interface = {a,b}`),
}

func slowStep(rule string) string {
	return `Main = pick; r!
	pick() [ (a,0) (b,0) | ] => [ (a(R),1:"s") (b,1:"s") | ] interface = {a,b}
	` + rule
}

// limitJob is the job of testdata/limit.
type limitJob struct {
	Input    driver.Snapshot
	Program  int
	MaxSteps int64
	Slow     bool
}

// twoSided has every edge between two halves, both ways, and so no odd cycle. Its
// degrees are too low for a hub.
func twoSided() (s driver.Snapshot) {
	const side = 10
	zero := interp.List{interp.IntAtom(0)}
	for n := range 2 * side {
		s.Nodes = append(s.Nodes, interp.Node{ID: int64(n), Label: zero})
		for m := range side {
			s.Edges = append(s.Edges, interp.Edge{ID: int64(len(s.Edges)), Source: n, Target: m + side*(1-n/side), Label: zero})
		}
	}
	return s
}

// withTicks makes every loop of the source call tick; see testdata/limit.
func withTicks(t *testing.T, source []byte) []byte {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	type insertion struct {
		at   token.Pos
		text string
	}
	var insertions []insertion
	scan := ""
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if scan = "scanLoop"; strings.HasPrefix(n.Name.Name, "fused") {
				scan = "fusedScanLoop"
			}
		case *ast.RangeStmt:
			if bytes.Contains(source[files.Position(n.X.Pos()).Offset:files.Position(n.X.End()).Offset], []byte("Roots")) {
				insertions = append(insertions, insertion{n.Body.Lbrace + 1, "tick(rootLoop);"})
			}
		case *ast.ForStmt:
			if n.Post == nil {
				insertions = append(insertions, insertion{n.Body.Lbrace + 1, "tick(roundLoop);"})
			} else {
				insertions = append(insertions, insertion{n.Post.Pos(), "func() {"}, insertion{n.Post.End(), "; tick(" + scan + ") }()"})
			}
		}
		return true
	})
	slices.SortFunc(insertions, func(a, b insertion) int { return cmp.Compare(a.at, b.at) })
	var ticking []byte
	done := 0
	for _, i := range insertions {
		at := files.Position(i.at).Offset
		ticking, done = append(append(ticking, source[done:at]...), i.text...), at
	}
	return append(ticking, source[done:]...)
}

func limitTrials(t *testing.T) (all []*ir.Program, jobs []limitJob) {
	parse := func(text string) *ir.Program {
		program, err := syntax.Parse("program.gp2", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		program.Name = "P" + strconv.Itoa(len(all))
		all = append(all, program)
		return program
	}
	addJob := func(input driver.Snapshot, steps int64) {
		jobs = append(jobs, limitJob{Input: input, Program: len(all) - 1, MaxSteps: steps})
	}
	for _, text := range slices.Concat(longSearches, slowSteps) {
		parse(text)
		addJob(twoSided(), 1<<40)
		jobs[len(jobs)-1].Slow = slices.Contains(slowSteps, text)
	}
	texts := realPrograms(t)
	styles := []randprog.Style{randprog.Control, randprog.Labels, randprog.Worklist, randprog.Walk}
	for i := range uint64(*programs / 2) {
		random := rand.New(rand.NewPCG(*seed+i, 1))
		var program *ir.Program
		if style := int(i) % (len(styles) + 2); style < len(styles) {
			program = parse(syntax.Print(randprog.Program(random, styles[style])))
		} else {
			program = parse(texts[random.IntN(len(texts))])
			randprog.Mutate(random, program)
		}
		for range 8 {
			g := randprog.Graph(random, program, 10+random.IntN(90))
			addJob(driver.SnapshotOf(g), randprog.Steps(program, g))
		}
	}
	return all, jobs
}

func TestACancelledRunStopsAtOnce(t *testing.T) {
	const module = "github.com/gp2go/gp2go/internal/testkit/difftest/limit"
	all, jobs := limitTrials(t)
	source, err := compiler.Source(all, compiler.Options{Package: "main", Path: module, Taken: []string{"tick", "roundLoop", "scanLoop", "fusedScanLoop", "rootLoop"}})
	if err != nil {
		t.Fatal(err)
	}
	source = append(withTicks(t, source), "\nvar programs = []func(context.Context, *gp.Graph[gp.List], ...gp.Option) error{\n"...)
	for _, program := range all {
		source = fmt.Appendf(source, "%sContext,\n", program.Name)
	}
	root, err := filepath.Abs("../../..")
	dir := t.TempDir()
	if err = cmp.Or(err, os.CopyFS(dir, os.DirFS("testdata/limit"))); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"rules.go": string(source) + "}\n",
		"go.mod":   "module " + module + "\n\ngo 1.26.0\n",
		"go.work":  "go 1.26.0\n\nuse .\nuse " + strconv.Quote(root) + "\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var input bytes.Buffer
	if err := gob.NewEncoder(&input).Encode(jobs); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "go", "run", "-buildvcs=false", "-tags=purego", "-gcflags="+module+"=-N -l -dwarf=false", ".")
	cmd.Dir, cmd.Stdin = dir, &input
	cmd.Env = append(cmd.Environ(), "GOWORK="+filepath.Join(dir, "go.work"))
	if output, err := cmd.CombinedOutput(); err != nil || len(output) != 0 {
		t.Errorf("%v\n%.4000s", err, output)
	}
}
