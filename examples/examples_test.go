package examples_test

import (
	"path"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gen"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

func TestExamplesExportToTheirTexts(t *testing.T) {
	packageOf := strings.NewReplacer("-", "", "2", "two")
	texts := map[string][]byte{}
	for _, p := range corpus.Programs(t) {
		if strings.HasPrefix(p.Name, "programs/") {
			texts[packageOf.Replace(path.Base(p.Name))] = p.Text
		}
	}
	packages, err := load.Packages(t.Context(), load.Config{}, "./papers/...", "./naive/...")
	if err != nil {
		t.Fatal(err)
	}
	if len(packages) != len(texts) {
		t.Errorf("there are %d packages for %d texts", len(packages), len(texts))
	}
	for _, pkg := range packages {
		p, err := pkg.Program("Main")
		if err != nil {
			t.Fatal(err)
		}
		exported := syntax.Print(p)
		if meaning(t, []byte(exported)) != meaning(t, texts[pkg.Name]) {
			t.Errorf("%s exports as:\n%s\nwhich differs from:\n%s", pkg.Name, exported, texts[pkg.Name])
		}
	}
}

func meaning(t *testing.T, text []byte) string {
	t.Helper()
	p, err := syntax.Parse("program", text)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return corpus.Meaning(p)
}

func TestExamplesGiveNoWarnings(t *testing.T) {
	var warnings strings.Builder
	if _, err := gen.Check(t.Context(), gen.Config{Warnings: &warnings}, "./..."); err != nil {
		t.Fatal(err)
	}
	if warnings.Len() > 0 {
		t.Error(warnings.String())
	}
}
