package rt

// Trial puts items of an observer's choice to the tests of a rule's labels and
// condition, which only generated code can make. The tests come in the order of
// the rule's search, up to the first that fails or that needs a missing item.
type Trial struct {
	Nodes []Node // by left-hand node; zero for none
	Edges []Edge // likewise

	Tests    int      // how many were begun
	Item     int      // whose label the last one tests, among the nodes and then the edges; or -1
	Sort     TestSort // of the last one
	Keys     []any    // the two sides, if a comparison of Go values has failed
	Text     string   // the last one, as the rule has it
	Values   []Value
	Compared []List // the two sides, if a comparison has failed
	Work     int    // the candidates of their nested searches
	Err      error  // what the last one raised, if anything
}

// Value is the value of one of a rule's variables.
type Value struct {
	Variable int
	List     List
}

// Tests is a rule's part in a [Trial]. It reports false if a test fails.
type Tests func(*Trial) bool

// NoTests is for a rule that takes any labels and has no condition.
func NoTests(*Trial) bool { return true }

// Label begins the test of an item's label.
func (t *Trial) Label(item int, text string) {
	t.Tests, t.Item, t.Text, t.Sort, t.Keys = t.Tests+1, item, text, PlainTest, nil
}

// Condition begins the test of a part of the condition.
func (t *Trial) Condition(text string) { t.Label(-1, text) }

// TestSort tells apart the tests that have words of their own.
type TestSort uint8

// The sorts of test.
const (
	PlainTest TestSort = iota
	KindTest
	AtTest // of a node against the parameter in Text
	WithTest
	WithoutTest
)

// Special is [Trial.Label] for a test of another sort.
func (t *Trial) Special(sort TestSort, item int, text string) {
	t.Label(item, text)
	t.Sort = sort
}

// Differ notes two Go values that should have been the same.
func (t *Trial) Differ(left, right any) { t.Keys = []any{left, right} }

// OfferParams lets observers read the run's parameters.
func (w *observation) OfferParams(each func(note func(name string, value any))) { w.params = each }

// Params gives note each parameter's present value, once the program has offered them.
func (w *observation) Params(note func(name string, value any)) {
	if w.params != nil {
		w.params(note)
	}
}

// Bind notes the value of a variable.
func (t *Trial) Bind(variable int, value List) { t.Values = append(t.Values, Value{variable, value}) }

// Compare notes the two sides of the comparison that has failed.
func (t *Trial) Compare(left, right List) { t.Compared = append(t.Compared, left, right) }

// Offer gives observers each rule's tests, or nil for a rule that has no code.
func (w *observation) Offer(tests ...Tests) { w.tests = tests }

// CanTry reports whether the running program has offered the rule's tests. One
// that the first release generated offers none.
func (w *observation) CanTry(rule int) bool { return rule < len(w.tests) && w.tests[rule] != nil }

// Try holds a trial, and reports whether no test failed. The items need not be
// ones that a search would have come to, so no error or panic ends the run.
func (t *Topology) Try(rule int, trial *Trial) (passed bool) {
	trial.Tests, trial.Values, trial.Compared, trial.Err = 0, trial.Values[:0], trial.Compared[:0], nil
	returned, before := false, t.candidates
	t.inTrial = true
	defer func() {
		t.inTrial = false
		if trial.Work, t.candidates = t.candidates-before, before; returned {
			return
		}
		if trial.Err, t.failure = errPanicked, nil; t.search != nil {
			t.search.failure = nil
		}
		if raised, ok := recover().(*RuleError); ok {
			trial.Err = raised.Err
		} else if t.unwinding { // the run's next poll will stop it
			t.unwinding, t.tests, trial.Err, passed = false, nil, nil, true
		}
	}()
	passed, returned = t.tests[rule](trial), true
	return passed
}
