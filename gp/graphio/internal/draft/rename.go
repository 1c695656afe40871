package draft

import (
	"math"
	"strconv"
	"strings"
)

// MergeNumericNames makes one node of 12, 12.0 and 1.2e1 if every name is a
// whole number: spreadsheets, pandas and NumPy write node numbers so.
func (d *Draft) MergeNumericNames() {
	respelled := map[Node]string{}
	for n, name := range d.names {
		if _, ok := Integer(name); ok {
			continue
		}
		tidy := tidyNumber(name)
		value, ok := parseDecimal(tidy)
		whole, fits := value.whole()
		// Without a point, 1e3 and 007 are more likely codes than numbers.
		if !ok || !fits || tidy == name && !strings.Contains(name, ".") {
			return
		}
		respelled[Node(n)] = strconv.FormatInt(whole, 10)
	}
	if len(respelled) == 0 || len(d.NodeAttributes.kept) > 0 {
		return
	}
	old := d.forgetNames()
	merged := make([]Node, len(old))
	for n, name := range old {
		if plain, ok := respelled[Node(n)]; ok {
			name = plain
		}
		merged[n], _ = d.Node(name, 0) // no more nodes than before
	}
	for i, e := range d.edges {
		d.edges[i] = edge{merged[e.from], merged[e.to]}
	}
}

func (d *Draft) forgetNames() []string {
	old := d.names
	d.names, d.byNumber, d.byName = nil, nil, make(map[string]Node, len(old))
	return old
}

// SeparateSides is for a bipartite graph that numbers its sources and its targets
// each from 1. If they share a number, it adds the highest source to every target,
// and returns that.
func (d *Draft) SeparateSides(line int) (offset int64, err error) {
	numbers, isSource := make([]int64, len(d.names)), make([]bool, len(d.names))
	for n, name := range d.names {
		var ok bool
		if numbers[n], ok = Integer(name); !ok || numbers[n] < 1 || numbers[n] > math.MaxInt64/2 {
			return 0, nil
		}
	}
	for _, e := range d.edges {
		isSource[e.from], offset = true, max(offset, numbers[e.from])
	}
	shared := false
	for _, e := range d.edges {
		shared = shared || isSource[e.to]
	}
	if !shared || len(d.NodeAttributes.kept) > 0 {
		return 0, nil
	}
	old := d.forgetNames()
	for i, e := range d.edges {
		if d.edges[i].from, err = d.Node(old[e.from], line); err != nil {
			return 0, err
		}
		if d.edges[i].to, err = d.Node(strconv.FormatInt(numbers[e.to]+offset, 10), line); err != nil {
			return 0, err
		}
	}
	return offset, nil
}
