package difftest_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
)

var plant = flag.Bool("plant", false, "plant faults in the compiler and the run-time, and check that each is caught")

// fault replaces a piece of the module's source.
type fault struct{ name, file, right, wrong string }

var faults = []fault{
	{"undo/mark-not-restored", "gp/rt/undo.go", "t.SetEdgeMark(e, c.old)", ""},
	{"undo/root-not-restored", "gp/rt/undo.go", "t.placeNode(n, c.old)", "t.placeNode(n, c.old&^Root)"},
	{"undo/edge-in-old-bucket", "gp/rt/undo.go", "t.SetEdgeMark(e, c.old)", "t.marks[e] = c.old"},
	{"undo/label-not-restored", "gp/rt/undo.go", "g.edgeLabels[c.edge] = c.old", ""},
	{"dangling/edges-miscounted", "internal/compiler/emit/scope.go", "number(s.rule.Degree(step.Node)-", "number(min(1, s.rule.Degree(step.Node))-"},
	{"dangling/not-tested", "internal/compiler/plan/search.go", "s.add(Step{Kind: TestDangling, Node: n})", ""},
	{"planner/nodes-not-distinct", "internal/compiler/plan/search.go", "s.add(Step{Kind: TestNodes, Node: n, Other: other})", "_ = other"},
	{"planner/edges-not-distinct", "internal/compiler/plan/search.go", "s.add(Step{Kind: TestEdges, Edge: i, Other: j})", ""},
	{"planner/log-skipped-despite-condition", "internal/compiler/analyse/guarantee.go", "return r.Where == nil && ", "return "},
	{"planner/worklist-ignores-degrees", "internal/compiler/analyse/enable.go", "(in && n.InChanges || out && n.OutChanges)", "in && out && false"},
	{"planner/worklist-ignores-labels", "internal/compiler/analyse/enable.go", "e.Trend&helps != 0", "false"},
	{"planner/worklist-ignores-rollbacks", "internal/compiler/plan/worklist.go", "if !m.Undone {", "if true {"},
	{"go/call-not-guarded", "internal/compiler/plan/search.go", "guarded || !c.Calls", "guarded || true"},
	{"go/arguments-reversed", "internal/compiler/emit/value.go", "goCode(e.Func).call(args...)", "goCode(e.Func).call(func() []expr {\n" +
		"if len(args) == 2 && s.rule.TypeOf(e.Args[0]) == ir.ListType && e.Func.String() == `Smaller` { return []expr{args[1], args[0]} }\nreturn args }()...)"},
	{"error/open-scopes-undone", "gp/rt/run.go", "g.depth &= journalled //", "g.Rollback(Scope{})\ng.depth &= journalled //"},
	{"trace/label-not-tried", "internal/compiler/emit/trial.go", "t.label(step)\n\t\treturn true", "t.label(step)"},
	{"unchecked/wrong-element", "gp/rt/column_unchecked.go", "uintptr(i)*", "uintptr(i&^1)*"},
	{"planner/scan-does-not-wrap", "gp/rt/scan.go", "return t.Next(s.left, n, b)", "return 0"},
	{"planner/fusion-forgets-buckets", "internal/compiler/fuse/attempt.go", "check.Buckets |= step.Buckets", ""},
	{"planner/fusion-trusts-root-mark", "internal/compiler/fuse/commit.go", "root.Within(to.rootStates())", "true"},
	{"planner/fusion-confuses-nodes", "internal/compiler/fuse/attempt.go", "ops = append(ops, &GiveUpIfSame{v, other})", ""},
}

// These lie in code that mutants of the papers' programs reach far more often.
var mutantFaults = []fault{
	{"fusion/trail-against-the-search", "internal/compiler/fuse/trail.go", "t.arrivals&t.unsearched == 0 && ", ""},
	{"fusion/trail-hides-buckets", "internal/compiler/fuse/trail.go", "[]Op{op, &GiveUpUnlessEmpty{from, step.Buckets}}", "[]Op{op}"},
	{"fusion/absent-mark-assumed", "internal/compiler/fuse/footprint.go", "f.nest.Absent |= mark", ""},
	{"fusion/root-stale-at-an-error", "internal/compiler/emit/commit.go", "if c.To.Panics {", "if false {"},
	{"fusion/bucket-emptied-too-soon", "internal/compiler/fuse/commit.go", "if r.items[w.Source].removed {", "if true {"},
	{"fusion/root-assumed-marked", "gp/rt/roots.go", " && t.State(t.roots[0]).MarkedRoot()", ""},
	{"fusion/given-mark-swept", "internal/compiler/plan/rings.go", "searched &^ given &^ passed", "searched &^ passed"},
	{"fusion/unread-bucket-kept", "gp/rt/evict.go", "t.kept.And(^uint32(unread))", ""},
}

