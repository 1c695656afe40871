package table

import (
	"slices"
	"strconv"
	"strings"
)

// What SNAP and KONECT say of a graph in the comments above it.

func (r row) words() []string { return strings.Fields(strings.Join(r.cells, " ")) }

// checkDeclared refuses a table that says it is too large, before it is read.
func (r *reader) checkDeclared() error {
	if err := r.d.Limits.CheckNodes(r.declared("Nodes:")); err != nil {
		return err
	}
	return r.d.Limits.CheckEdges(r.declared("Edges:"))
}

// declared reads a count from SNAP's comment "# Nodes: 7 Edges: 9".
func (r *reader) declared(word string) (count int64, line int) {
	for _, comment := range r.comments {
		words := comment.words()
		if i := slices.Index(words, word); i >= 0 && i+1 < len(words) && slices.Contains(words, "Nodes:") && slices.Contains(words, "Edges:") {
			if count, err := strconv.ParseInt(words[i+1], 10, 64); err == nil {
				return count, comment.line
			}
		}
	}
	return 0, 0
}

// applyKind follows a first comment such as "% bip unweighted" or "# Undirected graph".
func (r *reader) applyKind() error {
	if len(r.comments) == 0 {
		return nil
	}
	line, words := r.comments[0].line, strings.Fields(stripMarker(strings.Join(r.comments[0].cells, " "))+" -")
	switch isKONECT := r.comments[0].cells[0][0] == '%'; {
	case words[0] == "Undirected" || isKONECT && words[0] == "sym":
		r.d.Undirected(line)
	case isKONECT && words[0] == "bip" && !r.settings.choosesEnds():
		offset, err := r.d.SeparateSides(line)
		if offset > 0 {
			r.d.Warnf(line, "the graph is bipartite, and numbers each side from 1, so %d is added to each target; --source 1 --target 2 takes the numbers as they are", offset)
		}
		return err
	}
	return nil
}
