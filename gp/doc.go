// Package gp has the graphs that rule programs rewrite, and the builder in
// which those programs are written.
//
// For a graph of your own types, start from [RuleOf], [Query] and [PatternOf]. For
// GP 2's lists, marks and roots, start from [Rule] and [Pattern]. [Program] puts
// rules in order, and running "go generate" turns one named Main into two functions:
//
//	func Main(g *gp.GraphOf[N, E]) error
//	func MainContext(ctx context.Context, g *gp.GraphOf[N, E], options ...gp.Option) error
//
// Both rewrite a [GraphOf] in place. Different graphs can be rewritten at once.
//
// The first run may index the graph for the marks, kinds and keys that it reads.
// After that, a rule with a root or a node parameter looks only near that node, but
// any other may scan the graph on every run, unless the program is live. A run
// gives back its working memory when it ends.
//
// A context stops a run within milliseconds, even in the middle of a search. The
// run first finishes a call of a user's function, an operation on one label, or
// the undoing of changes.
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
