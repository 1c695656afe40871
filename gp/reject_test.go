package gp_test

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestTypesRejectBadRules(t *testing.T) {
	source, err := os.ReadFile("testdata/reject/reject.go")
	if err != nil {
		t.Fatal(err)
	}
	output, _ := exec.Command("go", "build", "-gcflags=-e", "./testdata/reject").CombinedOutput()
	said := map[string]string{}
	for _, m := range regexp.MustCompile(`reject\.go:(\d+):\d+: (.*)`).FindAllStringSubmatch(string(output), -1) {
		said[m[1]] += m[2]
	}
	for i, line := range strings.Split(string(source), "\n") {
		code, want, faulty := strings.Cut(strings.TrimSpace(line), " // ")
		got := said[strconv.Itoa(i+1)]
		if faulty != (got != "") || !strings.Contains(got, want) {
			t.Errorf("line %d: %s: the compiler says %q, want %q", i+1, code, got, want)
		}
	}
}
