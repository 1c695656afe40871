// Package diag holds messages about places in source files, and prints them
// with the source line and a caret.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/ir"
)

// Diagnostic is an error or a warning about one place.
type Diagnostic struct {
	Pos     ir.Pos
	Message string
	Warning bool   `json:",omitempty"`
	Source  string `json:",omitempty"` // the text of the line at Pos, if known
}

// Error gives "path:line:col: message", then the source line and a caret if
// they are known.
func (d Diagnostic) Error() string {
	text := d.Message
	if d.Warning {
		text = "warning: " + text
	}
	if place := d.Pos.String(); place != "" {
		text = place + ": " + text
	}
	if strings.TrimSpace(d.Source) == "" {
		return text
	}
	return text + "\n" + excerpt(d.Source, d.Pos.Col)
}

// excerptWidth is how many characters of a long line are shown.
const excerptWidth = 120

// excerpt shows the part of line around the col'th character.
func excerpt(line string, col int) string {
	first := 0
	if col > excerptWidth {
		first = col - excerptWidth/2
	}
	var shown, indent strings.Builder
	if first > 0 {
		shown.WriteString("...")
		indent.WriteString("   ")
	}
	seen := 0
	for _, r := range line {
		if seen++; seen <= first {
			continue
		}
		if seen > first+excerptWidth {
			shown.WriteString("...")
			break
		}
		blank := ' '
		if r == '\t' {
			blank = r
		} else if !unicode.IsGraphic(r) {
			r = unicode.ReplacementChar // or it could drive the terminal
		}
		shown.WriteRune(r)
		if seen < col {
			indent.WriteRune(blank)
		}
	}
	if col == 0 {
		return "    " + shown.String()
	}
	return "    " + shown.String() + "\n    " + indent.String() + "^"
}

// List is several diagnostics. Use [List.Err] to return it as an error.
type List []Diagnostic

// Addf adds an error.
func (l *List) Addf(pos ir.Pos, format string, args ...any) {
	*l = append(*l, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (l *List) Warnf(pos ir.Pos, format string, args ...any) {
	*l = append(*l, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...), Warning: true})
}

// Error gives the diagnostics one below another, without a final line break.
func (l List) Error() string {
	texts := make([]string, len(l))
	for i, d := range l {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Err gives l, or nil if it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	return l
}

// Sorted gives the diagnostics in order of place, without repeats.
func (l List) Sorted() List {
	var sorted List
	seen := map[Diagnostic]bool{}
	for _, d := range l {
		if !seen[d] {
			seen[d] = true
			sorted = append(sorted, d)
		}
	}
	slices.SortStableFunc(sorted, func(a, b Diagnostic) int {
		return cmp.Or(
			cmp.Compare(a.Pos.File, b.Pos.File),
			cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Col, b.Pos.Col),
		)
	})
	return sorted
}

// WithSource gives a copy of l in which the diagnostics about the file path
// have their lines of text.
func (l List) WithSource(path, text string) List {
	wanted := map[int][]int{}
	for i, d := range l {
		if d.Pos.File == path {
			wanted[d.Pos.Line] = append(wanted[d.Pos.Line], i)
		}
	}
	filled := slices.Clone(l)
	number := 0
	for line := range strings.Lines(text) {
		number++
		for _, i := range wanted[number] {
			filled[i].Source = strings.TrimRight(line, "\r\n")
		}
	}
	return filled
}
