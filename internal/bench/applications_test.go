package main

import (
	"regexp"
	"testing"
)

func TestApplicationResultsAreRead(t *testing.T) {
	const output = "goos: linux\n" +
		"BenchmarkAgainstPlainGo/100000-2  \t7\t 4.000 build-ms\t 3.000 fill-ms\t 5.000 hand-ms\t 10.00 rules-ms\n" +
		"BenchmarkAgainstPlainGo/1000000-2 \t7\t 40.00 build-ms\t 30.00 fill-ms\t 50.00 hand-ms\t 200.0 rules-ms\n"
	s := summary{}
	note := func(r ratios) { s.note(cfgHeadline, r) }
	got, err := applicationTables(output, note)
	got += s.String()
	for _, want := range []string{`10\^5 \| +10.0 \| +5.00 \| +2.00 \| +3.00 \| +4.00 \|`, `4.00 \(10\^6 nodes\) \| \*\*missed`, `control-flow graphs \| +2.83 \|`} {
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("got %v, and no %s in\n%s", err, want, got)
		}
	}
	if _, err := applicationTables("PASS\n", note); err == nil {
		t.Error("no error without results")
	}
}
