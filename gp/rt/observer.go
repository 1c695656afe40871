package rt

// Observer is told of each event in a run of an observable program. Rules are
// numbered as in the program's IR, and sites index its list of commands.
// Slices are valid only during the call.
type Observer interface {
	// Start comes first, with the program's IR as JSON.
	Start(program string)
	// Call begins a search for a rule. Miss or Match follows.
	Call(site, rule int)
	// Miss says that the rule has no match.
	Miss(candidates int)
	// Match gives the host items of the left-hand nodes and edges, while the
	// graph is still unchanged. Applied follows, unless the rule is only
	// tested, as in "if r", or the run ends.
	Match(candidates int, nodes []Node, edges []Edge)
	// Applied gives the host items of the right-hand nodes and edges. A new
	// item may have the index of one deleted earlier, even by this rule.
	Applied(nodes []Node, edges []Edge)
	// Reach says that the run has come to a break or a fail.
	Reach(site int)
	// Begin opens a scope whose changes may be undone. Scopes nest, and each
	// ends in Commit or Rollback unless the run ends first.
	Begin(site int)
	// Commit keeps the changes of the innermost scope.
	Commit()
	// Rollback says that the changes of the innermost scope have been undone.
	Rollback()
	// Finish comes last, with the run's result.
	Finish(err error)
}

// Node is a node's index in the columns of a [Topology]. Zero is no node.
type Node uint32

// Edge is an edge's index in the columns of a [Topology]. Zero is no edge.
type Edge uint32
