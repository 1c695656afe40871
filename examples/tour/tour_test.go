package tour_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// An example cannot be generated from, so those of package gp quote these
// rules and run their code.
func TestExamplesQuoteTheRulesThatTheyRun(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(string(text)), " ")
	}
	quotes := regexp.MustCompile(`package tour.*?: (.*?) // After go generate`).FindAllStringSubmatch(read("../../gp/example_builder_test.go"), -1)
	if len(quotes) != 4 {
		t.Fatalf("found %d quotations", len(quotes))
	}
	for _, quote := range quotes {
		if !strings.Contains(read("tour.go"), quote[1]) {
			t.Errorf("tour.go lacks %s", quote[1])
		}
	}
}
