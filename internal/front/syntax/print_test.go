package syntax_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

func roundTrip(t *testing.T, p *ir.Program) {
	t.Helper()
	text := syntax.Print(p)
	again := parse(t, text)
	if got, want := corpus.Meaning(again), corpus.Meaning(p); got != want {
		t.Errorf("printed as:\n%s\nwhich means:\n%s\nand not:\n%s", text, got, want)
	}
	if reprinted := syntax.Print(again); reprinted != text {
		t.Errorf("printed as:\n%s\nand then as:\n%s", text, reprinted)
	}
}

func TestPrintThenParse(t *testing.T) {
	for _, p := range corpus.Programs(t) {
		if !p.Illegal {
			t.Run(p.Name, func(t *testing.T) { roundTrip(t, parse(t, string(p.Text))) })
		}
	}
}

func TestRandomProgramsPrintThenParse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		roundTrip(t, randprog.Program(random, randprog.Style(i)%(randprog.Walk+1)))
	}
}

const printed = `// The program.
Main = (r; R!)!; if (r or R) then skip else (try {} else (R!)!)

// A procedure.
R = try {r, r} then (fail)!

// A rule.
r(x, y: list; i: int)
   [ (a(R), x:i # any) (b, y) | (e(B), a, b, "s" # red) ]
=> [ (a, x:(i+1)*-2 # any) (b, y) (c, empty) | (e(B), a, b, length(x)) (f, c, a, indeg(b)) ]
interface = {a, b}
where not edge(a, b, 1 # any) and atom(y)
`

func TestLayout(t *testing.T) {
	if got := syntax.Print(parse(t, printed)); got != printed {
		t.Errorf("got:\n%s", got)
	}
}

func TestAnyNamesPrintLegally(t *testing.T) {
	for _, name := range []string{"", "Main", "main", "edge", "Edge", "größe", "_", "007", "7", "a b", "R", "pkg.Rule[1]"} {
		p := parse(t, printed)
		rule := p.Rules[0]
		rule.Name, p.Procs[0].Name = name, name
		for i := range rule.Vars {
			rule.Vars[i].Name = name
		}
		for _, g := range []ir.Graph{rule.Left, rule.Right} {
			for i := range g.Nodes {
				g.Nodes[i].Name = name
			}
			for i := range g.Edges {
				g.Edges[i].Name = name
			}
		}
		roundTrip(t, p)
	}
}

func TestUnprintable(t *testing.T) {
	p := parse(t, printed)
	if errs := syntax.Unprintable(p); errs != nil {
		t.Fatal(errs)
	}
	rule := p.Rules[0]
	rule.Left.Edges[0].Label[0].Text = "say \"hi\"\n"
	call := &ir.Expr{Kind: ir.CallExpr, Func: ir.GoCode{{Text: "isLeaf"}}, Args: rule.Left.Nodes[0].Label}
	rule.Where = &ir.Cond{Kind: ir.CallCond, Left: []*ir.Expr{call}}
	errs := syntax.Unprintable(p)
	if len(errs) != 2 || !strings.Contains(errs[0].Message, "Go function isLeaf") || !strings.Contains(errs[1].Message, `"say \"hi\"\n"`) {
		t.Errorf("got:\n%v", errs)
	}
	if got := syntax.PrintCond(rule, rule.Where); got != "isLeaf(x, i)" {
		t.Errorf("the call is shown as %s", got)
	}
}
