package table

import (
	"regexp"
	"slices"
	"strings"
)

// A direction is what an arrow between two names says.
type direction uint8

const (
	noArrow direction = iota
	forward
	backward
	bothWays
)

func directionOf(word string) direction {
	switch word {
	case "→", "⟶", "⇒":
		return forward
	case "←", "⟵", "⇐":
		return backward
	case "↔", "⟷", "—", "–":
		return bothWays
	}
	shaft, left := strings.CutPrefix(word, "<")
	shaft, right := strings.CutSuffix(shaft, ">")
	switch {
	case shaft == "" && (left || !right) || strings.Trim(shaft, "-=") != "" || word == "=":
		return noArrow
	case left == right:
		return bothWays
	case left:
		return backward
	}
	return forward
}

func isArrow(word string) bool { return directionOf(word) != noArrow }

func (r row) hasArrow() bool { return len(r.cells) > 2 && !r.isQuoted(1) && isArrow(r.cells[1]) }

func (r row) hasSecondArrow() bool { return len(r.cells) > 3 && !r.isQuoted(2) && isArrow(r.cells[2]) }

// dropArrow removes an arrow from between the first two names, and puts the source first.
func (r *row) dropArrow() {
	if !r.hasArrow() || r.isRule || r.marker() == loneMarker {
		return
	}
	r.arrow = directionOf(r.cells[1])
	r.cells, r.quoted = slices.Delete(r.cells, 1, 2), r.quoted&1|r.quoted>>2<<1
	if last := len(r.cells) - 1; !r.isQuoted(last) { // as in DOT
		if r.cells[last] = strings.TrimSuffix(r.cells[last], ";"); r.cells[last] == "" {
			r.cells = r.cells[:last]
		}
	}
	if r.cell(2) == ":" { // before a label
		r.cells = slices.Delete(r.cells, 2, 3)
	}
	if r.arrow == backward && len(r.cells) > 1 {
		r.cells[0], r.cells[1] = r.cells[1], r.cells[0]
	}
}

var arrowInText = regexp.MustCompile(`<?[-=]+>|<[-=]+|[→⟶⇒←⟵⇐↔⟷]| --+ `)

func (s *splitter) splitAtArrow(text string) {
	at := arrowInText.FindAllStringIndex(text, 2)
	if at == nil || s.row.isRule {
		s.add(text, false)
		return
	}
	s.addName(text[:at[0][0]])
	s.add(trim(text[at[0][0]:at[0][1]]), false)
	if len(at) == 1 {
		s.addName(strings.TrimSuffix(text[at[0][1]:], ";"))
	} else {
		s.addName(text[at[0][1]:at[1][0]])
		s.add(trim(text[at[1][0]:at[1][1]]), false)
		s.addName(text[at[1][1]:])
	}
	s.row.dropArrow()
}
