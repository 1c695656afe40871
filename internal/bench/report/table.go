// Package report turns the benchmark's figures into Markdown tables and an SVG plot.
package report

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Table is rows of names followed by figures.
type Table struct {
	Caption string
	Names   []string // the headings of the columns of words
	Figures []string // the headings of the columns of numbers
	rows    [][]string
}

// Add appends a row, with a cell for each heading.
func (t *Table) Add(cells ...string) { t.rows = append(t.rows, cells) }

// String is the table in Markdown, aligned so that it also reads well on a terminal.
// A column with no figure in it is left out, and a table with no rows is empty.
func (t *Table) String() string {
	if len(t.rows) == 0 {
		return ""
	}
	headings := slices.Concat(t.Names, t.Figures)
	lines := make([]string, 2+len(t.rows))
	for column, heading := range headings {
		width := 0
		for _, row := range t.rows {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if width == 0 {
			continue
		}
		width = max(width, utf8.RuneCountInString(heading))
		format, rule := "| %-*s ", "-"
		if column >= len(t.Names) {
			format, rule = "| %*s ", ":"
		}
		lines[0] += fmt.Sprintf(format, width, heading)
		lines[1] += "|" + strings.Repeat("-", width+1) + rule
		for i, row := range t.rows {
			lines[2+i] += fmt.Sprintf(format, width, row[column])
		}
	}
	text := strings.Join(lines, "|\n") + "|\n\n"
	if t.Caption != "" {
		text = t.Caption + "\n\n" + text
	}
	return text
}

// Targets returns a table for Target's rows.
func Targets() *Table { return &Table{Names: []string{"Target", "Measured", "Verdict"}} }

var targetTable = regexp.MustCompile(`(?m)^\| Target +\| Measured .*\n(\|.*\n)*\n`)

// WithoutTargets leaves the verdicts out of some tables. They are for whoever runs
// the benchmark; the manual reports measurements.
func WithoutTargets(tables string) string { return targetTable.ReplaceAllString(tables, "") }

// Target adds a goal, what was measured, and whether that meets it.
func (t *Table) Target(goal, measured string, met bool) {
	verdict := "**missed**"
	if met {
		verdict = "met"
	}
	t.Add(goal, measured, verdict)
}

// Number prints three significant digits, or all those before the point.
// Zero and what comes of dividing by it stand for a figure not measured, and print as nothing.
func Number(x float64) string {
	if !Measured(x) {
		return ""
	}
	decimals := max(2-int(math.Floor(math.Log10(x))), 0)
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Measured reports whether x is a figure, and not zero or a ratio with zero.
func Measured(x float64) bool { return x > 0 && !math.IsInf(x, 0) }

// Count prints a power of ten from 10^4 up as one, and any other number with commas.
func Count(n int) string {
	digits := strconv.Itoa(n)
	if len(digits) > 4 && strings.TrimRight(digits, "0") == "1" {
		return "10^" + strconv.Itoa(len(digits)-1)
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Splice replaces what stands between the markers <!-- name --> and <!-- /name --> in a page.
func Splice(page, name, text string) (string, error) {
	opening, closing := "<!-- "+name+" -->", "<!-- /"+name+" -->"
	before, rest, _ := strings.Cut(page, opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return "", fmt.Errorf("no %s followed by %s", opening, closing)
	}
	return before + opening + "\n\n" + text + closing + after, nil
}
