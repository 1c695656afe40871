package analyse

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/vocab"
)

// known is every construct that the summaries and the flow analysis take into
// account. A rule or a command with any other may read and write anything.
var known = vocab.Core.With(
	vocab.Fields[ir.Command]("Times"),
	vocab.Kinds(ir.ForEach, ir.Repeat),
	vocab.Fields[ir.Rule]("Moves", "Sets"),
	vocab.Fields[ir.Move]("From", "To", "In", "Out", "Where", "Label"),
	vocab.Fields[ir.Set]("Param", "Value", "Node"),
	vocab.Fields[ir.Nested]("Rule", "Nodes", "Edges", "Vars"),
	vocab.Kinds(ir.NodeType),
	vocab.Kinds(ir.AnyOrNone),
	vocab.Fields[ir.Node]("MaybeRoot", "MayBe", "Purged"),
	vocab.Fields[ir.Edge]("MayBe"),
	vocab.Fields[ir.Expr]("Param", "Nested", "Nilable"),
	vocab.Kinds(ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr),
	vocab.Fields[ir.Command]("Draw"),
	vocab.Fields[ir.Rule]("Weight"),
	vocab.Kinds(ir.RandomExpr, ir.BoundExpr),
	vocab.Kinds(ir.SameCond, ir.SameOutCond, ir.SameInCond, ir.NodeOrderCond, ir.EdgeOrderCond),
)
