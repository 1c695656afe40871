// Package work compiles one program, in a test binary whose coverage counters
// then say how many statements that took.
package work

import (
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/explain"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

var (
	path     = flag.String("program", "", "the .gp2 file")
	generate = flag.Bool("generate", false, "also write its Go")
)

func TestCompile(t *testing.T) {
	// Whole budgets would take seconds to use up, and hide the rest of the work.
	for _, b := range []*budget.Budget{&budget.Proofs, &budget.Listing, &budget.Worklists, &budget.Fusion, &budget.FusionTry, &budget.Warnings} {
		*b /= 500
	}
	text, err := os.ReadFile(*path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := syntax.Parse(*path, text)
	if err != nil {
		t.Fatalf("%.500v", err)
	}
	_ = explain.Warnings(p).WithSource(*path, string(text)).Error()
	if err := explain.Write(io.Discard, p); err != nil {
		t.Fatal(err)
	}
	if *generate {
		if _, err := compiler.Source([]*ir.Program{p}, compiler.Options{Package: "p"}); err != nil {
			t.Fatalf("%.500v", err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	fmt.Println(memory.TotalAlloc)
}
