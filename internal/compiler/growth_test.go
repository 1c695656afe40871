package compiler_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

var (
	keepIn = flag.String("keep", "", "write the large programs to this folder, in place of testing them")
	scale  = flag.Int("scale", 1, "with -keep, how many times as large")
)

// each joins n copies of the text, in which # stands for the copy's number, @ for
// the next, and % for the # before a mark.
func each(n int, text, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(text, "#", strconv.Itoa(i)), "@", strconv.Itoa(i+1))
	}
	return strings.ReplaceAll(strings.Join(parts, separator), "%", "#")
}

const (
	paint    = "\nr(x: list) [ (a, x) | ] => [ (a, x # red) | ] interface = {a}\n"
	relabel  = "r#() [ (a, #) | ] => [ (a, @ % red) | ] interface = {a}"
	enabling = "r#(i: int) [ (a, i) | ] => [ (a, i+#) | ] interface = {a} where i > #"
	walking  = "r#(x: list) [ (a(R), #) (b, x) | (e, a, b, #) ] => [ (a, #) (b(R), x) | (e, a, b, # % red) ] interface = {a, b}"
)

// rootedPath is a rule whose every edge doubles the paths that fusion must follow.
func rootedPath(name string, edges int) string {
	side := func(mark string) string {
		return "[ (n0(R), empty) " + each(edges, "(n@, empty)", " ") + " | " + each(edges, "(e#(B), n#, n@, empty"+mark+")", " ") + " ]"
	}
	return "\n" + name + "() " + side("") + " => " + side(" % red") + " interface = {n0, " + each(edges, "n@", ", ") + "}\n"
}

// families are kinds of program that once took, or could take, more than linear work.
var families = []struct {
	name string
	size int
	text func(n int) string
	// The work may grow with the square: a search compares each pair of a pattern's items.
	quadratic bool
	// Go indents what nests, so that the generated file cannot be linear.
	nests bool
}{
	{name: "rules in a row", size: 250, text: func(n int) string { return "Main = " + each(n, "r#", "; ") + "\n" + each(n, relabel, "\n") }},
	{name: "rules in one loop", size: 250, text: func(n int) string { return "Main = {" + each(n, "r#", ", ") + "}!\n" + each(n, relabel, "\n") }},
	{name: "rules that enable each other", size: 250, text: func(n int) string {
		return "Main = {" + each(n, "r#", ", ") + "}!\n" + each(n, enabling, "\n")
	}},
	{name: "rules in loops of their own", size: 250, text: func(n int) string { return "Main = " + each(n, "r#!", "; ") + "\n" + each(n, walking, "\n") }},
	{name: "rooted rules in one loop", size: 250, text: func(n int) string { return "Main = {" + each(n, "r#", ", ") + "}!\n" + each(n, walking, "\n") }},
	{name: "rules never called", size: 250, text: func(n int) string { return "Main = skip " + each(n, relabel, " ") }},
	{name: "skips", size: 2000, text: func(n int) string { return "Main = " + each(n, "skip", ";") }},
	{name: "branches", size: 250, text: func(n int) string { return "Main = " + each(n, "if (r; r) then r", "; ") + paint }},
	{name: "procedures that double", size: 250, text: func(n int) string {
		return "Main = P0!\n" + each(n, "P# = P@; P@", "\n") + fmt.Sprintf("\nP%d = r", n) + paint
	}},
	{name: "procedures that only call", size: 250, text: func(n int) string {
		return "Main = " + each(n, "P#", "; ") + "\n" + each(n, "P# = P@", "\n") + fmt.Sprintf("\nP%d = r", n) + paint
	}},
	{name: "loops that share a procedure", size: 250, text: func(n int) string {
		return "Main = " + each(n, "P!", "; ") + "\nP = " + each(n, "r", "; ") + paint
	}},
	{name: "endless loops that share a procedure", size: 250, text: func(n int) string {
		return "Main = " + each(n, "try P!", "; ") + "\nP = " + each(n, "if r then skip", "; ") + "; if r then skip else fail" + paint
	}},
	{name: "nested loops", size: 250, nests: true, text: func(n int) string {
		return "Main = " + each(n, "(r#; ", "") + "skip" + strings.Repeat(")!", n) + "\n" + each(n, relabel, "\n")
	}},
	{name: "nested conditions", size: 250, text: func(n int) string {
		return "Main = " + strings.Repeat("if (r; ", n) + "r" + strings.Repeat(") then r else fail", n) + paint
	}},
	{name: "nested scopes", size: 250, text: func(n int) string {
		return "Main = P0\n" + each(n, "P# = [ ", "") + fmt.Sprintf("P%d = ", n) + each(n, "r", "; ") + strings.Repeat(" ] r", n) + paint
	}},
	{name: "a long condition", size: 250, text: func(n int) string {
		return "Main = r!\nr(i: int) [ (a, i) | ] => [ (a, i # red) | ] interface = {a} where " + each(n, "i != #", " and ")
	}},
	{name: "many alternatives", size: 250, text: func(n int) string {
		return "Main = r\nr(i: int) [ (a, i) | ] => [ (a, i # red) | ] interface = {a} where " + each(n, "i = #", " or ")
	}},
	{name: "many variables", size: 250, text: func(n int) string {
		return "Main = r!\nr(" + each(n, "i#", ", ") + ": int) [ (a, " + each(n, "i#", ":") + ") | ] => [ (a, " + each(n, "i#+1", ":") + ") | ] interface = {a}"
	}},
	{name: "a large result", size: 250, text: func(n int) string {
		return "Main = r!\nr() [ (a, empty) | ] => [ (n0, empty) " + each(n, `(n@, "#")`, " ") + " | " + each(n, "(e#, n#, n@, empty)", " ") + " ] interface = {}"
	}},
	{name: "a rooted path", size: 30, quadratic: true, nests: true, text: func(n int) string { return "Main = r!" + rootedPath("r", n) }},
	{name: "many rooted paths", size: 10, text: func(n int) string {
		return "Main = " + each(n, "r#!", "; ") + each(n, strings.ReplaceAll(rootedPath("r#", 16), "# red", "% red"), "")
	}},
	{name: "an unrooted path", size: 50, quadratic: true, nests: true, text: func(n int) string {
		return "Main = r!" + strings.ReplaceAll(rootedPath("r", n), "(R)", "")
	}},
	{name: "unconnected nodes", size: 100, quadratic: true, nests: true, text: func(n int) string {
		side := "[ " + each(n, "(n#, empty)", " ") + " | ]"
		return "Main = (r; r)!\nr() " + side + " => " + side + " interface = {" + each(n, "n#", ", ") + "}"
	}},
}

