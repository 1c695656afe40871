package rt

// Trial puts items of an observer's choice to the tests of a rule's labels and
// condition, which only generated code can make. The tests come in the order of
// the rule's search, up to the first that fails or that needs a missing item.
type Trial struct {
	Nodes []Node // by left-hand node; zero for none
	Edges []Edge // likewise

	Tests    int    // how many were begun
	Item     int    // whose label the last one tests, among the nodes and then the edges; or -1
	Text     string // the last one, as the rule has it
	Values   []Value
	Compared []List // the two sides, if a comparison has failed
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
func (t *Trial) Label(item int, text string) { t.Tests, t.Item, t.Text = t.Tests+1, item, text }

// Condition begins the test of a part of the condition.
func (t *Trial) Condition(text string) { t.Label(-1, text) }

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
	returned := false
	defer func() {
		if returned {
			return
		}
		trial.Err, t.failure = errPanicked, nil
		if raised, ok := recover().(*RuleError); ok {
			trial.Err = raised.Err
		} else if t.unwinding { // the run's next poll will stop it
			t.unwinding, t.tests, trial.Err, passed = false, nil, nil, true
		}
	}()
	passed, returned = t.tests[rule](trial), true
	return passed
}
