package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// A family has the words that head the two ends together.
type family struct {
	words [2][]string // for the source and the target
	// sure is set if the words are hardly used for anything else.
	sure bool
	// vague words say nothing without their partner.
	vague bool
	// numbered words only follow one for a node, as in node1 or node_a.
	numbered bool
	// spans is set if the words head periods of time as well.
	spans bool
}

func words(source, target string) [2][]string {
	return [2][]string{strings.Fields(source), strings.Fields(target)}
}

var (
	headAndTail = &family{words: words("tail", "head")}
	families    = []*family{
		{words: words("source src", "target dst dest tgt destination"), sure: true},
		{words: words("from", "to"), sure: true, spans: true},
		{words: words("origin", "destination dest dst"), sure: true},
		{words: words("start", "end"), spans: true},
		headAndTail,
		{words: words("1", "2"), numbered: true},
		{words: words("parent", "child")},
		{words: words("sender", "receiver recipient")},
		{words: words("caller", "callee")},
		{words: words("source src", "sink"), vague: true},
		{words: words("u", "v"), vague: true},
		{words: words("subject", "object"), vague: true},
		{words: words("a", "b"), vague: true, numbered: true},
	}
)

// nodeWords may stand before or after a family's: "Source ID", "FromNodeId", "node1".
var nodeWords = []string{"", "id", "nid", "nodeid", "node", "vertex", "name"}

// A heading is a column whose name has one of a family's words.
type heading struct {
	column int
	rest   string // of its name
}

// headings returns the columns that a family names as one end: 0 or 1.
func (f *family) headings(keys []string, end int) []heading {
	const most = 50
	var found []heading
	for _, word := range f.words[end] {
		for column, key := range keys {
			rest, ok := strings.CutSuffix(key, word)
			if !f.numbered && (!ok || !slices.Contains(nodeWords, rest)) && strings.HasPrefix(key, word) {
				rest, ok = key[len(word):], true
			}
			// A single letter is part of too many words, such as "uid" and "vid".
			if ok && len(found) < most && (len(word) > 1 || (rest != "") == f.numbered) {
				found = append(found, heading{column, rest})
			}
		}
	}
	return found
}

// best returns the heading that most plainly names nodes.
func best(headings []heading) (heading, bool) {
	for _, word := range nodeWords {
		if i := slices.IndexFunc(headings, func(h heading) bool { return h.rest == word }); i >= 0 {
			return headings[i], true
		}
	}
	return heading{column: -1}, false
}

// A pair is two columns that a header names as the ends.
type pair struct {
	source, target int
	family         *family // nil if the words are of two
	// qualifier is what else both headings say, such as "station", if not just "node".
	qualifier string
	sure      bool
}

func (p pair) overlaps(q pair) bool {
	return p.source == q.source || p.source == q.target || p.target == q.source || p.target == q.target
}

// isVague reports whether the headings could as well be the names of two nodes.
func (p pair) isVague() bool { return p.qualifier != "" || p.family != nil && p.family.vague }

// isDoubtful is isVague, or words that a flow chart has for its nodes.
func (p pair) isDoubtful() bool { return p.isVague() || p.family == nil || p.family.spans && !p.sure }

func keysOf(header row) []string {
	keys := make([]string, len(header.cells))
	for i, cell := range header.cells {
		keys[i] = draft.Key(cell)
	}
	return keys
}

// findPairs returns the readings of a header: the sure ones, then the others
// from the left. Only if no family has both ends are two mixed.
func findPairs(header row) []pair {
	keys := keysOf(header)
	var pairs []pair
	for _, f := range families {
		sources, targets := f.headings(keys, 0), f.headings(keys, 1)
		source, hasSource := best(sources)
		if target, hasTarget := best(targets); hasSource && hasTarget {
			pairs = append(pairs, pair{source: source.column, target: target.column, family: f, sure: f.sure || f.spans && source.rest != ""})
			continue
		}
		for _, source := range sources {
			i := slices.IndexFunc(targets, func(target heading) bool { return target.rest == source.rest })
			if i >= 0 && !f.numbered && isQualifier(source.rest) && !strings.Contains(header.cells[source.column], "/") {
				pairs = append(pairs, pair{source: source.column, target: targets[i].column, family: f, qualifier: source.rest})
			}
		}
	}
	place := func(p pair) int {
		if p.sure {
			return -1
		}
		return min(p.source, p.target)
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(place(a), place(b)) })
	if source, target := findEnd(keys, 0), findEnd(keys, 1); source >= 0 && target >= 0 && !slices.ContainsFunc(pairs, func(p pair) bool { return p.qualifier == "" }) {
		pairs = slices.Insert(pairs, 0, pair{source: source, target: target})
	}
	return pairs
}

func isQualifier(word string) bool {
	return len(word) > 1 && strings.IndexFunc(word, unicode.IsDigit) < 0 &&
		!slices.Contains([]string{"time", "date", "datetime", "timestamp", "year", "at", "lat", "lon", "lng", "latitude", "longitude", "valid"}, word)
}

// findEnd returns the column that is headed as one end, whatever the other is, or -1.
func findEnd(keys []string, end int) int {
	for _, f := range families {
		if h, found := best(f.headings(keys, end)); found && !f.vague {
			return h.column
		}
	}
	return -1
}

// isSerial reports whether a heading is that of a column which only numbers the rows.
func isSerial(heading string) bool {
	return heading == "#" || slices.Contains([]string{"id", "index", "edgeid", "linkid", "rowid", "unnamed0"}, draft.Key(heading))
}
