package runner

import (
	"bytes"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

func TestAllThatExecutablesLinkIsCarried(t *testing.T) {
	files, err := carriedSources()
	if err != nil {
		t.Fatal(err)
	}
	carried := map[string]bool{"gp/sources.go": true}
	for _, file := range files {
		carried[file.Name] = true
	}
	const format = `{{if not .Standard}}{{.ImportPath}} {{join .GoFiles " "}} {{join .IgnoredGoFiles " "}} {{join .SFiles " "}}` +
		`{{if ne .Name "gp"}} {{join .EmbedFiles " "}}{{end}}{{end}}`
	listing, err := exec.Command("go", "list", "-deps", "-f", format, module+"/internal/command/standalone/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Fields(line)
		folder, ours := strings.CutPrefix(fields[0], module+"/")
		if !ours {
			t.Errorf("executables import %s, of another module, which a build without a network cannot have", fields[0])
			continue
		}
		for _, name := range fields[1:] {
			if file := path.Join(folder, name); !carried[file] && !strings.HasSuffix(name, "_test.go") {
				top, below, _ := strings.Cut(folder+"/*"+path.Ext(name), "/")
				t.Errorf("executables need %s: add %s to the go:embed lines of %s/sources.go", file, below, top)
			}
		}
	}
}

func TestApplicationsDoNotLinkTheSources(t *testing.T) {
	executable := filepath.Join(t.TempDir(), "application.exe")
	if output, err := exec.Command("go", "build", "-o", executable, "./testdata/application").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	linked, err := os.ReadFile(executable)
	if err != nil {
		t.Fatal(err)
	}
	source, err := gpSources.ReadFile("graph.go")
	if err != nil {
		t.Fatal(err)
	}
	if bytes.Contains(linked, source) {
		t.Error("a program that imports gp holds the text of gp/graph.go")
	}
}
