package gp

import (
	"embed"
	_ "unsafe" // for go:linkname
)

// sources holds the Go files of gp and the packages below it, from which the
// gp2go command builds executables. Only a package above them can embed them.
// The command reaches the variable by its linker name, and the linker leaves it
// out of every other program.
//
//go:embed *.go */*.go */*/*.go */*/*/*.go
//go:linkname sources
var sources embed.FS //nolint:unused // the command uses it
