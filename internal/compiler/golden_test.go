package compiler_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

var update = flag.Bool("update", false, "rewrite the golden plans")

// TestGoldenPlans shows the output of every pass. Between them, the programs have
// each kind of step and edit, worklists, reactions, memos, undo logs, queues and a trail.
func TestGoldenPlans(t *testing.T) {
	var all strings.Builder
	programs := map[string]*ir.Program{}
	recipes, err := load.Packages(t.Context(), load.Config{Dir: "../../examples/recipes"}, ".")
	if err != nil || recipes[0].Errors != nil {
		t.Fatal(err, recipes)
	}
	for _, p := range recipes[0].Programs {
		programs["recipe-"+p.Name] = p
	}
	for _, path := range []string{
		papers + "is-dag", papers + "bfs", papers + "bellman-ford", papers + "naive/series-parallel", papers + "naive/sierpinski",
		"testdata/programs/hub-memo", "testdata/programs/peel-and-undo", "testdata/programs/pairs", "testdata/programs/unrelated",
	} {
		programs[filepath.Base(path)] = parse(t, path)
	}
	for name, program := range programs {
		d := &dump{Program: compiler.Plan(program, 0)}
		d.program()
		all.WriteString(d.String())
		golden := filepath.Join("testdata", "plans", name+".golden")
		if *update {
			if err := os.WriteFile(golden, []byte(d.String()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(golden); err != nil || d.String() != string(want) {
			t.Errorf("%s differs (%v); run the test with -update, and read the diff", golden, err)
		}
	}
	for _, name := range stepNames {
		if !strings.Contains(all.String(), name+" ") {
			t.Errorf("no plan has a %s", name)
		}
	}
	for _, name := range editNames {
		if !strings.Contains(all.String(), name+" ") {
			t.Errorf("no plan has a %s", name)
		}
	}
}

var (
	stepNames = map[plan.StepKind]string{
		plan.ScanRoots: "ScanRoots", plan.ScanNodes: "ScanNodes", plan.ScanEdges: "ScanEdges", plan.ScanBetween: "ScanBetween",
		plan.TakeEnds: "TakeEnds", plan.NeedNodes: "NeedNodes", plan.TestState: "TestState", plan.TestEdge: "TestEdge",
		plan.TestNodes: "TestNodes", plan.TestEdges: "TestEdges", plan.TestDangling: "TestDangling", plan.TestLabel: "TestLabel",
		plan.TestCondition: "TestCondition", plan.ScanSlots: "ScanSlots", plan.ScanKey: "ScanKey", plan.ScanKind: "ScanKind",
		plan.ScanJoining: "ScanJoining", plan.TakeParam: "TakeParam", plan.TestEnds: "TestEnds",
	}
	editNames = map[plan.EditKind]string{
		plan.ClearLabel: "ClearLabel", plan.RemoveEdge: "RemoveEdge", plan.RemoveNode: "RemoveNode", plan.SetState: "SetState",
		plan.AddNode: "AddNode", plan.SetMark: "SetMark", plan.AddEdge: "AddEdge", plan.SetLabel: "SetLabel", plan.TouchWorklist: "TouchWorklist",
		plan.MoveEdges: "MoveEdges", plan.SetParam: "SetParam", plan.PurgeNode: "PurgeNode",
	}
	labelNames = map[plan.LabelKind]string{plan.BuildLabel: "built", plan.CopyLabel: "copied", plan.PatchLabel: "patched"}
	writeNames = map[fuse.WriteKind]string{
		fuse.WriteClear: "clear", fuse.WriteRemove: "remove", fuse.WriteMark: "mark", fuse.WriteAdd: "add", fuse.WriteLabel: "label",
		fuse.WriteTouch: "touch", fuse.WriteDegrees: "degrees", fuse.WritePush: "push", fuse.WritePop: "pop",
	}
)

// dump is a plan as text.
type dump struct {
	strings.Builder
	*fuse.Program
}

// line writes the words that are not empty.
func (d *dump) line(depth int, words ...string) {
	d.WriteString(strings.Repeat("  ", depth) + strings.Join(strings.Fields(strings.Join(words, " ")), " ") + "\n")
}

func onlyIf(is bool, words ...any) string {
	if !is {
		return ""
	}
	return fmt.Sprintln(words...)
}

func marks(name string, set analyse.Marks) string { return onlyIf(set != 0, name, set.List()) }

func buckets(name string, set plan.Buckets) string {
	var list []string
	for _, b := range set.List() {
		list = append(list, b.Mark.String()+[...]string{plan.Out: "-out", plan.In: "-in", plan.Loop: "-loop"}[b.Direction])
	}
	return onlyIf(set != 0, name, list)
}

func (d *dump) program() {
	d.line(0, "program", onlyIf(d.UsesLabels, "uses labels"))
	d.line(1, "read:", buckets("buckets", d.Buckets), marks("rings", d.SearchedNodes), marks("queues", d.Queues))
	d.line(1, "unread:", buckets("buckets", d.Unread), marks("rings", d.UnreadNodes))
	for m := range d.EachMatcher {
		d.matcher(m)
	}
	for _, c := range d.IR.Commands() {
		if c.Kind == ir.Apply && !d.Flow(c).Fails {
			d.line(0, "cannot fail:", syntax.PrintCommand(d.IR, c))
		}
		if s := d.Scopes[c]; s != nil {
			d.WriteString("\n")
			d.line(0, "scope", syntax.PrintCommand(d.IR, c))
			d.line(1, onlyIf(s.Undo, "undo log"), onlyIf(!s.Undo, "no log"), onlyIf(s.Probe != nil, "probe"),
				marks("unsearched", s.Ringless.Unsearched), marks("consumed", s.Ringless.Consumed))
		}
		if nest := d.Nests[c]; nest != nil {
			d.line(1, "fused", onlyIf(nest.BareRoot, "bare root"), onlyIf(nest.HasTrail, "trail", nest.TrailMark), buckets("holding", nest.Held), marks("absent", nest.Absent))
			for _, h := range nest.Headers {
				d.line(1, onlyIf(true, "header", h.Index), onlyIf(h.Rooted, "rooted"), syntax.PrintCommand(d.IR, h.Loop))
				d.ops(2, nil, h.Ops)
			}
		}
	}
}

func (d *dump) matcher(m *plan.Matcher) {
	d.WriteString("\n")
	d.line(0, "rule", m.Name, onlyIf(m.Applied, "applied"), onlyIf(m.Probed, "probed"), onlyIf(m.Undone, "undone"), onlyIf(m.InLoop(), "in a loop"))
	d.search(m, "search", m.Search)
	for _, inner := range m.Patterns()[1:] {
		d.search(inner, "serving search of "+syntax.PrintPattern(&ir.Nested{Rule: inner.Rule.Rule}), inner.Search)
	}
	if m.Listing != nil {
		d.search(m, "check of a listed match", m.Listing.Holds)
	}
	if w := m.Worklist; w != nil {
		d.line(1, onlyIf(true, "worklist", w.Index), onlyIf(w.Correlated, "correlated"), onlyIf(w.RestartOnUndo, "restarts on undo"))
		d.search(m, "context", w.Context)
		for i, place := range w.Places {
			d.search(m, fmt.Sprint("place ", i, " at ", place.Item.Name(&m.Left)), place.Search)
		}
		if w.Following != nil {
			d.line(1, "follows the journal", onlyIf(w.Sweep != nil, "from an index"), onlyIf(w.Postpones, "light moves first"))
			for _, r := range w.Reactions {
				d.line(2, r.On.String(), onlyIf(r.Route != nil, "by a route"), onlyIf(true, "to place", r.Place))
			}
		}
	}
	d.line(1, "rewrite")
	for _, e := range m.Rewrite {
		d.line(2, editNames[e.Kind], describeEdit(m, e))
	}
}

func (d *dump) search(m *plan.Matcher, title string, steps plan.Search) {
	if len(steps) > 0 {
		d.line(1, title)
	}
	for _, step := range steps {
		d.line(2, describeStep(m, step))
	}
}

func describeStep(m *plan.Matcher, s plan.Step) string {
	node, edge := func(i int) string { return m.Left.Nodes[i].Name }, func(i int) string { return m.Left.Edges[i].Name }
	var what string
	//exhaustive:ignore
	switch s.Kind {
	case plan.ScanEdges, plan.ScanBetween, plan.ScanKind, plan.ScanJoining:
		what = edge(s.Edge) + " from " + node(s.From) + " to " + node(s.Node)
	case plan.TakeEnds, plan.TestEdge, plan.TestEnds:
		what = edge(s.Edge)
	case plan.TestNodes:
		what = node(s.Node) + " " + node(s.Other)
	case plan.TestEdges:
		what = edge(s.Edge) + " " + edge(s.Other)
	case plan.TestLabel:
		what = s.Item.Name(&m.Left)
	case plan.TestCondition:
		what = syntax.PrintCond(m.Rule.Rule, s.Cond)
	default:
		what = node(s.Node)
	}
	return strings.Join([]string{stepNames[s.Kind], what, buckets("in", s.Buckets), onlyIf(s.Resumes, "resumes"), buckets("prefetching", s.Prefetch)}, " ")
}

func describeEdit(m *plan.Matcher, e plan.Edit) string {
	//exhaustive:ignore
	switch e.Kind {
	case plan.ClearLabel, plan.RemoveEdge, plan.RemoveNode:
		return e.Item.Name(&m.Left)
	case plan.MoveEdges, plan.SetParam:
		return fmt.Sprint("number ", e.Item.Index)
	case plan.SetLabel:
		return e.Item.Name(&m.Right) + " " + labelNames[e.Label.Kind] + " " + syntax.PrintList(m.Rule.Rule, e.Label.List)
	case plan.TouchWorklist:
		if e.Touch.Restart {
			return fmt.Sprint(e.Touch.Worklist, " restarts")
		}
		return fmt.Sprint(e.Touch.Worklist, " gets ", e.Touch.Item.Name(&m.Right), " at place ", e.Touch.Place)
	default:
		return e.Item.Name(&m.Right)
	}
}

func nameOf(v *fuse.Var) string {
	if v == nil {
		return ""
	}
	return v.Name
}

func (d *dump) ops(depth int, m *plan.Matcher, ops []fuse.Op) {
	for _, op := range ops {
		switch op := op.(type) {
		case *fuse.Attempt:
			d.line(depth, "attempt", op.Rule.Name)
			d.ops(depth+1, op.Rule, op.Body)
		case *fuse.WithNode:
			d.line(depth, "with", op.Mark.String(), "node", nameOf(op.Node))
			d.ops(depth+1, m, op.Body)
		case *fuse.WithEdges:
			for _, b := range op.Branches {
				d.line(depth, "with edge", b.Edge.Name, buckets("in", b.Bucket.Set()), "of", op.From.Name)
				d.ops(depth+1, m, b.Body)
			}
		case *fuse.WithTrail:
			d.line(depth, "with the trail's edge", op.Edge.Name)
			d.ops(depth+1, m, op.Body)
		case *fuse.IfState:
			d.line(depth, "if", op.Node.Name, "is", op.Mark.String(), onlyIf(op.Root, "root"))
			d.ops(depth+1, m, op.Body)
		case *fuse.IfStep:
			d.line(depth, "if", describeStep(m, op.Step))
			d.ops(depth+1, m, op.Body)
		case *fuse.IfSame:
			d.line(depth, "if", op.Candidate.Name, "is", op.Pending.Name)
			d.ops(depth+1, m, op.Body)
		case *fuse.GiveUpIfSame:
			d.line(depth, "give up if", op.Candidate.Name, "is", op.Pending.Name)
		case *fuse.GiveUpUnlessEmpty:
			if op.Buckets != 0 {
				d.line(depth, "give up if", op.Node.Name, buckets("has", op.Buckets))
			}
		case *fuse.GiveUp:
			d.line(depth, "give up")
		case *fuse.Commit:
			var writes []string
			for _, w := range op.Writes {
				writes = append(writes, strings.TrimSpace(writeNames[w.Kind]+" "+nameOf(w.Item)))
			}
			next := "the end"
			if op.To != nil {
				next = fmt.Sprint("header ", op.To.Index)
			}
			d.line(depth, onlyIf(true, "commit", op.Steps, "steps to", next+":"), strings.Join(writes, ", "))
		}
	}
}
