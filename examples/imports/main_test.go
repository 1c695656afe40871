package main

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func checkOrder(t *testing.T, listing string, got []string) {
	t.Helper()
	if want := strings.Count(listing, "\n"); len(got) != want {
		t.Fatalf("got %d packages, want %d", len(got), want)
	}
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		at := slices.Index(got, paths[0])
		if at < 0 {
			t.Fatalf("%s is missing", paths[0])
		}
		for _, imported := range paths[1:] {
			if imported != "C" && !slices.Contains(got[:at], imported) {
				t.Fatalf("%s comes before its import %s", paths[0], imported)
			}
		}
	}
}

func TestStandardLibrary(t *testing.T) {
	var stdout, stderr strings.Builder
	if err := run(nil, &stdout, &stderr); err != nil {
		t.Fatal(err, stderr.String())
	}
	listing, err := exec.Command("go", "list", "-f", "{{.ImportPath}}{{range .Imports}} {{.}}{{end}}", "std").Output()
	if err != nil {
		t.Fatal(err)
	}
	checkOrder(t, string(listing), strings.Fields(stdout.String()))
	if !regexp.MustCompile(`^\d{3,} packages, \d{4,} imports, rewritten in [\d.]+ ms\n$`).MatchString(stderr.String()) {
		t.Errorf("summary: %q", stderr.String())
	}
}

func TestRandomImports(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 60 {
		names, listing := random.Perm(size), ""
		for i, name := range names {
			listing += fmt.Sprint("p", name)
			for _, imported := range names[:i] {
				if random.IntN(5) == 0 {
					listing += fmt.Sprint(" p", imported)
				}
			}
			listing += "\n"
		}
		got, err := order(importGraph(listing))
		if err != nil {
			t.Fatal(err)
		}
		checkOrder(t, listing, got)
	}
}

func TestCycles(t *testing.T) {
	for _, listing := range []string{"a a\n", "a b\nb a\n", "a\nb a c\nc d\nd b\n"} {
		if got, err := order(importGraph(listing)); err == nil {
			t.Errorf("%q is ordered as %v", listing, got)
		}
	}
}

func TestMissingPackages(t *testing.T) {
	for _, pattern := range []string{"./missing", "./missing..."} {
		var stdout, stderr strings.Builder
		if err := run([]string{pattern}, &stdout, &stderr); err == nil || stdout.Len() > 0 {
			t.Errorf("%s: got %q, %v", pattern, stdout.String(), err)
		}
	}
}
