// Package gp has the graphs that rule programs rewrite, and the builder in
// which those programs are written.
//
// To write one, start from [Program], [Rule] and [Command], and from [Call] for
// labels of your own type. Running "go generate" turns a program named Main
// into two functions:
//
//	func Main(g *gp.Graph[L]) error
//	func MainContext(ctx context.Context, g *gp.Graph[L], options ...gp.Option) error
//
// Both rewrite a [Graph] in place. Different graphs can be rewritten at once.
// A run costs what its rules cost: the first may index the graph for the marks
// that it reads, but no later one makes a pass over it.
//
// # After a run
//
// However a run ends, the graph is sound, holds no half-applied rule, and the
// handles to its items are valid.
//
//   - On nil, the graph is the program's result.
//   - On [ErrFail], it is as the program left it when it failed. The changes
//     made before that stay, except those that a try, an if or a loop undid.
//   - On a [*RuleError], [ErrMaxSteps] or the context's error, it is in a state
//     that the run passed through, which may include changes that an
//     enclosing try, if or loop would have undone.
//
// With [AllOrNothing], every error leaves the graph as it was before the run.
package gp
