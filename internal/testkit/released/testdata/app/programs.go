package main

import (
	"example.com/app/blind"
	"example.com/app/lists"
	"github.com/gp2go/gp2go/gp"
)

// programs are those that the interpreter can run too.
var programs = map[string]func(*gp.Graph[gp.List]) error{
	"IsDAG": blind.IsDAG[gp.List],
	"Tidy":  blind.Tidy[gp.List],

	"AndBindsTighterThanOr":          lists.AndBindsTighterThanOr,
	"AnyEdgeKeepsMark":               lists.AnyEdgeKeepsMark,
	"AnyEdgesFindTheirPartners":      lists.AnyEdgesFindTheirPartners,
	"AnyNodeKeepsMark":               lists.AnyNodeKeepsMark,
	"BellmanFord":                    lists.BellmanFord,
	"ComparisonWithEmpty":            lists.ComparisonWithEmpty,
	"ConstantErrorsInARule":          lists.ConstantErrorsInARule,
	"EdgePredicateOnDeletedNode":     lists.EdgePredicateOnDeletedNode,
	"EdgePredicateSeesLoops":         lists.EdgePredicateSeesLoops,
	"EqualityAcrossTypes":            lists.EqualityAcrossTypes,
	"IsConnected":                    lists.IsConnected,
	"IsCycle":                        lists.IsCycle,
	"IsTree":                         lists.IsTree,
	"LengthOfAnAtom":                 lists.LengthOfAnAtom,
	"LoopBodyFailingInsideProcedure": lists.LoopBodyFailingInsideProcedure,
	"NumberAPath":                    lists.NumberAPath,
	"PrefixAndSuffix":                lists.PrefixAndSuffix,
	"Random107":                      lists.Random107,
	"Random281":                      lists.Random281,
	"Random310":                      lists.Random310,
	"Random327":                      lists.Random327,
	"Random333":                      lists.Random333,
	"Random99":                       lists.Random99,
	"SameIdOutsideInterface":         lists.SameIdOutsideInterface,
	"SubtypeTestsOnListVariable":     lists.SubtypeTestsOnListVariable,
	"SubtypeTestsOnTypedVariables":   lists.SubtypeTestsOnTypedVariables,
	"TwoAppendsToOneList":            lists.TwoAppendsToOneList,
	"TwoColouringDisconnected":       lists.TwoColouringDisconnected,
	"Utf8Characters":                 lists.Utf8Characters,
	"VariableSharedByNode":           lists.VariableSharedByNode,
}
