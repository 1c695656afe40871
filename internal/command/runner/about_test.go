package runner

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

func TestHintOnAnUnmarkedGraph(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	g.AddNode(gp.List{}, gp.Unmarked)
	for name, want := range map[string]string{
		"is-dag":             "--mark grey\n",
		"is-connected":       "--mark grey\n",
		"2-colouring":        "--mark grey\n",
		"top-sort":           "--mark grey\n",
		"bellman-ford":       "--mark grey --root NAME\n",
		"transitive-closure": "",
	} {
		text, err := os.ReadFile(filepath.Join("..", "..", "..", "testdata", "programs", name+".gp2"))
		if err != nil {
			t.Fatal(err)
		}
		program, err := syntax.Parse(name, text)
		if err != nil {
			t.Fatal(err)
		}
		hint := About(program).Wants.Hint("g", g)
		if _, got, _ := strings.Cut(hint, "; try "); got != want {
			t.Errorf("%s: %q, want the flags %q", name, hint, want)
		}
	}
}

func TestOpeningRules(t *testing.T) {
	var rules strings.Builder
	for _, name := range "abc" {
		rules.WriteString("\n" + string(name) + "() [|] => [|] interface = {}")
	}
	for control, want := range map[string]string{
		"a; b":                "a",
		"{b, a}!; c":          "bac",
		"(a; b)!; a!; c":      "ac",
		"if a then b else c":  "ac",
		"try skip then b":     "b",
		"(break; a)!; b or c": "b",
		"P!; P!; c  P = b; a": "bc",
		"fail; a":             "",
	} {
		program, err := syntax.Parse("p.gp2", []byte("Main = "+control+rules.String()))
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, rule := range OpeningRules(program) {
			got += rule.Name
		}
		if got != want {
			t.Errorf("%s opens with %q, want %q", control, got, want)
		}
	}
}
