package plan

import "strings"

// Passes is a set of optimisations. Code is right with any of them off.
type Passes uint

// The passes, each with the property of the rules that it rests on.
const (
	// EarlyTests evaluates a part of a condition as soon as what it reads is
	// bound, if neither it nor a part before it can raise an error. It also puts
	// first the tests of labels that turn down most candidates.
	EarlyTests Passes = 1 << iota
	// CarryLabels leaves a label alone if both sides write it alike, and
	// copies or patches one that the left already has.
	CarryLabels
	// SkipUndo keeps no undo log where no failure can follow a change,
	// knowing which rules must match after which.
	SkipUndo
	// Probe runs "if" on a rule set as a match with no rewrite.
	Probe
	// Resume starts a repeated search through many edges or roots where the
	// last one ended.
	Resume
	// Worklists starts the search for an unrooted rule in a loop from the
	// items that have changed in a way that could make a match.
	Worklists
	// Fuse runs a loop and those in it as one function, in which each rule
	// starts from the last one's items and only the net change is written.
	// It makes the same choices as the code that it bypasses.
	Fuse
	// Trail lets a fused loop hold edges on a stack and not in their buckets,
	// if it marks them as its root goes to new nodes, and only reads that mark
	// to go back.
	Trail
	// BareRoot lets a fused loop store its root's mark without the root flag,
	// if no test of another node could take the root for that node.
	BareRoot
	// DropRings lets an outermost loop do without the ring of a mark that it
	// changes, if it never looks for that mark, or only uses up its nodes in order.
	DropRings
	// ReadAhead starts together the reads from memory that the next rules are
	// likely to make one by one. It changes nothing but the cache.
	ReadAhead
	// Keys finds a node through a hash index where its kind, a constant or an
	// equality picks it out, and likewise the edges of a kind at a hub.
	Keys
	// ShareWorklists gives one worklist to the rules of a set, if they follow the
	// journal and are called only there.
	ShareWorklists
	// Drain runs a loop of one rule with a worklist as one pass over the seeds, in
	// which a search goes on after a rewrite, as far as that has left it valid.
	Drain
)

var passNames = [...]string{"EarlyTests", "CarryLabels", "SkipUndo", "Probe", "Resume", "Worklists", "Fuse", "Trail", "BareRoot", "DropRings", "ReadAhead", "Keys", "ShareWorklists", "Drain"}

// AllPasses lists each pass.
func AllPasses() []Passes {
	all := make([]Passes, len(passNames))
	for i := range all {
		all[i] = 1 << i
	}
	return all
}

// String gives the names of the passes, joined by "+".
func (p Passes) String() string {
	var names []string
	for i, name := range passNames {
		if p&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, "+")
}
