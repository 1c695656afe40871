package compiler_test

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/compiler/vocab"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// future is a kind that no pass will ever know.
const future = 200

func parseText(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, err := syntax.Parse("p", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

const walk = `Main = Step!
Step = step
step(i: int) [ (a(R), i) (b, empty) | (e, a, b, empty) ] => [ (a, i) (b(R), i) | (e, a, b, empty # red) ] interface = {a, b} where i > 0`

func TestFusionDeclinesWhatItDoesNotName(t *testing.T) {
	if len(compiler.Plan(parseText(t, walk), 0).Nests) != 1 {
		t.Fatal("the loop is not fused to begin with")
	}
	// These change a finished plan, so that only fusion's own check can notice.
	for name, change := range map[string]func(*fuse.Program, *plan.Matcher){
		"a field of a rule":    func(_ *fuse.Program, m *plan.Matcher) { m.Moves = []ir.Move{{}} },
		"a field of a node":    func(_ *fuse.Program, m *plan.Matcher) { m.Right.Nodes[0].Purged = true },
		"a field of an edge":   func(_ *fuse.Program, m *plan.Matcher) { m.Left.Edges[0].MayBe = []int{0} },
		"a field of a command": func(p *fuse.Program, _ *plan.Matcher) { p.IR.Procs[0].Body.Times = &ir.Expr{} },
		"a mark":               func(_ *fuse.Program, m *plan.Matcher) { m.Left.Nodes[1].Mark = ir.AnyOrNone },
		"a condition":          func(_ *fuse.Program, m *plan.Matcher) { m.Where.Kind = future },
		"an expression":        func(_ *fuse.Program, m *plan.Matcher) { m.Where.Right[0].Kind = future },
		"a command":            func(p *fuse.Program, _ *plan.Matcher) { p.IR.Procs[0].Body.Kind = future },
		"a step":               func(_ *fuse.Program, m *plan.Matcher) { m.Search = append(m.Search, plan.Step{Kind: future}) },
		"an edit":              func(_ *fuse.Program, m *plan.Matcher) { m.Rewrite = append(m.Rewrite, plan.Edit{Kind: future}) },
	} {
		p := compiler.Plan(parseText(t, walk), 0)
		change(p, p.Matchers[0])
		if fuse.Loops(p); len(p.Nests) > 0 {
			t.Errorf("fused despite %s", name)
		}
	}
}

func TestAVocabularyNoticesANewField(t *testing.T) {
	type item struct {
		Name     string
		Old, New []int
	}
	before := vocab.Vocabulary{}.With(vocab.Fields[item]("Old"))
	after := before.With(vocab.Fields[item]("New"))
	old, both := []*item{{"a", []int{1}, []int{}}}, []*item{nil, {"a", []int{1}, []int{0}}}
	if !vocab.Covers(before, old) || vocab.Covers(before, both) || !vocab.Covers(after, both) {
		t.Error("a field counts just if it is set and not named")
	}
}

func TestAnUnknownRuleMayReadAndWriteAnything(t *testing.T) {
	const text = `Main = {peel, other}!; (make; other; use)!; last
peel(x: list) [ (a, x) (b, empty) | (e, a, b, empty) ] => [ (a, x) | ] interface = {a}
other(i: int) [ (a, i # blue) | ] => [ (a, i # green) | ] interface = {a} where i > 0
make() [ | ] => [ (a, empty # red) | ] interface = {}
use() [ (a, empty # red) | ] => [ (a, empty # grey) | ] interface = {a}
last(i: int) [ (a, i # green) | ] => [ | ] interface = {}`
	observe := func(program *ir.Program) map[string]bool {
		p := compiler.Plan(program, 0)
		peel, other, first, second := p.Matchers[0], p.Matchers[1], program.Main.Parts[0], program.Main.Parts[1]
		return map[string]bool{
			"it has a worklist": other.Worklist != nil,
			"it leaves another's worklist alone": !slices.ContainsFunc(other.Rewrite, func(e plan.Edit) bool {
				return e.Kind == plan.TouchWorklist && e.Touch == plan.Touch{Worklist: peel.Worklist.Index, Restart: true}
			}),
			"undoing it does too":           !peel.Worklist.RestartOnUndo,
			"it keeps another rule's match": !p.Flow(second.Parts[0].Parts[2]).Fails,
			"rings are dropped":             p.Scopes[first].Ringless.All() != 0,
			"some ring is unread":           p.SearchedNodes != analyse.NonRoots,
			"some bucket is unread":         p.Buckets&plan.ProperBuckets(ir.Dashed) == 0,
		}
	}
	known, unknown := parseText(t, text), parseText(t, text)
	unknown.Rules[1].Where.Kind = future
	for claim, holds := range observe(known) {
		if !holds {
			t.Errorf("of the known rule, it should be that %s", claim)
		}
	}
	for claim, holds := range observe(unknown) {
		if holds {
			t.Errorf("of the unknown rule, it should not be that %s", claim)
		}
	}
}

func TestAnUnknownCommandMayDoAnything(t *testing.T) {
	program := parseText(t, "Main = (make; skip; use)!\nmake() [ | ] => [ (a, empty) | ] interface = {}\nuse() [ (a, empty) | ] => [ (a, 1) | ] interface = {a}")
	loop, parts := program.Main, program.Main.Parts[0].Parts
	if p := compiler.Plan(program, 0); p.Scopes[loop].Undo || p.Flow(parts[2]).Fails {
		t.Fatal("the round can fail to begin with")
	}
	parts[1].Kind = future
	if p := compiler.Plan(program, 0); !p.Scopes[loop].Undo || !p.Flow(parts[2]).Fails || p.Flow(parts[1]).Changer == nil {
		t.Error("the command is taken to be harmless")
	}
}
