// Gp2go compiles GP 2 graph programs to Go, and runs, checks, draws and traces
// them.
//
// Usage:
//
//	gp2go generate [--check] [packages]   write each package's generated file
//	gp2go run PROG GRAPH [-o OUT]         run a program on a graph
//	gp2go build PROG -o EXE               make an executable of a program
//	gp2go check PROG [--explain]          report errors, warnings and costs
//	gp2go import PROG.gp2 -o DIR          turn GP 2 text into builder calls
//	gp2go export PACKAGE                  print a Go program as GP 2 text
//	gp2go convert IN OUT                  convert a graph to another format
//	gp2go draw PROG|GRAPH -o OUT.svg      draw rules or a graph
//	gp2go trace PROG GRAPH -o OUT.html    record a run to step through
//
// PROG is a .gp2 file or a Go package. "gp2go help COMMAND" lists a command's
// flags, with examples.
//
// To use it in a module, run
//
//	go get -tool github.com/gp2go/gp2go/cmd/gp2go
//
// and put this line in each package that declares programs:
//
//	//go:generate go tool gp2go generate
package main

import (
	"os"

	"github.com/gp2go/gp2go/internal/command/cli"
)

func main() {
	os.Exit(int(cli.Main(os.Args[1:])))
}
