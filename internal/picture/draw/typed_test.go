package draw

import (
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// items gives the role and the text of each node and edge in the elements.
func items(sides []element) string {
	var all []string
	for _, side := range sides {
		for _, it := range slices.Concat(side.all("node"), side.all("edge")) {
			all = append(all, strings.Fields(it.Class)[2]+":"+it.text("label")+it.text("caption"))
		}
	}
	return strings.Join(all, " ")
}

func TestOwnTypesAreDrawnAsWritten(t *testing.T) {
	packages, err := load.Packages(t.Context(), load.Config{}, "../../compiler/explain/testdata/shop")
	if err != nil {
		t.Fatal(err)
	}
	wanted := map[string]struct{ left, right, notes string }{
		"Unsold": {"matched:Product absent:Order absent:Contains", "", "product.Price > 0"},
		"Loyal": {"matched:Customerat who matched:Product matched:Likes outer:customer outer:product matched:Order matched:Placed matched:Contains " +
			"outer:order matched:Hold matched:", "", "count #1 > 2"},
		"resolve": {"doomed:Alias matched:productProduct | Alias bulk:… doomed:Means bulk:", "matched:productProduct | Alias bulk:… bulk:", "replace alias by product"},
		"pick":    {"matched:Customer", "", "set who to customer"},
		"like": {"matched:customerat who matched:Order matched:Product matched:Placed matched:Contains absent:Likes",
			"matched:customer matched:Order fresh:productlikeValue(product) matched:Placed matched:Contains fresh:Likes", ""},
	}
	for _, p := range packages[0].Programs {
		for _, rule := range p.Rules {
			want, ok := wanted[rule.Name]
			if !ok {
				continue
			}
			delete(wanted, rule.Name)
			picture := parsed(t, func(w io.Writer) error { return Rule(w, p, rule) })
			left, right, notes := items(picture.all("left")), items(picture.all("right")), picture.text("plain")
			sorted := func(text string) []string { return slices.Sorted(strings.FieldsSeq(text)) }
			if !slices.Equal(sorted(left), sorted(want.left)) || right != want.right || notes != want.notes {
				t.Errorf("%s is drawn as %q, %q, %q; want %q", rule.Name, left, right, notes, want)
			}
		}
	}
	if len(wanted) > 0 {
		t.Errorf("not drawn: %v", wanted)
	}
}

// The trace page finds each part of a match by its key.
func TestEveryPartOfARandomRuleHasAKey(t *testing.T) {
	for seed, family := range usercode.Families {
		for _, p := range randprog.Suite(rand.New(rand.NewPCG(uint64(seed), 0)), family) {
			parsed(t, func(w io.Writer) error { return Program(w, p) })
			for i, picture := range RuleElements(p) {
				if got, left := strings.Count(picture, "data-key"), p.Rules[i].Left; got != len(left.Nodes)+len(left.Edges) {
					t.Errorf("seed %d: rule %s has %d keys", seed, p.Rules[i].Name, got)
				}
			}
		}
	}
}
