package vocab

import "github.com/gp2go/gp2go/gp/ir"

// Core is GP 2 with calls of Go functions, which every pass understands. It does
// not grow: a pass that learns a new construct adds it to its own vocabulary.
var Core = Vocabulary{}.With(
	Fields[ir.Command]("Kind", "Rules", "Proc", "Parts"),
	Kinds(ir.Skip, ir.Fail, ir.Break, ir.Apply, ir.CallProc, ir.Seq, ir.Or, ir.Loop, ir.If, ir.Try),
	Fields[ir.Proc]("Body"),

	Fields[ir.Rule]("Vars", "Left", "Right", "Where"),
	Fields[ir.Var]("Type"),
	Kinds(ir.ListType, ir.AtomType, ir.IntType, ir.StringType, ir.CharType, ir.GoType),
	Kinds(ir.Unmarked, ir.Red, ir.Green, ir.Blue, ir.Grey, ir.Dashed, ir.Any),
	Fields[ir.Graph]("Nodes", "Edges"),
	Fields[ir.Node]("Label", "Mark", "Root", "Keeps"),
	Fields[ir.Edge]("Source", "Target", "Label", "Mark", "Bidirectional", "Keeps", "MarkFrom", "DirectionFrom"),
	Fields[ir.Expr]("Kind", "Var", "Node", "Int", "Text", "Args", "Func", "Type"),
	Kinds(ir.VarExpr, ir.IntExpr, ir.StringExpr, ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr,
		ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr),
	Fields[ir.Cond]("Kind", "Parts", "Left", "Right", "Var", "Type", "Source", "Target", "Labelled", "Mark", "Guard"),
	Kinds(ir.AllEarlier, ir.NoEarlier, ir.SinceNoEarlier, ir.Tentative),
	Kinds(ir.AndCond, ir.OrCond, ir.NotCond, ir.TypeCond, ir.EdgeCond, ir.EqualCond, ir.NotEqualCond,
		ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond, ir.CallCond),
)