// These need shapes of rule that only the programs in large_test.go have.
var deepFaults = []fault{
	{"fusion/trail-from-another-node", "internal/compiler/emit/commit.go", "if c.NeedsNoTrail {", "if false {"},
	{"fusion/root-taken-for-another-node", "internal/compiler/fuse/bare.go", "if f.mayMistakeRoot(h) {", "if h == nil {"},
	{"fusion/new-hub-overlooked", "internal/compiler/emit/tree.go", "if !op.Gains {", "if true {"},
}

// These lie in what goes beyond GP 2, and so need suites.
var suiteFaults = []fault{
	{"journal/label-not-noted", "gp/rt/undo.go", "g.noteNode(n, nodeLost|nodeGained)", ""},
	{"journal/undone-label-not-noted", "gp/rt/undo.go", "g.noteNode(c.node, nodeLost|nodeGained)", ""},
	{"journal/follower-not-told-of-loss", "gp/rt/journal.go", "f.dropped()", "t.follow(f)"},
	{"journal/moved-edge-not-noted", "gp/rt/move.go", "t.noteEdge(e, edgeGained)", ""},
	{"nodes/key-not-renewed", "gp/rt/nodeindex.go", "if x.links[n].tag != t {", "if false {"},
	{"nodes/old-edge-still-in-key", "gp/rt/nodeindex.go", "sums.ofNode[old.node] -= old.share", ""},
	{"edges/hub-not-kept-up", "gp/rt/hubindex.go", "h.link(e, n)\n\t} else if", "} else if"},
	{"routes/lost-edge-ignored", "internal/compiler/analyse/depend.go", "near, far = OutLost, InLost", ""},
	{"routes/negation-ignored", "internal/compiler/analyse/depend.go", "visit(count.Nested, flipped)", "visit(count.Nested, p)"},
	{"routes/changed-node-tested", "internal/compiler/analyse/sketch.go", "hop.Node, !changed)", "hop.Node, !changed || true)"},
	{"parameters/no-restart-when-set", "internal/compiler/plan/plan.go", "p.restartOnSets()", ""},
	{"parameters/no-restart-for-a-new-run", "gp/rt/follow.go", "w.ReadsParams {", "w.ReadsParams && false {"},
	{"parameters/not-undone", "internal/compiler/emit/foreach.go", "if !c.SetsParams() {", "if true {"},
	{"moves/not-undone", "gp/rt/undo.go", "t.redirect(e, Node(t.changes.pop().item), target)", "_, _ = t.changes.pop(), target"},
	{"turns/postponed-ones-lost", "gp/rt/turns.go", "s.later = append(s.later, s.Match...)", ""},
	{"live/no-recheck", "gp/rt/matchset.go", "s.topology.hasAll(m, s.Nodes) && s.Holds(m)", "s.topology.hasAll(m, s.Nodes)"},
	{"live/no-recheck-along-routes", "internal/compiler/emit/query.go", "if ends {", "if false {"},
	{"live/return-reported", "gp/rt/matchset.go", "holds != r.reported {", "true {"},
	{"coinciding/nodes-kept-apart", "internal/compiler/plan/search.go", "!s.rule.Left.MayCoincide(n, other) && ", ""},
	{"coinciding/edges-kept-apart", "internal/compiler/plan/search.go", "!slices.Contains(e.MayBe, j) && ", ""},
	{"guards/group-ignored", "internal/compiler/plan/search.go", "guarded = bound && group", "guarded = true"},
	{"guards/index-unfiltered", "internal/compiler/plan/keys.go", "(!c.Calls || i < lastCall)", "!c.Calls"},
}

