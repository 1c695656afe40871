package driver

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"reflect"
	"slices"
	"sync"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

// Match is a generated struct of handles. Its type is hidden, so that what checks
// it is compiled once.
type Match any

// Query is the results of a query's two functions.
type Query struct {
	All    iter.Seq[Match]
	Within iter.Seq2[Match, error]
}

// QueryOf hides the type of the matches.
func QueryOf[M any](all iter.Seq[M], within iter.Seq2[M, error]) Query {
	return Query{
		func(yield func(Match) bool) { all(func(m M) bool { return yield(m) }) },
		func(yield func(Match, error) bool) { within(func(m M, err error) bool { return yield(m, err) }) },
	}
}

// Live is a [gp.Live]. Its functions give slices of matches.
type Live struct {
	Len     func() int
	Matches func() any
	Changes func() (come, gone any)
	Close   func()
}

// LiveOf hides the type of the matches.
func LiveOf[M any](l *gp.Live[M]) Live {
	return Live{l.Len, func() any { return l.Matches() }, func() (any, any) { return l.Changes() }, l.Close}
}

// maxMatches keeps a query of a dense graph from taking all the time.
const maxMatches = 3000

var errTooMany = errors.New("too many matches")

func collect(within iter.Seq2[Match, error]) (matches []Match, _ error) {
	for m, err := range within {
		if err != nil {
			return matches, err
		}
		if matches = append(matches, m); len(matches) == maxMatches {
			return matches, errTooMany
		}
	}
	return matches, nil
}

// raised gives the rule's error that f panics with, if any.
func raised(f func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			ruleError, ok := cause.(*gp.RuleError)
			if !ok {
				panic(cause)
			}
			err = ruleError
		}
	}()
	f()
	return nil
}

// together calls f from several goroutines, or from this one, and passes on a panic.
func together(atOnce bool, f func()) {
	if !atOnce {
		f()
		return
	}
	var group sync.WaitGroup
	var causes [3]any
	for i := range causes {
		group.Go(func() {
			defer func() { causes[i] = recover() }()
			f()
		})
	}
	group.Wait()
	for _, cause := range causes {
		if cause != nil {
			panic(cause)
		}
	}
}

// askQuery lists the matches, and panics unless every way of asking gives the same.
func askQuery(query func(context.Context) Query, run Run) (result Result, done bool) {
	var mutex sync.Mutex
	var answers [][]Match
	together(run.AtOnce, func() {
		matches, _ := collect(query(context.Background()).Within)
		mutex.Lock()
		defer mutex.Unlock()
		answers = append(answers, matches)
	})
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	q := query(ctx)
	matches, err := collect(q.Within)
	if errors.Is(err, errTooMany) {
		return result, false
	}
	var plain []Match
	if panicked := raised(func() { q.All(func(m Match) bool { plain = append(plain, m); return true }) }); fmt.Sprint(panicked) != fmt.Sprint(err) {
		panic(fmt.Sprintf("one function of the query ends in %v, and the other in %v", err, panicked))
	}
	for _, other := range append(answers, plain) {
		if !slices.Equal(other, matches) {
			panic(fmt.Sprintf("the query gives %v, and then %v", other, matches))
		}
	}
	if len(matches) > 0 {
		stopsAfter(q, cancel, matches[:1+int(run.MaxSteps)%len(matches)])
	}
	if err != nil {
		result.Err = err.Error()
	}
	for _, m := range matches {
		result.Matches = append(result.Matches, slotsOf(m))
	}
	return result, true
}

// stopsAfter leaves a loop over the query after those matches, and cancels another there.
func stopsAfter(q Query, cancel func(), first []Match) {
	var left, cancelled []Match
	for m := range q.All {
		if left = append(left, m); len(left) == len(first) {
			break
		}
	}
	var ending error
	for m, err := range q.Within {
		if ending = err; err != nil {
			continue
		}
		if cancelled = append(cancelled, m); len(cancelled) == len(first) {
			cancel()
		}
	}
	if !slices.Equal(left, first) || !slices.Equal(cancelled, first) || !errors.Is(ending, context.Canceled) {
		panic(fmt.Sprintf("stopped after %v, the query gives %v; cancelled, %v and %v", first, left, cancelled, ending))
	}
}

func slotsOf(m Match) []uint32 {
	fields := reflect.ValueOf(m)
	list := make([]uint32, fields.NumField())
	for i := range list {
		switch handle := fields.Field(i).Interface().(type) {
		case gp.Node:
			list[i] = uint32(rt.NodeHandle(handle).Slot())
		case gp.Edge:
			list[i] = uint32(rt.EdgeHandle(handle).Slot())
		}
	}
	return list
}

// watch is a live query, and the fresh one that it must agree with.
type watch struct {
	live     Live
	fresh    func() Query
	reported map[Match]int // at the last call of Changes
}

// setOf counts the elements of a slice.
func setOf(slice any) map[Match]int {
	set, v := map[Match]int{}, reflect.ValueOf(slice)
	for i := range v.Len() {
		set[v.Index(i).Interface()]++
	}
	return set
}

func without(a, b map[Match]int) map[Match]int {
	rest := maps.Clone(a)
	maps.DeleteFunc(rest, func(m Match, n int) bool { return b[m] == n })
	return rest
}

// consult panics if the live query is wrong. It is not done if there are too many matches.
func (w *watch) consult(run Run) (changes int, done bool) {
	matches, err := collect(w.fresh().Within)
	if errors.Is(err, errTooMany) {
		return 0, false
	}
	want := setOf(matches)
	together(run.AtOnce, func() {
		var got map[Match]int
		switch panicked := raised(func() { got = setOf(w.live.Matches()) }); {
		case (panicked == nil) != (err == nil):
			panic(fmt.Sprintf("the live query ends in %v, and a fresh one in %v", panicked, err))
		case err == nil && (!maps.Equal(got, want) || w.live.Len() != len(matches)):
			panic(fmt.Sprintf("the live query counts %d of %d matches, lacks %v and has %v too many", w.live.Len(), len(matches), without(want, got), without(got, want)))
		}
	})
	if err != nil || run.Consult != Changes {
		return 0, true
	}
	come, gone := w.live.Changes()
	wantCome, wantGone := without(want, w.reported), without(w.reported, want)
	if !maps.Equal(setOf(come), wantCome) || !maps.Equal(setOf(gone), wantGone) {
		panic(fmt.Sprintf("the live query says that %v have come and %v gone, and not %v and %v", come, gone, wantCome, wantGone))
	}
	w.reported = want
	return len(wantCome) + len(wantGone), true
}
