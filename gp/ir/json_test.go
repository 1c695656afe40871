package ir_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
)

func TestDecode(t *testing.T) {
	want := &ir.Program{Name: "Main", Main: &ir.Command{Kind: ir.Fail}}
	encoded := ir.Encode(want)
	if !strings.HasPrefix(encoded, fmt.Sprintf(`{"Version":%d,`, ir.Version)) {
		t.Errorf("no version in %s", encoded)
	}
	for _, text := range []string{encoded, `{"Name":"Main","Main":{"Kind":1}}`} {
		if got, err := ir.Decode(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		fmt.Sprintf(`{"Main":"of another shape","Version":%d}`, ir.Version+1): "newer gp2go",
		`{"Version":0,"Main":{}}`: "damaged",
		`{"Main":`:                "damaged",
		`{}`:                      "damaged",
	} {
		if _, err := ir.Decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// Stored programs hold constants as numbers, so new ones go at the end.
func TestStoredConstantsKeepTheirValues(t *testing.T) {
	inOrder(t, ir.ListLabels, ir.BlindLabels, ir.CustomLabels)
	inOrder(t, ir.Skip, ir.Fail, ir.Break, ir.Apply, ir.CallProc, ir.Seq, ir.Or, ir.Loop, ir.If, ir.Try)
	inOrder(t, ir.ListType, ir.AtomType, ir.IntType, ir.StringType, ir.CharType, ir.GoType)
	inOrder(t, ir.Unmarked, ir.Red, ir.Green, ir.Blue, ir.Grey, ir.Dashed, ir.Any)
	inOrder(t, ir.VarExpr, ir.IntExpr, ir.StringExpr, ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr,
		ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr)
	inOrder(t, ir.AndCond, ir.OrCond, ir.NotCond, ir.TypeCond, ir.EdgeCond, ir.EqualCond, ir.NotEqualCond,
		ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond, ir.CallCond)
}

func inOrder[T ~uint8](t *testing.T, constants ...T) {
	t.Helper()
	for stored, c := range constants {
		if int(c) != stored {
			t.Errorf("the %T that is stored as %d is now %d", c, stored, c)
		}
	}
}
