// Package compiler turns checked programs into Go source, by way of analyse,
// plan, fuse and emit.
package compiler

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/emit"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// Options say where the source is to go, and how to make it.
type Options struct {
	Package string      // the package's name
	Path    string      // its import path
	Taken   []string    // its own top-level names
	Off     plan.Passes // optimisations to leave out
	// CountsUndone has loops fill in rt.Settings.Loops, for the command's warning.
	CountsUndone bool
}

// Source gives one Go file with the programs. For a program named Main, it
// has the functions Main and MainContext.
func Source(programs []*ir.Program, opts Options) ([]byte, error) {
	planned := make([]*fuse.Program, len(programs))
	for i, p := range programs {
		planned[i] = Plan(p, opts.Off)
	}
	return emit.File(planned, emit.Package{Name: opts.Package, Path: opts.Path, Taken: opts.Taken, CountsUndone: opts.CountsUndone})
}
