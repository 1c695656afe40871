package load_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

var update = flag.Bool("update", false, "rewrite the golden sections of testdata")

// Each archive is a package, with what it should load as in the section "want".
// All are loaded in one call, which also shows that faults stay in their package.
func TestGolden(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	archives := map[string]*txtar.Archive{}
	files := map[string]string{}
	for _, path := range paths {
		if archives[path], err = txtar.ParseFile(path); err != nil {
			t.Fatal(err)
		}
		for _, f := range archives[path].Files {
			files[caseName(path)+"/"+f.Name] = string(f.Data)
		}
	}
	dir := usermodule.New(t, files)
	loaded := sync.OnceValues(func() ([]*load.Package, error) {
		return load.Packages(t.Context(), load.Config{Dir: dir}, "./...")
	})
	for path, archive := range archives {
		t.Run(caseName(path), func(t *testing.T) {
			packages, err := loaded()
			if err != nil {
				t.Fatal(err)
			}
			got := "not loaded\n"
			for _, pkg := range packages {
				if pkg.Path == usermodule.Path+"/"+caseName(path) {
					got = describe(pkg)
					if wantErrors := strings.Contains(path, "errors"); wantErrors != (len(pkg.Errors) > 0) {
						t.Errorf("errors: %v", pkg.Errors)
					}
				}
			}
			want := &archive.Files[len(archive.Files)-1]
			if *update {
				want.Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if got != string(want.Data) {
				t.Errorf("got:\n%s\nwant:\n%s", got, want.Data)
			}
		})
	}
}

func caseName(path string) string { return strings.TrimSuffix(filepath.Base(path), ".txtar") }

func describe(pkg *load.Package) string {
	var b strings.Builder
	for _, d := range slices.Concat(pkg.Errors, pkg.Warnings.Sorted()) {
		d.Pos.File = filepath.ToSlash(d.Pos.File)
		fmt.Fprintln(&b, d)
	}
	if pkg.Constraint != nil {
		fmt.Fprintln(&b, "//go:build", pkg.Constraint)
	}
	for _, p := range pkg.Programs {
		labels := []string{"lists", "any type", p.LabelType.String()}[p.Labels]
		fmt.Fprintf(&b, "== %s over %s, observable: %t\n%s", p.Name, labels, p.Observable, syntax.Print(p))
	}
	return b.String()
}

func TestChoosingAProgram(t *testing.T) {
	source := func(names ...string) string {
		text := "package p\nimport \"github.com/gp2go/gp2go/gp\"\nvar _ gp.List\n"
		for _, name := range names {
			text += fmt.Sprintf("var _ = gp.Program[gp.List](%q)\n", name)
		}
		return text
	}
	cfg := load.Config{Dir: usermodule.New(t, map[string]string{
		"a/p.go": source(), "b/p.go": source("Only"), "c/p.go": source("Other", "Main"), "d/p.go": source("Up", "Down"),
	})}
	packages, err := load.Packages(t.Context(), cfg, "./...")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		pkg        int
		name, want string
	}{
		{0, "", "has no program"},
		{1, "", "chose Only"},
		{1, "Main", "no program is named Main; the package has Only"},
		{2, "", "chose Main"},
		{2, "Other", "chose Other"},
		{3, "", "choose one of Down, Up"},
	} {
		p, err := packages[c.pkg].Program(c.name)
		got := fmt.Sprint(err)
		if err == nil {
			got = "chose " + p.Name
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%v: got %q", c, got)
		}
	}
	for pattern, want := range map[string]string{
		"./missing": "directory not found", "./b/p.go": "not its files", "unicode/...": "name one", "./a/x...": "matches no packages",
	} {
		if _, err := load.Program(t.Context(), cfg, pattern, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", pattern, err, want)
		}
	}
}
