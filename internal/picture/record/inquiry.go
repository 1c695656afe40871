package record

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
)

// What the searches for near misses may cost. A unit of work is about one item tried.
const (
	// The k-th failed call of a rule at a site gets leastWork + rareWork/k, so one that
	// is rare, as the cause of a failure is, is looked into the most.
	leastWork, rareWork = 40, 100_000
	// Surveys get earlyWork from the start of the run, surveyWork for all the first
	// failed calls at a site, and surveyWork again at the end.
	earlyWork, surveyWork = 6_000_000, 1_000_000
	// In a survey, one answer may take anchorWork, and takes at least answerWork.
	anchorWork, answerWork = 5_000, 40
)

// inquirer answers, while the run is there, what a reader may ask of its graph.
type inquirer struct {
	writer
	rules    []*ir.Rule
	partial  []bool // by rule: some variable is less than a whole label
	misses   map[call]int
	surveyed []int // by rule: one more than the Changes and Settings at its last survey

	earlyWork, missWork int // left for surveys
}

type call struct{ site, rule int32 }

func newInquirer(r *Recording, h *host, graph *rt.Topology) *inquirer {
	q := &inquirer{
		writer: writer{Recording: r, search: &search{host: h, graph: graph}, texts: map[string]TextID{}, attempts: map[string]AttemptID{}},
		misses: map[call]int{}, earlyWork: earlyWork, missWork: surveyWork,
	}
	if program, err := ir.Decode(r.Program); err == nil { // the viewer reports an error
		q.rules = program.Rules
	}
	for _, rule := range q.rules {
		q.partial, q.surveyed = append(q.partial, slices.Contains(WholeLabels(rule), ir.None)), append(q.surveyed, 0)
	}
	return q
}

// noteParams records the parameters, if they have changed, as of the next event.
func (q *inquirer) noteParams(g subject) {
	var values []TextID
	g.Params(func(name string, value any) { values = append(values, q.text(name+" = "+g.valueText(value))) })
	if last := len(q.Settings) - 1; last < 0 && values != nil {
		q.Settings = append(q.Settings, Setting{0, values})
	} else if last >= 0 && !slices.Equal(q.Settings[last].Values, values) {
		q.Settings = append(q.Settings, Setting{len(q.Events), values})
	}
}

// nearest gives the nearest miss at the node, or anywhere, and the work that it took.
func (q *inquirer) nearest(rule int, anchor ItemID, work int) (AttemptID, int) {
	q.search.start(q.Items, q.rules[rule], rule, work)
	q.search.from(anchor)
	return q.best(), work - q.search.work
}

// missed explains a call that has found no match.
func (q *inquirer) missed(e *Event) {
	if q.rules == nil {
		return
	}
	at := call{e.Site, e.Rule}
	if q.misses[at]++; q.misses[at] == 1 {
		q.survey(int(e.Rule), &q.missWork)
	}
	e.Attempt, _ = q.nearest(int(e.Rule), NoItem, leastWork+rareWork/q.misses[at])
}

// lapsed says what has become of a listed match.
func (q *inquirer) lapsed(e *Event, listed []ItemID) {
	q.search.start(q.Items, q.rules[e.Rule], int(e.Rule), rareWork)
	q.search.listed = listed
	q.search.from(NoItem)
	e.Attempt = q.best()
}

// raised explains a call whose condition has ended the run.
func (q *inquirer) raised(e *Event) {
	if q.rules == nil {
		return
	}
	q.search.start(q.Items, q.rules[e.Rule], int(e.Rule), rareWork)
	q.search.mustNotPass = true
	q.search.from(NoItem)
	if slices.Equal(q.search.best.flaws, []flaw{{Raises, ir.None}}) {
		e.Attempt = q.best()
	}
}

// matched notes the values of a match's variables, unless its labels show them.
func (q *inquirer) matched(e *Event, match []ItemID) {
	if q.rules != nil && q.partial[e.Rule] {
		q.search.start(q.Items, q.rules[e.Rule], int(e.Rule), 0)
		q.search.try(match)
		e.Attempt = q.keep(Attempt{Values: q.values()})
	}
}

// surveyAll surveys every rule, as far as the work that is left goes.
func (q *inquirer) surveyAll(work *int) {
	if len(q.rules)*len(q.search.nodes)*answerWork > *work {
		return
	}
	for rule := range q.rules {
		q.survey(rule, work)
	}
}

func (q *inquirer) survey(rule int, work *int) {
	nodes := q.search.nodes
	if q.surveyed[rule] == len(q.Changes)+len(q.Settings)+1 || (1+len(nodes))*answerWork > *work {
		return
	}
	q.surveyed[rule] = len(q.Changes) + len(q.Settings) + 1
	survey := Survey{Changes: len(q.Changes), Rule: rule, Settings: len(q.Settings)}
	for _, anchor := range append([]ItemID{NoItem}, slices.Sorted(slices.Values(nodes))...) {
		allowed := anchorWork
		if anchor == NoItem {
			allowed = rareWork
		}
		answer, spent := q.nearest(rule, anchor, max(min(allowed, *work), leastWork))
		survey.Answers, *work = append(survey.Answers, answer), *work-spent-answerWork
	}
	q.Surveys = append(q.Surveys, survey)
}
