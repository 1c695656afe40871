package check_test

import (
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// The rules that text can break are tested with the parser's messages. These
// are the ones that only builder calls can.
func TestKindsOfLabel(t *testing.T) {
	x := &ir.Expr{Kind: ir.VarExpr}
	call := func(result ir.Type) []*ir.Expr {
		return []*ir.Expr{{Kind: ir.CallExpr, Func: ir.GoCode{{Text: "f"}}, Args: []*ir.Expr{x}, Type: result}}
	}
	computed := func(result ir.Type) func(*ir.Rule) {
		return func(r *ir.Rule) { r.Right.Nodes[0].Label = call(result) }
	}
	tested := func(r *ir.Rule) { r.Where = &ir.Cond{Kind: ir.CallCond, Left: call(ir.GoType)} }
	for _, c := range []struct {
		labels             ir.LabelKind
		left, right, where string
		edit               func(*ir.Rule)
		want               string
	}{
		{ir.BlindLabels, "y", "y", "indeg(a) = 1 and edge(a, b)", nil, ""},
		{ir.BlindLabels, "y", "empty", "", nil, ""},
		{ir.BlindLabels, "empty", "x", "", nil, "matching a constant or the parts"},
		{ir.BlindLabels, "y:1", "x", "", nil, "matching a constant or the parts"},
		{ir.BlindLabels, "x", "x", "", nil, "matching x in two places"},
		{ir.BlindLabels, "y", "x:y", "", nil, "building a label"},
		{ir.BlindLabels, "y", "1", "", nil, "building a label"},
		{ir.BlindLabels, "y", "x", "int(x)", nil, "testing the type"},
		{ir.BlindLabels, "y", "x", "length(x) = 1", nil, "length needs"},
		{ir.BlindLabels, "y", "x", "edge(a, b, empty # red)", nil, "testing for an edge"},
		{ir.BlindLabels, "y", "x", "", tested, "f cannot look at a label"},
		{ir.BlindLabels, "y", "x", "", computed(ir.ListType), "f cannot compute a label"},
		{ir.CustomLabels, "y", "x", "x = y", nil, "comparing x without a Go function"},
		{ir.CustomLabels, "y", "x", "", tested, ""},
		{ir.CustomLabels, "y", "x", "", computed(ir.ListType), ""},
		{ir.ListLabels, "y", "x", "", computed(ir.IntType), ""},
		{ir.ListLabels, "y", "x", "", computed(ir.GoType), "only a Go function can take it"},
		{ir.ListLabels, "y", "x", "", func(r *ir.Rule) { r.Left.Nodes[1].Label = call(ir.IntType) }, "cannot call f"},
	} {
		text := "Main = r r(x, y: list) [(a, x) (b, " + c.left + ")|] => [(a, " + c.right + ")|] interface = {a}"
		if c.where != "" {
			text += " where " + c.where
		}
		p, err := syntax.Parse("p", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if p.Labels = c.labels; c.edit != nil {
			c.edit(p.Rules[0])
		}
		if got := check.Program(p).Error(); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s\ngot %q, want %q", text, got, c.want)
		}
	}
}

func TestFlatNamesAreDistinct(t *testing.T) {
	p, err := syntax.Parse("p", []byte("Main = skip\nP = skip\nQ = skip"))
	if err != nil {
		t.Fatal(err)
	}
	p.Procs[1].Name, p.Procs[1].Pos.File = "P", "q"
	if got, want := check.Program(p).Error(), "q:3:1: procedure P is declared twice (first at p:2:1)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
