package standalone

import (
	"fmt"
	"strings"

	"github.com/gp2go/gp2go/gp/rt"
)

// Loop is a loop whose rounds can fail after a change.
type Loop struct {
	Site        int
	Place, Text string
}

// Loops are in the order of their sites.
type Loops []Loop

// NewWork gives a place for what a run does in each loop, by site.
func (loops Loops) NewWork() []rt.LoopWork {
	if len(loops) == 0 {
		return nil
	}
	return make([]rt.LoopWork, loops[len(loops)-1].Site+1)
}

// Warnings names each loop all of whose work was undone, which would otherwise
// look as if no rule had matched.
func (loops Loops) Warnings(work []rt.LoopWork) string {
	var text strings.Builder
	for _, loop := range loops {
		if w := work[loop.Site]; w.Undone > 0 && w.Undone == w.Steps {
			steps := fmt.Sprint(w.Undone, " steps were")
			if w.Undone == 1 {
				steps = "1 step was"
			}
			fmt.Fprintf(&text, "%s: warning: the loop %s did nothing: its first round failed, so %s undone; gp2go trace shows why\n", loop.Place, loop.Text, steps)
		}
	}
	return text.String()
}
