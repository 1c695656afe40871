package main

import (
	"slices"

	"github.com/gp2go/gp2go/internal/bench/report"
)

// headline is a row of the table that opens the page and stands in the README.
type headline string

const (
	railwayHeadline  headline = "Application: six checks of a railway model"
	fuseHeadline     headline = "Application: optimising an ML model's operators"
	cfgHeadline      headline = "Application: simplifying control-flow graphs"
	ordinaryHeadline headline = "Ordinary programs, written the obvious way"
	orderedHeadline  headline = "The GP 2 papers' programs, on ordered graphs"
	shuffledHeadline headline = "The same on shuffled graphs"
)

var headlines = []headline{railwayHeadline, fuseHeadline, cfgHeadline, ordinaryHeadline, orderedHeadline, shuffledHeadline}

// ratios are gp2go's time over that of hand-written Go, and York's over gp2go's.
type ratios struct{ overHand, yorkOver float64 }

// summary has the ratios behind each headline.
type summary map[headline][]ratios

func (s summary) note(h headline, r ratios) { s[h] = append(s[h], r) }

func (s summary) complete() bool {
	return !slices.ContainsFunc(headlines, func(h headline) bool { return s[h] == nil })
}

func (s summary) String() string {
	table := report.Table{Names: []string{"Work"}, Figures: []string{"Time ÷ hand-written Go's", "Times as fast as York's compiler"}}
	for _, h := range headlines {
		if s[h] != nil {
			table.Add(string(h),
				report.Number(geometricMean(s[h], func(r ratios) float64 { return r.overHand })),
				report.Number(geometricMean(s[h], func(r ratios) float64 { return r.yorkOver })))
		}
	}
	return table.String()
}
