// Package internal holds the sources of those packages below it that a built
// executable links. Only a package above them can embed them.
package internal

import "embed"

// Sources holds package standalone, and what it imports from this folder.
//
//go:embed command/standalone/*.go command/standalone/*/*.go
//go:embed command/exit/*.go command/graphflag/*.go command/progress/*.go
//go:embed files/*/*.go picture/record/*.go picture/labeltext/*.go
var Sources embed.FS
