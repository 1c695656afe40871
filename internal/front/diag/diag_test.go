package diag_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

func TestList(t *testing.T) {
	var l diag.List
	if l.Err() != nil {
		t.Error("an empty list is an error")
	}
	l.Warnf(ir.Pos{File: "b", Line: 1, Col: 1}, "elsewhere")
	l.Addf(ir.Pos{File: "a", Line: 2, Col: 4}, "bad %s", "x")
	l.Addf(ir.Pos{File: "a", Line: 1}, "no column")
	l.Addf(ir.Pos{File: "a", Line: 2, Col: 4}, "bad x")
	const want = "a:1: no column\n    one\uFFFD\na:2:4: bad x\n    \té x\n    \t  ^\nb:1:1: warning: elsewhere"
	if got := l.Sorted().WithSource("a", "one\x1b\r\n\té x\n").Error(); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestLongLinesAreClipped(t *testing.T) {
	for _, before := range []int{0, 119, 120, 5000} {
		source := strings.Repeat("a", before) + "X" + strings.Repeat("b", 5000)
		lines := strings.Split(diag.Diagnostic{Pos: ir.Pos{Line: 1, Col: before + 1}, Source: source}.Error(), "\n")
		if len(lines[1]) > 130 || strings.Index(lines[1], "X") != strings.Index(lines[2], "^") {
			t.Errorf("got:\n%s\n%s", lines[1], lines[2])
		}
	}
}

func TestSuggest(t *testing.T) {
	known := slices.Values([]string{"next_edge", "DFS", "x", "back", "bark"})
	for misspelt, want := range map[string]string{
		"nextedge": "next_edge", "next_egde": "next_edge", "dfs": "DFS", "bank": "back", "X": "x", "y": "", "forward": "",
	} {
		if want != "" {
			want = "; did you mean " + want + "?"
		}
		if got := diag.Suggest(misspelt, known); got != want {
			t.Errorf("%s: got %q, want %q", misspelt, got, want)
		}
	}
}
