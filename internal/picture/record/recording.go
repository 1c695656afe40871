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
	Program string // the IR, as JSON
	Lists   bool   // whether the labels are gp.List
	Labels  []Label
	Items   []Item
	Events  []Event // from a Start to an End
	// Matches and Changes hold the events' matches and changes, end to end.
	Matches []ItemID
	Changes []Change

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

// Label is a label as text. No two of a recording are the same.
type Label struct {
	Text  string
	Atoms []Atom // of a gp.List
}

// Atom is an item of a gp.List.
type Atom struct {
	IsInt bool
	Text  string // the digits or the characters
}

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
