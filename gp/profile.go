package gp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gp2go/gp2go/gp/rt"
)

// Profile says what each rule of a run cost. See [WithProfile].
type Profile struct {
	Rules []RuleProfile // costliest first
}

// RuleProfile is what one rule cost.
type RuleProfile struct {
	Name       string
	Calls      int64 // searches; a rule set makes one for each rule that it tries
	Successes  int64 // searches that found a match
	Candidates int64 // host nodes and edges that the searches tried, or that their edge tests passed over
	// Time covers searching and rewriting, and some tens of nanoseconds a call
	// for reading the clock.
	Time time.Duration
	// Undone counts the applications that were taken back, because they were in
	// the condition of an if, or in a round or a try that then failed.
	Undone int64
	// Moved counts the edges that the rule took from one node to another.
	Moved int64
	// Copied counts the atoms of long lists that were copied to make new ones.
	Copied int64
}

// WithProfile fills in p when the run ends, however it ends. The program must
// be declared observable. The run makes the same choices as a plain one, in a
// slower copy of the code.
func WithProfile(p *Profile) Option {
	return func(s *rt.Settings) {
		rules := make([]RuleProfile, len(s.Program.Rules))
		for i, name := range s.Program.Rules {
			rules[i].Name = name
		}
		s.Observers = append(s.Observers, &profiler{profile: p, rules: rules, start: time.Now()})
	}
}

// String returns the profile as a table. It has columns for moved edges, undone
// work and copied atoms if there were any.
func (p Profile) String() string {
	type column struct {
		name  string
		count func(RuleProfile) int64
	}
	extras := slices.DeleteFunc([]column{
		{"moved", func(r RuleProfile) int64 { return r.Moved }},
		{"undone", func(r RuleProfile) int64 { return r.Undone }},
		{"copied", func(r RuleProfile) int64 { return r.Copied }},
	}, func(c column) bool {
		return !slices.ContainsFunc(p.Rules, func(r RuleProfile) bool { return c.count(r) > 0 })
	})
	width := len("rule")
	for _, r := range p.Rules {
		width = max(width, len(r.Name))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%-*s %12s %12s %12s %12s", width, "rule", "calls", "successes", "candidates", "time")
	for _, c := range extras {
		fmt.Fprintf(&b, " %12s", c.name)
	}
	for _, r := range p.Rules {
		fmt.Fprintf(&b, "\n%-*s %12d %12d %12d %9.3f ms", width, r.Name, r.Calls, r.Successes, r.Candidates, r.Time.Seconds()*1e3)
		for _, c := range extras {
			fmt.Fprintf(&b, " %12d", c.count(r))
		}
	}
	return b.String() + "\n"
}

var _ rt.Meter = (*profiler)(nil)

// profiler is the observer behind a Profile.
type profiler struct {
	profile *Profile
	rules   []RuleProfile
	current *RuleProfile
	start   time.Time
	since   time.Duration
	pending []*RuleProfile // the applications that may yet be undone
	scopes  []int          // where in those each open scope began
}

func (p *profiler) Call(_, rule int) {
	p.current = &p.rules[rule]
	p.current.Calls++
	p.since = time.Since(p.start)
}

func (p *profiler) Searching(rule int) { p.current, p.since = &p.rules[rule], time.Since(p.start) }

func (p *profiler) Paused() { p.clock() }

func (p *profiler) Tried(rule, candidates int) { p.rules[rule].Candidates += int64(candidates) }

func (p *profiler) Spent(moved, copied int) {
	p.current.Moved += int64(moved)
	p.current.Copied += int64(copied)
}

func (p *profiler) Miss(candidates int) {
	p.current.Candidates += int64(candidates)
	p.clock()
}

func (p *profiler) Match(candidates int, _ []rt.Node, _ []rt.Edge) {
	p.current.Successes++
	p.current.Candidates += int64(candidates)
	p.clock()
}

func (p *profiler) Applied([]rt.Node, []rt.Edge) {
	p.clock()
	if len(p.scopes) > 0 {
		p.pending = append(p.pending, p.current)
	}
}

func (p *profiler) Begin(int) { p.scopes = append(p.scopes, len(p.pending)) }

func (p *profiler) Commit() {
	if p.scopes = p.scopes[:len(p.scopes)-1]; len(p.scopes) == 0 {
		p.pending = p.pending[:0]
	}
}

func (p *profiler) Rollback() {
	began := p.scopes[len(p.scopes)-1]
	for _, rule := range p.pending[began:] {
		rule.Undone++
	}
	p.pending = p.pending[:began]
	p.Commit()
}

func (p *profiler) clock() {
	now := time.Since(p.start)
	p.current.Time += now - p.since
	p.since = now
}

func (p *profiler) Finish(error) {
	slices.SortStableFunc(p.rules, func(a, b RuleProfile) int { return cmp.Compare(b.Time, a.Time) })
	p.profile.Rules = p.rules
}

func (*profiler) Start(string) {}
func (*profiler) Reach(int)    {}
