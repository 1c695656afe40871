package analyse

import "github.com/gp2go/gp2go/internal/compiler/vocab"

// known is every construct that the summaries and the flow analysis take into
// account. A rule or a command with any other may read and write anything.
// Once they take in a new one, name it here, as vocab.Fields[ir.Node]("Name").
var known = vocab.Core.With()
