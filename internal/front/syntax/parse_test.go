package syntax_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

func parse(t testing.TB, text string) *ir.Program {
	t.Helper()
	p, err := syntax.Parse("p.gp2", []byte(text))
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return p
}

// shape writes a tree with all its brackets.
func shape(e *ir.Expr) string {
	if len(e.Args) == 0 {
		return syntax.PrintList(&ir.Rule{Vars: []ir.Var{{Name: "i"}, {Name: "s"}}}, []*ir.Expr{e})
	}
	text := "(" + map[ir.ExprKind]string{
		ir.NegExpr: "neg", ir.AddExpr: "+", ir.SubExpr: "-", ir.MulExpr: "*", ir.DivExpr: "/", ir.ConcatExpr: ".",
	}[e.Kind]
	for _, arg := range e.Args {
		text += " " + shape(arg)
	}
	return text + ")"
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"1-2-3":                "(- (- 1 2) 3)",
		"1-(2-3)":              "(- 1 (- 2 3))",
		"1+2*3/i":              "(+ 1 (/ (* 2 3) i))",
		"-i*2":                 "(* (neg i) 2)",
		"i- -1":                "(- i -1)",
		"--1":                  "(neg -1)",
		"-(1)":                 "(neg 1)",
		`s.("a".s)."//"`:       `(. s "a" s "//")`,
		"-9223372036854775808": "-9223372036854775808",
	} {
		p := parse(t, "Main = r r(i: int; s: string) [(n, i:s)|] => [(n, "+text+")|] interface = {n}")
		if got := shape(p.Rules[0].Right.Nodes[0].Label[0]); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		roundTrip(t, p)
	}
}

func TestBracketsInConditions(t *testing.T) {
	for text, want := range map[string]string{
		"((i)) = (1)":                    "i = 1",
		"((i + 1) * 2 > 1)":              "(i+1)*2 > 1",
		"(i):1 != empty":                 "i:1 != empty",
		"(i = 1 or i = 2) and not (i=3)": "(i = 1 or i = 2) and not i = 3",
		"i = 1 or (i = 2 and i = 3)":     "i = 1 or i = 2 and i = 3",
		"not (int(i) and (edge(01, 1)))": "not (int(i) and edge(1, 1))",
	} {
		rule := parse(t, "Main = r r(i: int) [(1, i)|] => [|] interface = {} where "+text+" P = r").Rules[0]
		if got := syntax.PrintCond(rule, rule.Where); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestEdgePartners(t *testing.T) {
	const none = ir.None
	for _, c := range []struct {
		left, right string
		want        [][3]int // Keeps, MarkFrom, DirectionFrom
	}{
		{"(e, a, b, 1)", "(e, a, b, 2) (e, a, b, 2)", [][3]int{{0, none, none}, {none, none, none}}},
		{"(e, a, b, 1)", "(f, a, b, 1) (e, b, a, 1)", [][3]int{{none, none, none}, {none, none, none}}},
		{"(e, a, c, 1)", "(e, a, c, 1)", [][3]int{{none, none, none}}},
		{"(e(B), a, b, 1)", "(e, a, b, 1) (e(B), b, a, 1)", [][3]int{{none, none, none}, {0, none, 0}}},
		{"(d, a, b, 1) (e(B), a, b, 1 # any)", "(f(B), b, a, 1 # any)", [][3]int{{none, 1, 1}}},
		{"(e, a, b, 1 # any) (f, a, b, 1 # any)", "(f, b, a, 1 # any) (e, a, b, 1 # any)", [][3]int{{none, 1, none}, {0, 0, none}}},
		{"(e, a, b, 1 # any) (e, a, b, 2 # any)", "(e, a, b, 1 # any) (e, a, b, 2 # any)", [][3]int{{0, 0, none}, {1, 1, none}}},
		{"(e, a, b, 1) (f, a, b, 1 # any)", "(e, a, b, 1 # any)", [][3]int{{0, 1, none}}},
		{"(e, a, a, 1)", "(e(B), a, a, 1)", [][3]int{{0, none, none}}},
	} {
		p := parse(t, "Main = r r() [(a, 1) (b, 1) (c, 1) | "+c.left+"] => [(c, 1) (b, 1) (a, 1) | "+c.right+"] interface = {a, b, a}")
		var got [][3]int
		for _, e := range p.Rules[0].Right.Edges {
			got = append(got, [3]int{e.Keeps, e.MarkFrom, e.DirectionFrom})
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s => %s: got %v, want %v", c.left, c.right, got, c.want)
		}
		roundTrip(t, p)
	}
}

func TestScopesAreFlattened(t *testing.T) {
	const body = "() [|] => [|] interface = {}\n"
	p := parse(t, "P = [ Q = r r"+body+"] Q; r; r_2\nMain = r; P; Q\nQ = r\nr"+body+"r_2"+body)
	var got []string
	for _, proc := range p.Procs {
		got = append(got, proc.Name+" = "+syntax.PrintCommand(p, proc.Body))
	}
	if want := []string{"P = Q_2; r_3; r_2", "Q_2 = r_3", "Q = r"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCommentsAreKept(t *testing.T) {
	p := parse(t, `// header

// above r
//   indented
r() // beside r
  [|] => [|] // inside r
  interface = {} // after r

// above Main
Main = P
// above P
P = [
  // above Q
  Q = r // beside Q
] Q // beside P
// the end
`)
	got := []string{p.Doc, p.Rules[0].Doc, p.Procs[0].Doc, p.Procs[1].Doc}
	want := []string{
		"header\n\nabove Main\n\nthe end",
		"above r\n  indented\n\nbeside r\ninside r\nafter r",
		"above P\n\nbeside P",
		"above Q\n\nbeside Q",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	roundTrip(t, p)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "// café\nMain = r\nr() [(n, \"é€\")|]\n=> [|] interface = {}\n"
	want := syntax.Print(parse(t, clean))
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 with BOM":  unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE no BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			saved, err := enc.NewEncoder().String(strings.ReplaceAll(clean, "\n", lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			p := parse(t, saved)
			if got := syntax.Print(p); got != want || p.Rules[0].Pos.Line != 3 {
				t.Errorf("%s, %q: got a rule at %v in\n%s", name, lineEnd, p.Rules[0].Pos, got)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, p := range corpus.Programs(f) {
		f.Add(p.Text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := syntax.Parse("p.gp2", text)
		if err == nil {
			roundTrip(t, p)
			return
		}
		errs, _ := errors.AsType[diag.List](err)
		if len(errs) == 0 || slices.ContainsFunc(errs, func(d diag.Diagnostic) bool { return d.Pos.Line < 1 }) {
			t.Errorf("an error without a place: %v", err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := []byte("Main = r0\n" + numbered("r%d(x: list; i: int) [(a(R), x:i # red) (b, 1) | (e, a, b, x)] => [(a, i+1)|] interface = {a}\n", math.MaxInt16))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := syntax.Parse("p.gp2", text); err != nil {
			b.Fatal(err)
		}
	}
}
