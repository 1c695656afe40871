package driver

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/internal/picture/record"
)

// CheckReasons holds a trace's near misses against its run: each failed call has
// a reason, and a survey finds a match just where the next call did.
func CheckReasons(r *record.Recording) error {
	surveys, changes := map[[3]int][]record.AttemptID{}, 0
	for _, s := range r.Surveys {
		surveys[[3]int{s.Changes, s.Settings, s.Rule}] = s.Answers
	}
	isMatch := func(id record.AttemptID) bool { return len(r.Attempts[id-1].Flaws) == 0 }
	mayMatch := func(id record.AttemptID) bool { return isMatch(id) || r.Attempts[id-1].Cut }
	for i, e := range r.Events {
		settings := 0 // that the event's search saw
		for _, s := range r.Settings {
			if s.Event < i || s.Event == i && e.Kind != record.Applied {
				settings++
			}
		}
		answers := surveys[[3]int{changes, settings, int(e.Rule)}]
		changes += int(e.Changes)
		switch matched := e.Kind == record.Applied || e.Kind == record.Tested; {
		case (e.Kind == record.Missed || e.Kind == record.Lapsed) && (e.Attempt == 0 || isMatch(e.Attempt)):
			return fmt.Errorf("event %d is a miss without a reason", i)
		case e.Kind == record.Missed && slices.ContainsFunc(answers, isMatch):
			return fmt.Errorf("event %d is a miss, but the survey has a match", i)
		case matched && answers != nil && (!mayMatch(answers[0]) || len(answers) > 1 && !slices.ContainsFunc(answers[1:], mayMatch)):
			return fmt.Errorf("event %d is a match, but the survey's best is %+v", i, r.Attempts[answers[0]-1])
		}
	}
	return nil
}