// work is what compiling a program takes.
type work struct{ statements, bytes float64 }

func measure(t *testing.T, counter, text string, generate bool) (w work) {
	t.Helper()
	dir := t.TempDir()
	path, profile := filepath.Join(dir, "p.gp2"), filepath.Join(dir, "profile")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), counter, "-program", path, fmt.Sprint("-generate=", generate), "-test.coverprofile", profile).CombinedOutput()
	if _, scanErr := fmt.Sscan(string(output), &w.bytes); err != nil || scanErr != nil {
		t.Fatalf("%v: %s", err, output)
	}
	blocks, err := os.ReadFile(profile)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(blocks)) {
		var place string
		var statements, times float64
		if _, err := fmt.Sscan(line, &place, &statements, &times); err == nil {
			w.statements += statements * times
		}
	}
	return w
}

// Four times the program may take five times the work, where the square would take sixteen.
func TestWorkGrowsWithTheProgram(t *testing.T) {
	if *keepIn != "" {
		for _, f := range families {
			if err := os.WriteFile(filepath.Join(*keepIn, strings.ReplaceAll(f.name, " ", "-")+".gp2"), []byte(f.text(*scale*f.size)), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		t.Skip("kept")
	}
	counter := filepath.Join(t.TempDir(), "work.exe")
	build := exec.CommandContext(t.Context(), "go", "test", "-c", "-vet=off", "-o", counter, "-covermode=count", "-coverpkg=./...,../front/syntax,../front/check,../../gp/ir", "./testdata/work")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			small, large := measure(t, counter, f.text(f.size), !f.nests), measure(t, counter, f.text(4*f.size), !f.nests)
			most := 5.0
			if f.quadratic {
				most = 18
			}
			t.Logf("%.2g then %.2g statements; %.2g then %.2g bytes", small.statements, large.statements, small.bytes, large.bytes)
			if small.statements < float64(f.size) || large.statements > most*small.statements || large.bytes > most*small.bytes {
				t.Errorf("statements grew %.1f times, and bytes allocated %.1f times", large.statements/small.statements, large.bytes/small.bytes)
			}
		})
	}
}

func TestBudgetsLeaveRoomForWhatPeopleWrite(t *testing.T) {
	const rules = 300
	p, err := syntax.Parse("p", []byte("Main = {"+each(rules, "r#", ", ")+"}!; "+each(rules/3, "wr#!", "; ")+"\n"+
		each(rules, "r#() [ (a, #) (b, empty % blue) | (e, a, b, empty) ] => [ (a, @ % red) (b, empty % blue) | ] interface = {a, b}", "\n")+"\n"+each(rules/3, "w"+walking, "\n")))
	if err != nil {
		t.Fatal(err)
	}
	if planned := compiler.Plan(p, 0); len(planned.Worklists) < rules || len(planned.Nests) < rules/3 {
		t.Errorf("only %d worklists and %d fused loops", len(planned.Worklists), len(planned.Nests))
	}
}

func TestLimits(t *testing.T) {
	nodes := func(name string, n int) string {
		return "\n" + name + "() [ " + each(n, "(n#, empty)", " ") + " | ] => [ | ] interface = {}"
	}
	for _, c := range []struct {
		text    func(n int) string
		most    int
		refusal string
	}{
		{func(n int) string { return "Main = skip" + strings.Repeat(" ", n-11) }, syntax.MaxBytes, "p:1: a program cannot be larger than 16 MB"},
		{func(n int) string { return "Main = skip\n" + strings.Repeat("//\n", n-3) }, syntax.MaxTokens, "p:1999999:1: a program can have at most 2000000 words"},
		{func(n int) string { return "Main = skip" + strings.Repeat(";skip", n-2) }, check.MaxCommands, "a program can have at most 500000 commands"},
		{func(n int) string { return "Main = skip\n" + each(n, "r#() [|] => [|] interface = {}", "\n") }, check.MaxRules, "p:50002:1: a program can have at most 50000 rules"},
		{func(n int) string { return "Main = skip\n" + each(n, "P# = skip", "\n") }, check.MaxProcs, "p:200002:1: a program can have at most 200000 procedures"},
		{func(n int) string { return "Main = r" + nodes("r", n) }, check.MaxPatternItems, "p:2:1: rule r: a rule can match at most 500 nodes and edges, and this matches 501"},
		{func(n int) string { return "Main = skip" + each(n, nodes("r#", 499), "") }, check.MaxWeight / (500 * 500), "p:22:1: rule r20: the rules up to this one are too large"},
	} {
		if _, err := syntax.Parse("p", []byte(c.text(c.most))); err != nil {
			t.Errorf("at the limit: %.300v", err)
		}
		if _, err := syntax.Parse("p", []byte(c.text(c.most+1))); err == nil || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("got %.300v, want %s", err, c.refusal)
		}
	}
}
