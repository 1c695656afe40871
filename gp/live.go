package gp

import "github.com/gp2go/gp2go/gp/rt"

// Live has the current matches of a query on one graph; see [ProgramDecl.Live].
//
// Each method first catches up with the changes made since the last, through the
// graph's methods or by any program. That costs a search around each of them,
// whatever the size of the graph. After very many, it searches the graph afresh.
//
// The methods count as reading the graph: any goroutines may call them, beside
// other readers, while none is changing it. They panic with a [*RuleError] if the
// pattern's arithmetic fails.
type Live[M any] rt.Live[M]

func (l *Live[M]) open() *rt.Live[M] { return (*rt.Live[M])(l) }

// Len returns the number of matches.
func (l *Live[M]) Len() (n int) {
	l.open().Use(func(set *rt.MatchSet, _ func(rt.Match) M) { n = set.Len() })
	return n
}

// Matches returns the matches, in an order that depends only on what has been done
// to the graph and asked of l.
func (l *Live[M]) Matches() (matches []M) {
	l.open().Use(func(set *rt.MatchSet, convert func(rt.Match) M) {
		matches = make([]M, set.Len())
		for i := range matches {
			matches[i] = convert(set.At(i))
		}
	})
	return matches
}

// Changes returns the matches that have come and gone since it was last called, or
// else since l was made. One that has gone and come back is in neither.
func (l *Live[M]) Changes() (come, gone []M) {
	l.open().Use(func(set *rt.MatchSet, convert func(rt.Match) M) {
		set.Report(func(m rt.Match, came bool) {
			if came {
				come = append(come, convert(m))
			} else {
				gone = append(gone, convert(m))
			}
		})
	})
	return come, gone
}

// Close frees the matches, and spares the graph's later changes the cost of being
// followed. After it, the other methods panic.
func (l *Live[M]) Close() { l.open().Close() }
