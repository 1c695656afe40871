package standalone

import (
	"fmt"
	"strings"

	"github.com/gp2go/gp2go/gp"
)

// Wants is what a program needs in its input to get started.
type Wants struct {
	Rule    string    // the first that it tries
	Marks   []gp.Mark // of that rule's nodes
	AnyMark bool
	Root    bool
}

// Hint says what g, read from path, lacks, for a run in which no rule matched.
// It is empty if g lacks nothing that a flag could supply.
func (w Wants) Hint(path string, g *Graph) string {
	if g.NumNodes() == 0 {
		return ""
	}
	var present [gp.Dashed + 1]int
	for n := range g.Nodes() {
		present[g.NodeMark(n)]++
	}
	var lacks, flags []string
	for _, mark := range w.Marks {
		if present[mark] == 0 {
			lacks, flags = []string{"no " + mark.String() + " node"}, []string{"--mark " + mark.String()}
			break
		}
	}
	if lacks == nil && w.AnyMark && present[gp.Unmarked] == g.NumNodes() {
		lacks, flags = []string{"no marked node"}, []string{"--mark grey"}
	}
	if w.Root && g.NumRoots() == 0 {
		lacks, flags = append(lacks, "no root"), append(flags, "--root NAME")
	}
	if lacks == nil {
		return ""
	}
	return fmt.Sprintf("%s: warning: no rule matched: the graph has %s, which rule %s looks for; try %s\n",
		path, strings.Join(lacks, " and "), w.Rule, strings.Join(flags, " "))
}
