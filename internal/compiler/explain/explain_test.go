package explain_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func parse(t *testing.T, path string, text []byte) *ir.Program {
	t.Helper()
	p, err := syntax.Parse(path, text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestGolden(t *testing.T) {
	for _, path := range []string{
		"testdata/mistakes.gp2",
		"../../../testdata/programs/is-connected.gp2",
		"../../../testdata/programs/is-cycle-slow.gp2",
		"../../../testdata/programs/naive/sierpinski.gp2",
	} {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		p := parse(t, filepath.Base(path), text)
		var got bytes.Buffer
		for _, w := range explain.Warnings(p) {
			fmt.Fprintf(&got, "%v: %s\n", w.Pos, w.Message)
		}
		if err := explain.Write(&got, p); err != nil {
			t.Fatal(err)
		}
		golden := filepath.Join("testdata", strings.TrimSuffix(filepath.Base(path), "gp2")+"golden")
		if *update {
			if err := os.WriteFile(golden, got.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(golden); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s differs (%v); got:\n%s", golden, err, &got)
		}
	}
}

func TestNoFalseAlarms(t *testing.T) {
	examples := 0
	for _, c := range corpus.Programs(t) {
		if c.Illegal {
			continue
		}
		p := parse(t, c.Name, c.Text)
		var plans bytes.Buffer
		if err := explain.Write(&plans, p); err != nil || !strings.Contains(plans.String(), "undo logs:") {
			t.Errorf("%s: %v", c.Name, err)
		}
		if warnings := explain.Warnings(p); strings.HasPrefix(c.Name, "programs") {
			if examples++; len(warnings) > 0 {
				t.Errorf("%s: %v", c.Name, warnings)
			}
		}
	}
	if examples < 18 {
		t.Errorf("only %d examples were checked", examples)
	}
}

func TestManualShowsWhatIsPrinted(t *testing.T) {
	page, err := os.ReadFile("../../../docs/fast-programs.md")
	if err != nil {
		t.Fatal(err)
	}
	for name, shownFrom := range map[string]string{"slow.gp2": "rule step", "fast.gp2": "  one attempt"} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		p := parse(t, name, text)
		var plans strings.Builder
		if err := explain.Write(&plans, p); err != nil {
			t.Fatal(err)
		}
		rule, _, _ := strings.Cut(plans.String(), "\n\n")
		shown := []string{strings.TrimPrefix(string(text), "Main = step!\n\n"), rule[strings.Index(rule, shownFrom):]}
		for _, w := range explain.Warnings(p) {
			shown = append(shown, w.Error())
		}
		for _, part := range shown {
			if !bytes.Contains(page, []byte(part)) {
				t.Errorf("the page lacks:\n%s", part)
			}
		}
	}
}
