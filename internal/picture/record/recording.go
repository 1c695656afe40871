// Package record turns the events of a run into plain data.
package record

import (
	"encoding/gob"
	"io"

	"github.com/gp2go/gp2go/gp"
)

// The limits of a recording.
const (
	// DefaultSteps is the number of rule applications recorded unless the caller says otherwise.
	DefaultSteps = 200_000
	// These averages bound failed calls, large rollbacks and labels that keep growing.
	eventsPerStep, changesPerStep, bytesPerStep = 10, 25, 100
	// MaxItems is the most nodes plus edges that a graph may have when recording starts.
	MaxItems = 2_000_000
)

// Recording is a run. It does not depend on the label type.
type Recording struct {
	Program string   // the IR, as JSON
	Labels  []string // as text; no two are the same
	Items   []Item
	Events  []Event // from a Start to an End
	// Matches and Changes hold the events' matches and changes, end to end.
	Matches []ItemID
	Changes []Change

	Texts    []string
	Attempts []Attempt
	Surveys  []Survey
	Settings []Setting
	Moved    map[ItemID]ItemID // for an edge with new ends, the item that it was

	Skipped  int64 // rule applications before the first event
	Dropped  int64 // rule applications after the limit, whose changes the End sums up
	Cut      bool  // whether the limit was reached
	TooLarge bool  // whether a graph over MaxItems was left out
	Outcome  Outcome
	Error    string
}

// Outcome is how a run ended.
type Outcome uint8

// The outcomes.
const (
	Succeeded Outcome = iota
	Failed
	Stopped // by an error or a limit
)

// ItemID indexes [Recording.Items].
type ItemID int32

// NoItem is the Source and Target of a node.
const NoItem ItemID = -1

// Item is a node or an edge. One that takes a deleted item's slot in the graph
// is a different item.
type Item struct {
	ID             int64
	Source, Target ItemID
}

// IsNode reports whether the item is a node.
func (i Item) IsNode() bool { return i.Source == NoItem }

// State is all that can change about an item. The zero value is an item that
// is not in the graph.
type State struct {
	Present bool
	Root    bool
	Mark    gp.Mark
	Label   int32
}

// Change gives an item a new state. No event changes an item twice.
type Change struct {
	Item  ItemID
	State State
}

// EventKind says what happened.
type EventKind uint8

// The kinds of event.
const (
	Start    EventKind = iota // the changes make the graph
	Applied                   // Rule matched and was applied
	Tested                    // Rule matched, and nothing more was asked
	Missed                    // Rule had no match
	Halted                    // the run ended inside a call of Rule
	Reached                   // the run came to a break or a fail
	Rollback                  // the changes made inside the command were undone
	End
	Lapsed // a match of Rule that a ForEach had listed no longer held at its turn
)

// Event is a moment of a run. A match lists the items of the left-hand nodes
// and then of the left-hand edges.
type Event struct {
	Kind       EventKind
	Site, Rule int32
	Candidates int
	Undone     int // the rule applications that a Rollback takes back
	Matches    int32
	Changes    int32
	// Attempt is the nearest miss of a call without a match. Of a match, it has
	// only the Values, and only if [WholeLabels] does not give them all.
	Attempt AttemptID
}

// TextID indexes [Recording.Texts].
type TextID int32

// NoText is the value of a variable that has none.
const NoText TextID = -1

// AttemptID counts [Recording.Attempts] from 1. Zero is none.
type AttemptID int32

// Attempt is a way to lay a rule on the graph. The parts of a rule are its
// left-hand nodes and then its edges. A page holds many, so their keys are short.
type Attempt struct {
	Price    int      `json:"p,omitempty"` // the lower, the nearer to a match
	Match    []ItemID `json:"m,omitempty"` // by part; NoItem where there is none
	Values   []TextID `json:"v,omitempty"` // by variable, of those that tests have bound
	Flaws    []Flaw   `json:"f,omitempty"`
	Lacks    []TextID `json:"l,omitempty"` // what the rule needs and the whole graph has none of
	Cut      bool     `json:"c,omitempty"` // the search stopped early, so another may be nearer
	Untested bool     `json:"u,omitempty"` // the generated code could not test labels or the condition
}

// Flaw is one reason why an attempt is not a match.
type Flaw struct {
	Kind  FlawKind `json:"k"`
	Part  int      `json:"p"` // or None
	Items []ItemID `json:"i,omitempty"`
	Words []TextID `json:"w"` // which make a sentence
}

// Setting gives the parameters' values from an event on.
type Setting struct {
	Event  int      `json:"event"`
	Values []TextID `json:"values"` // each "name = value"
}

// Survey says how near a rule comes to a match on the graph after that many changes.
type Survey struct {
	Changes  int `json:"changes"`
	Rule     int `json:"rule"`
	Settings int `json:"settings"` // how many there had been
	// Answers has the nearest attempt of all, and then the nearest at each node, in their order.
	Answers []AttemptID `json:"answers"`
}

// Encode writes r for [Decode] of the same release.
func (r *Recording) Encode(w io.Writer) error { return gob.NewEncoder(w).Encode(r) }

// Decode reads what [Recording.Encode] wrote.
func Decode(r io.Reader) (*Recording, error) {
	recording := new(Recording)
	if err := gob.NewDecoder(r).Decode(recording); err != nil {
		return nil, err
	}
	return recording, nil
}
