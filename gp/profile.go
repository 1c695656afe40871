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
	Candidates int64 // host nodes and edges that the searches tried
	// Time covers searching and rewriting, and some tens of nanoseconds a call
	// for reading the clock.
	Time time.Duration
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

// String returns the profile as a table.
func (p Profile) String() string {
	width := len("rule")
	for _, r := range p.Rules {
		width = max(width, len(r.Name))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%-*s %12s %12s %12s %12s\n", width, "rule", "calls", "successes", "candidates", "time")
	for _, r := range p.Rules {
		fmt.Fprintf(&b, "%-*s %12d %12d %12d %9.3f ms\n", width, r.Name, r.Calls, r.Successes, r.Candidates, r.Time.Seconds()*1e3)
	}
	return b.String()
}

// profiler is the observer behind a Profile.
type profiler struct {
	profile *Profile
	rules   []RuleProfile
	current *RuleProfile
	start   time.Time
	since   time.Duration
}

func (p *profiler) Call(_, rule int) {
	p.current = &p.rules[rule]
	p.current.Calls++
	p.since = time.Since(p.start)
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

func (p *profiler) Applied([]rt.Node, []rt.Edge) { p.clock() }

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
func (*profiler) Begin(int)    {}
func (*profiler) Commit()      {}
func (*profiler) Rollback()    {}
