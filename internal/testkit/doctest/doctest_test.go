package doctest

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
	"testing/fstest"
)

func TestManual(t *testing.T) {
	repo, pages := os.DirFS("../../.."), 0
	err := fs.WalkDir(repo, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".md" {
			return err
		}
		pages++
		faults, err := Check(repo, name)
		for _, fault := range faults {
			t.Error(fault)
		}
		return err
	})
	if err != nil || pages == 0 {
		t.Fatalf("checked %d pages: %v", pages, err)
	}
}

func TestCheck(t *testing.T) {
	const from = "<!-- from: a.go -->\n"
	for text, want := range map[string]string{
		from + "```go\nx := 1\ny := 2\n```":           "",
		from + "```go\nx := 1\ny := 3\n```":           "docs/p.md:2: the go block is not an excerpt of a.go",
		from + "```go\nx :=\n```":                     "not an excerpt",
		from + "```go\nx := 1":                        "not closed",
		"```go\nx := 1\n```":                          "on the line before",
		"<!-- from: testdata/a.go -->\n```go\nx\n```": "not compiled",
		"```sh\nf[a](b)\n```\n`g[a](b)`":              "",
		"[a](../a.go) [b](https://go.dev) [c](q.md)":  "",
		"# Top\n[a](#top) [b](q.md#gp2go-run---all)":  "",
		"\n![a](gone.svg)":                            "docs/p.md:2: the link gone.svg leads nowhere",
		`<img src="gone.svg">`:                        "leads nowhere",
		"[a](q.md#other)":                             "docs/q.md has no heading for #other",
	} {
		faults, err := Check(fstest.MapFS{
			"docs/p.md": {Data: []byte(text)},
			"docs/q.md": {Data: []byte("## `gp2go run --all`")},
			"a.go":      {Data: []byte("func f() {\n\tx := 1\n\ty := 2\n}\n")},
		}, "docs/p.md")
		if err != nil {
			faults = append(faults, err.Error())
		}
		if got := strings.Join(faults, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
