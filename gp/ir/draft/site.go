// Package draft records builder calls as IR for gp2go generate.
//
// It is not for direct use and may change in any release. A draft lacks what
// only the source can tell: it has no names, each [ir.Pos] stands for a
// [Site], and each Go function is given by its name in the symbol table. Its
// strings are quoted as in Go, since JSON cannot carry bytes that are not UTF-8.
package draft

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/gp2go/gp2go/gp/ir"
)

// Import paths of the builder and of this package.
const (
	BuilderPath = "github.com/gp2go/gp2go/gp"
	Path        = BuilderPath + "/ir/draft"
)

// LinkerFlag turns recording on. Without it, declarations leave no trace, so
// an application does not pay for them.
const LinkerFlag = "-X=" + Path + ".recording=on"

// maxDepth stops a helper that calls itself without end. Each site holds its
// whole stack, so memory would run out long before the stack overflows.
const maxDepth = 1000

var recording string

// Site is a call of the builder, or an argument of one.
type Site struct {
	// Frames are the user's calls that led here, innermost first.
	Frames []Frame `json:",omitempty"`
	// Without Frames, the site is argument Arg of the site Call.
	Call ir.Pos `json:",omitzero"`
	Arg  int    `json:",omitempty"`
}

// Frame is a call in the user's code.
type Frame struct {
	PC     uintptr // tells apart the calls on one line
	File   string
	Line   int
	Callee string // symbol
}

var recorded struct {
	sync.Mutex
	sites      []Site
	programs   []*Declaration
	unused     map[*Cond]ir.Pos // of the rule that is being described
	describing *Rule
}

func addSite(s Site) ir.Pos {
	recorded.Lock()
	defer recorded.Unlock()
	recorded.sites = append(recorded.sites, s)
	return ir.Pos{Line: len(recorded.sites)}
}

// Here gives the site of the builder call in progress.
func Here() ir.Pos {
	if recording == "" {
		return ir.Pos{}
	}
	frames := userFrames()
	if len(frames) > maxDepth {
		panic(fmt.Sprintf("helpers are nested more than %d calls deep; a command cannot contain itself, so repeat it with gp.Loop", maxDepth))
	}
	return addSite(Site{Frames: frames})
}

func argument(call ir.Pos, index int) ir.Pos {
	return addSite(Site{Call: call, Arg: index})
}

// userFrames gives the innermost run of frames that are neither the builder's
// nor the run-time's.
func userFrames() []Frame {
	pcs := make([]uintptr, 64)
	n := runtime.Callers(1, pcs)
	for n == len(pcs) {
		pcs = slices.Repeat(pcs, 2)
		n = runtime.Callers(1, pcs)
	}
	var found []Frame
	callee := ""
	frames := runtime.CallersFrames(pcs[:n])
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if !isOurs(f.Function) {
			found = append(found, Frame{PC: f.PC, File: f.File, Line: f.Line, Callee: callee})
		} else if len(found) > 0 {
			break
		}
		callee = f.Function
	}
	return found
}

func isOurs(symbol string) bool {
	return strings.HasPrefix(symbol, BuilderPath+".") || strings.HasPrefix(symbol, Path+".") ||
		strings.HasPrefix(symbol, "runtime.")
}

// Symbol gives the name of the function f in the symbol table, or "" for nil. A
// file and a line of its code follow, since a literal's name says too little.
func Symbol[F any](f F) string {
	entry := reflect.ValueOf(f).Pointer()
	// The first instructions may belong to a callee that was inlined.
	for pc := entry + 1; entry != 0; pc++ {
		frame, _ := runtime.CallersFrames([]uintptr{pc}).Next()
		if frame.Entry != entry {
			function := runtime.FuncForPC(entry)
			file, line := function.FileLine(entry)
			return fmt.Sprintf(symbolFormat, function.Name(), file, line)
		}
		if frame.Func != nil {
			return fmt.Sprintf(symbolFormat, frame.Function, frame.File, frame.Line)
		}
	}
	return ""
}

const symbolFormat = "%s %q %d"

// SplitSymbol takes apart what [Symbol] gives.
func SplitSymbol(symbol string) (name, file string, line int) {
	_, _ = fmt.Sscanf(symbol, symbolFormat, &name, &file, &line) // nil has no parts
	return name, file, line
}
