package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// separators are those that are tried, in the order that settles a tie.
var separators = []rune{'\t', ';', ',', '|', spaces, arrows, gaps}

// chooseSeparator goes by the user's word, then the extension, then a header,
// then the content. If that leaves a doubt, it returns the rival too.
func chooseSeparator(head []byte, settings Settings) (best, rival *sample) {
	if given := cmp.Or(settings.Separator, declaredSeparator(head)); given != 0 {
		return newSample(head, given, settings), nil
	}
	var samples []*sample
	for _, separator := range separators {
		s := newSample(head, separator, settings)
		if s.rows.all(row.isPython) {
			return s, nil
		}
		if slices.ContainsFunc(s.rows, func(r row) bool { return r.filled() > 1 }) {
			samples = append(samples, s)
		}
	}
	if len(samples) == 0 {
		return newSample(head, append(slices.Clip(settings.Likely), spaces)[0], settings), nil
	}

	suggested := slices.DeleteFunc(slices.Clone(samples), func(s *sample) bool {
		return s.regular < len(s.rows) || !s.fits() || !s.expected && !s.isNumberedList()
	})
	if slices.ContainsFunc(suggested, func(s *sample) bool { return s.expected }) {
		samples = suggested
	}
	for _, s := range samples {
		if s.findHeader(settings) >= 0 {
			return s, nil
		}
	}
	return byContent(samples, settings)
}

// merits are what speaks for a separator, the weightiest first.
type merits struct {
	fits      bool // most rows are divided alike, into what could be an edge
	suggested bool // by the extension
	clean     bool // the ends hold no other separator that fits
	even      bool // below any titles, all rows are divided alike
	connected bool // some name is both a source and a target
	untitled  bool // a separator that is rare in prose divides every row
}

func (m merits) score() (score int) {
	for _, has := range []bool{m.fits, m.suggested, m.clean, m.even, m.connected, m.untitled} {
		if score *= 2; has {
			score++
		}
	}
	return score
}

func byContent(samples []*sample, settings Settings) (best, rival *sample) {
	// Aligned columns are a way out only when the words of the rows are uneven.
	if words := slices.IndexFunc(samples, func(s *sample) bool { return s.separator == spaces }); words >= 0 {
		regular, fits := samples[words].regular, samples[words].fits()
		samples = slices.DeleteFunc(samples, func(s *sample) bool { return s.separator == gaps && (fits || s.regular <= regular) })
	}
	of := map[*sample]merits{}
	for _, s := range samples {
		of[s] = merits{
			fits:      s.fits(),
			suggested: s.fits() && (s.expected || len(settings.Likely) > 0 && s.isNumberedList()),
			clean:     s.fits() && !slices.ContainsFunc(samples, func(other *sample) bool { return other != s && other.fits() && s.endsHold(other) }),
			even:      s.isEven(),
			connected: s.rows.share(0, 1),
			untitled:  s.separator > 0 && s.separator != spaces && s.regular == len(s.rows),
		}
	}
	slices.SortStableFunc(samples, func(a, b *sample) int { return of[b].score() - of[a].score() })
	best = samples[0]
	for _, other := range samples[1:] {
		mine, its := of[best], of[other]
		usual := slices.Index(separators, best.separator) < slices.Index(separators, other.separator)
		settled := !its.fits || mine.suggested != its.suggested || mine.clean != its.clean ||
			usual && (mine.even && !its.even || mine.connected && !its.connected || len(settings.Likely) > 0 && best.separator == settings.Likely[0])
		// Bars are common in the names of databases, as in gi|12.
		if best.separator == '|' && other.separator == spaces && !mine.connected && other.regular == len(other.rows) && best.endsHold(other) {
			settled = false
		}
		if !settled && !slices.EqualFunc(best.rows, other.rows, func(a, b row) bool { return a.cell(0) == b.cell(0) && a.cell(1) == b.cell(1) }) {
			return best, other
		}
	}
	return best, nil
}

// fits asks more of spaces, as any text has them.
func (s *sample) fits() bool {
	if s.separator != spaces {
		return 2*s.regular > len(s.rows) && (s.separator == '\t' || !s.rows.most(func(r row) bool { return r.strayQuote }))
	}
	const marks = ",;|"
	if slices.ContainsFunc(s.rows, func(r row) bool { return r.arrow == noArrow && len(r.cells) > 3 && slices.Contains(r.cells[2:], "->") }) {
		return false
	}
	connected := s.rows.share(0, 1)
	return s.rows.most(func(r row) bool {
		switch {
		case len(r.cells) < 2 || strings.TrimRight(r.cells[0], marks) != r.cells[0] || strings.TrimLeft(r.cells[1], marks) != r.cells[1]:
			return false
		case len(r.cells) == 2 || r.hasNumberedEnds() || r.isQuoted(0) || r.isQuoted(2) || s.expected && strings.Contains(r.cells[0], "|"):
			return true
		case r.arrow != noArrow && (connected && !strings.HasSuffix(r.cells[1], ",") || strings.HasPrefix(r.cells[2], "[")):
			return true
		case (connected || strings.Contains(r.cells[1], "|") && !isText(r.cells[2])) && strings.ContainsAny(r.cells[0], marks) && strings.ContainsAny(r.cells[1], marks):
			return true
		}
		return !slices.ContainsFunc(r.cells[2:], isText)
	})
}

func (r row) hasNumberedEnds() bool {
	_, source := draft.Integer(r.cell(0))
	_, target := draft.Integer(r.cell(1))
	return source && target
}

// isNumberedList reports whether spaces divide pairs of numbers, which no name explains.
func (s *sample) isNumberedList() bool {
	return s.separator == spaces && s.rows.most(row.hasNumberedEnds)
}

func (s *sample) isEven() bool {
	first := slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) == s.width })
	return s.regular == len(s.rows)-first
}

// endsHold reports whether other's separator is often inside the first two cells.
func (s *sample) endsHold(other *sample) bool {
	// Tabs are chosen so that names may hold spaces.
	if s.separator == '\t' && other.separator == spaces {
		return other.isNumberedList() && slices.ContainsFunc(s.rows, func(r row) bool { return strings.Contains(r.cell(0), " ") || r.cell(1) == "" })
	}
	holds := func(r row, i int) bool {
		if other.separator == arrows {
			return !r.isQuoted(i) && arrowInText.MatchString(r.cell(i))
		}
		return !r.isQuoted(i) && other.separator != gaps && strings.ContainsRune(r.cell(i), other.separator)
	}
	return 3*s.rows.count(func(r row) bool { return holds(r, 0) || holds(r, 1) }) > len(s.rows)
}
