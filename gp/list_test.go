package gp_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

// Lists share arrays, so each must keep its value whatever is made from it.
func TestListsAgreeWithSlices(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	atoms := []gp.Atom{gp.IntAtom(0), gp.IntAtom(1), gp.TextAtom(""), gp.TextAtom(" "), gp.TextAtom("1")}
	lists, wants := []gp.List{{}}, [][]gp.Atom{nil}
	for range 3000 {
		i := max(0, len(lists)-1-rng.IntN(5))
		if n := len(wants[i]); rng.IntN(5) == 0 {
			from := rng.IntN(n/4 + 1)
			to := n - rng.IntN(n-from+1)/2
			lists, wants = append(lists, lists[i].Slice(from, to)), append(wants, wants[i][from:to])
			continue
		}
		added := []gp.Atom{pick(rng, atoms), pick(rng, atoms), pick(rng, atoms)}[:rng.IntN(4)]
		lists, wants = append(lists, lists[i].Append(added...)), append(wants, slices.Concat(wants[i], added))
	}
	for i, l := range lists {
		var got []gp.Atom
		for _, a := range l.All() {
			got = append(got, a)
		}
		j := max(0, i-rng.IntN(4))
		if !slices.Equal(got, wants[i]) || !l.Equal(gp.ListOf(got...)) || l.Equal(lists[j]) != slices.Equal(wants[i], wants[j]) {
			t.Fatalf("list %d: got %v, want %v", i, l, wants[i])
		}
	}
}

func TestAtoms(t *testing.T) {
	l := gp.ListOf(gp.IntAtom(-1), gp.TextAtom(""), gp.Atom{})
	n, isInt := l.At(0).Int()
	text, isText := l.At(1).Text()
	_, textIsInt := l.At(1).Int()
	if n != -1 || !isInt || text != "" || !isText || textIsInt || l.String() != `-1:"":0` || (gp.List{}).String() != "empty" {
		t.Errorf("got %v", l)
	}
}

func TestListAllocations(t *testing.T) {
	var l gp.List
	if n := testing.AllocsPerRun(10, func() { l = gp.IntList(7) }); n != 0 {
		t.Errorf("one integer takes %v allocations", n)
	}
	for range 100_000 { // quadratic if appending copied
		l = l.Append(gp.IntAtom(1))
	}
	if l.Len() != 100_001 {
		t.Errorf("got %d atoms", l.Len())
	}
}

func TestListJSON(t *testing.T) {
	const text = `[-9223372036854775808,"1","",0]`
	var l gp.List
	err := json.Unmarshal([]byte(text), &l)
	if again, _ := json.Marshal(l); err != nil || l.Len() != 4 || l.At(1) != gp.TextAtom("1") || string(again) != text {
		t.Errorf("got %v, %v and %s", l, err, again)
	}
	for _, bad := range []string{`[1.5]`, `[9223372036854775808]`, `[null]`, `[[1]]`, `1`} {
		if err := json.Unmarshal([]byte(bad), &l); err == nil {
			t.Errorf("%s was read as %v", bad, l)
		}
	}
}