// These need hubs, or a run and a query in a certain order, which the tests in depot have.
var depotFaults = []fault{
	{"depot/order-depends-on-index", "gp/rt/edgescan.go", "if s.done++; !atHub {", "s.sifts = false\nif s.done++; !sorted {"},
	{"depot/neither-end-told", "gp/rt/journal.go", "< t.edgesLeft(e.source) == (event >= InGained)", ">= t.edgesLeft(e.source) && event < InGained"},
	{"depot/frontier-forgotten", "gp/rt/nodeindex.go", " || x.frontier.Load() != 0 {", " {"},
	{"depot/hub-left-out-for-readers", "gp/rt/hubindex.go", "} else if !h.complete.Load() {", "} else if false {"},
}

func (f fault) planted(t *testing.T) (path string, source []byte) {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("..", "..", "..", f.file))
	source, readErr := os.ReadFile(path)
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	if n := bytes.Count(source, []byte(f.right)); n != 1 {
		t.Fatalf("%s has %q %d times: update the fault %s", f.file, f.right, n, f.name)
	}
	return path, bytes.Replace(source, []byte(f.right), []byte(f.wrong), 1)
}

// overlay gives the GOFLAGS with which a build has the fault.
func (f fault) overlay(t *testing.T) string {
	t.Helper()
	path, source := f.planted(t)
	changed, overlay := filepath.Join(t.TempDir(), "changed.go"), filepath.Join(t.TempDir(), "overlay.json")
	mapping, err := json.Marshal(map[string]map[string]string{"Replace": {path: changed}})
	if err := errors.Join(err, os.WriteFile(changed, source, 0o644), os.WriteFile(overlay, mapping, 0o644)); err != nil {
		t.Fatal(err)
	}
	return "'-overlay=" + overlay + "'"
}

func TestFaultsFitTheSource(t *testing.T) {
	for _, f := range slices.Concat(faults, mutantFaults, deepFaults, suiteFaults, depotFaults) {
		f.planted(t)
	}
}

// caught matches a wrong run, but not a build that the fault has broken.
var caught = regexp.MustCompile(`wrong: seed (\d+): (run \d|observed|unobserved).*`)

func TestPlantedFaults(t *testing.T) {
	if !*plant {
		t.Skip("takes minutes: ask for it with -plant")
	}
	goTest := func(t *testing.T, flags string, args ...string) ([]byte, error) {
		cmd := exec.CommandContext(t.Context(), "go", append([]string{"test", "-vet=off", "-count=1", "-timeout=0"}, args...)...)
		cmd.Env = append(cmd.Environ(), "GOFLAGS="+flags)
		return cmd.CombinedOutput()
	}
	for _, f := range depotFaults {
		t.Run(f.name, func(t *testing.T) {
			if output, _ := goTest(t, f.overlay(t), "./depot"); !bytes.Contains(output, []byte("--- FAIL")) {
				t.Fatalf("not caught:\n%s", output)
			}
		})
	}
	for _, f := range deepFaults {
		t.Run(f.name, func(t *testing.T) {
			output, _ := goTest(t, f.overlay(t), "-run=TestFusedSearches")
			wrong := bytes.Count(output, []byte(twinsDiffer))
			if wrong == 0 {
				t.Fatalf("not caught:\n%s", output)
			}
			t.Logf("caught by %d runs", wrong)
		})
	}
	for _, f := range slices.Concat(suiteFaults, faults, mutantFaults) {
		many := []string{"-run=TestRandomPrograms", "-mutants=" + strconv.FormatBool(slices.Contains(mutantFaults, f)), "-programs", "1000"}
		one := "2"
		if slices.Contains(suiteFaults, f) {
			many, one = []string{"-run=TestRandomSuites", "-suites", "500"}, "1"
		}
		t.Run(f.name, func(t *testing.T) {
			output, _ := goTest(t, f.overlay(t), append(many, "-shrink", "-1")...)
			found := caught.FindAllSubmatch(output, -1)
			if found == nil {
				t.Fatalf("not caught:\n%s", output)
			}
			t.Logf("caught by %d seeds of one build, such as\n%.160s", len(found), found[0][0])
			if output, err := goTest(t, "", append(many[:len(many)-1], one, "-shrink", "-1", "-seed", string(found[0][1]))...); err != nil {
				t.Fatalf("the seed fails without the fault too:\n%s", output)
			}
		})
	}
}
