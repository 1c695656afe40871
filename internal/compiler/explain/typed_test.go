package explain_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// The golden file has the warnings of the programs named Bad..., and for the
// others their plans, their listings in generated code, and what export says.
func TestOwnTypes(t *testing.T) {
	packages, err := load.Packages(t.Context(), load.Config{}, "./testdata/shop")
	if err != nil || len(packages[0].Errors) > 0 {
		t.Fatal(err, packages)
	}
	var got bytes.Buffer
	for _, p := range packages[0].Programs {
		fmt.Fprintf(&got, "# %s\n", p.Name)
		warnings, bad := explain.Warnings(p), strings.HasPrefix(p.Name, "Bad")
		for _, w := range warnings {
			fmt.Fprintf(&got, "%s:%d: %s\n", filepath.Base(w.Pos.File), w.Pos.Line, w.Message)
		}
		if bad != (len(warnings) > 0) {
			t.Errorf("%s has %d warnings", p.Name, len(warnings))
		}
		if bad {
			continue
		}
		if err := explain.Write(&got, p); err != nil {
			t.Fatal(err)
		}
		for _, rule := range p.Rules {
			fmt.Fprintf(&got, "## %s\n%s\n", rule.Name, syntax.InGo.Rule(rule, rule.Name))
		}
		for _, e := range syntax.Unprintable(p) {
			fmt.Fprintf(&got, "export: %s:%d: %s\n", filepath.Base(e.Pos.File), e.Pos.Line, e.Message)
		}
	}
	if jargon := regexp.MustCompile(`unmarked|fast rule|\wLabel`).Find(got.Bytes()); jargon != nil {
		t.Errorf("a user without marks is told of %q", jargon)
	}
	const golden = "testdata/shop.golden"
	if *update {
		if err := os.WriteFile(golden, got.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(golden); err != nil || !bytes.Equal(got.Bytes(), want) {
		t.Errorf("%s differs (%v); got:\n%s", golden, err, &got)
	}
}

func TestRandomProgramsBeyondGP2AreExplained(t *testing.T) {
	for seed := range uint64(12) {
		family := usercode.Families[seed%uint64(len(usercode.Families))]
		for _, p := range randprog.Suite(rand.New(rand.NewPCG(seed, 0)), family) {
			var plans strings.Builder
			for _, w := range explain.Warnings(p) {
				_, _ = io.WriteString(&plans, w.Message)
			}
			if err := explain.Write(&plans, p); err != nil || strings.Contains(plans.String(), "%!") || !strings.Contains(plans.String(), p.Rules[0].Name) {
				t.Errorf("seed %d: %v\n%s", seed, err, &plans)
			}
		}
	}
}
