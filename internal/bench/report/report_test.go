package report

import (
	"bytes"
	"encoding/xml"
	"math"
	"testing"
)

func TestTableLeavesOutEmptyColumns(t *testing.T) {
	table := Table{Names: []string{"Shape"}, Figures: []string{"ms", "York"}}
	table.Add("list", Number(1.234), Number(0))
	table.Add("random", Number(1234.4), Number(math.Inf(1)))
	const want = "| Shape  |   ms |\n|--------|-----:|\n| list   | 1.23 |\n| random | 1234 |\n\n"
	if got := table.String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{70: "70", 1000: "1,000", 10000: "10^4", 1234567: "1,234,567"} {
		if got := Count(n); got != want {
			t.Errorf("Count(%d) = %s, want %s", n, got, want)
		}
	}
}

func TestSplice(t *testing.T) {
	got, err := Splice("a <!-- x -->old<!-- /x --> b", "x", "new\n")
	if want := "a <!-- x -->\n\nnew\n<!-- /x --> b"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	for _, page := range []string{"", "<!-- x -->", "<!-- /x --><!-- x -->"} {
		if _, err := Splice(page, "x", ""); err == nil {
			t.Errorf("no error for %q", page)
		}
	}
}

func TestPlotPlacesPointsOnLogarithmicAxes(t *testing.T) {
	svg := Plot([]string{"<a>"}, []Panel{{Title: "x & y", Lines: [][]Point{{{1e4, 1}, {1e5, 10}, {1e6, 100}}}}})
	var parsed struct {
		Line struct {
			Points string `xml:"points,attr"`
		} `xml:"g>polyline"`
	}
	if err := xml.NewDecoder(bytes.NewReader(svg)).Decode(&parsed); err != nil {
		t.Fatal(err)
	}
	if want := "70.0,240.0 232.5,135.0 395.0,30.0"; parsed.Line.Points != want {
		t.Errorf("points are %s, want %s", parsed.Line.Points, want)
	}
}

func TestWithoutTargets(t *testing.T) {
	targets, figures := Targets(), Table{Names: []string{"Shape"}}
	targets.Target("As fast as by hand", "2", false)
	figures.Add("list")
	if got := WithoutTargets(targets.String() + figures.String()); got != figures.String() {
		t.Errorf("got\n%s", got)
	}
}
