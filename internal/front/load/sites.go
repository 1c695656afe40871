package load

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// callIndex finds the calls of a file, and what surrounds them.
type callIndex struct {
	onLine  map[int][]*ast.CallExpr // by the line of the opening bracket, in the order in which they run
	parents map[ast.Node]ast.Node
}

func indexCalls(fset *token.FileSet, syntax *ast.File) *callIndex {
	index := &callIndex{onLine: map[int][]*ast.CallExpr{}, parents: map[ast.Node]ast.Node{}}
	ast.PreorderStack(syntax, nil, func(n ast.Node, stack []ast.Node) bool {
		if len(stack) > 0 {
			index.parents[n] = stack[len(stack)-1]
		}
		if call, ok := n.(*ast.CallExpr); ok {
			line := fset.PositionFor(call.Lparen, false).Line
			index.onLine[line] = append(index.onLine[line], call)
		}
		return true
	})
	for _, calls := range index.onLine {
		slices.SortFunc(calls, func(a, b *ast.CallExpr) int { return cmp.Compare(a.Rparen, b.Rparen) })
	}
	return index
}

// sites finds the calls of a recording in the source. The run-time knows only
// their lines, so calls of one function on a line are told apart by the order
// in which their program counters first turned up.
type sites struct {
	*workspace
	all  []draft.Site
	seen map[lineCall][]uintptr
}

type lineCall struct {
	file   string
	line   int
	callee string
}

// call is a call in the source, or has a nil expr.
type call struct {
	file *file
	expr *ast.CallExpr
}

func keyOf(f draft.Frame) lineCall {
	symbol := strings.ReplaceAll(f.Callee, "[...]", "")
	name := symbol[strings.LastIndex(symbol, ".")+1:]
	if literalSymbol.MatchString(symbol) {
		name = ""
	}
	return lineCall{filepath.FromSlash(f.File), f.Line, name}
}

func (w *workspace) sitesOf(recording *draft.Recording) *sites {
	s := &sites{workspace: w, all: recording.Sites, seen: map[lineCall][]uintptr{}}
	for _, site := range s.all {
		for i := range site.Frames {
			site.Frames[i].File = unmarked(site.Frames[i].File)
		}
		for _, f := range site.Frames {
			if key := keyOf(f); !slices.Contains(s.seen[key], f.PC) {
				s.seen[key] = append(s.seen[key], f.PC)
			}
		}
	}
	return s
}

func (s *sites) site(ref ir.Pos) draft.Site {
	if ref.Line == 0 {
		return draft.Site{}
	}
	return s.all[ref.Line-1]
}

// calls gives the calls that led to a site, innermost first.
func (s *sites) calls(ref ir.Pos) []call {
	var calls []call
	for _, frame := range s.site(ref).Frames {
		calls = append(calls, s.find(frame))
	}
	return calls
}

func (s *sites) innermost(ref ir.Pos) call {
	if frames := s.site(ref).Frames; len(frames) > 0 {
		return s.find(frames[0])
	}
	return call{}
}

func (s *sites) find(frame draft.Frame) call {
	key := keyOf(frame)
	f := s.files[key.file]
	if f == nil {
		// A library's source may be gone, which costs only its names.
		if f, _ = s.parseFile(key.file); f == nil {
			return call{}
		}
	}
	if f.calls == nil {
		f.calls = indexCalls(s.fset, f.syntax)
	}
	var byName, indirect []*ast.CallExpr
	for _, c := range f.calls.onLine[key.line] {
		if name := nameOf(c.Fun); name != nil && name.Name == key.callee {
			byName = append(byName, c)
		} else if f.mayCallValue(c) {
			indirect = append(indirect, c)
		}
	}
	if len(byName) == 0 {
		byName = indirect
	}
	if len(byName) == 0 {
		return call{file: f}
	}
	// A generic helper has a copy of its code for each instance.
	return call{f, byName[slices.Index(s.seen[key], frame.PC)%len(byName)]}
}

// mayCallValue says whether c may call a function held in a variable.
func (f *file) mayCallValue(c *ast.CallExpr) bool {
	if f.src == nil {
		_, qualified := c.Fun.(*ast.SelectorExpr)
		return !qualified
	}
	_, isVariable := f.src.info.Uses[nameOf(c.Fun)].(*types.Var)
	return isVariable || nameOf(c.Fun) == nil
}

// place gives the position in the source that ref stands for.
func (s *sites) place(ref ir.Pos) ir.Pos {
	site := s.site(ref)
	if len(site.Frames) == 0 {
		if site.Call == (ir.Pos{}) {
			return ir.Pos{}
		}
		if c := s.innermost(site.Call).expr; c != nil && len(c.Args) > 0 && (site.Arg < len(c.Args) || c.Ellipsis.IsValid()) {
			return s.pos(c.Args[min(site.Arg, len(c.Args)-1)].Pos())
		}
		return s.place(site.Call)
	}
	c := s.innermost(ref).expr
	if c == nil {
		return ir.Pos{File: s.display(filepath.FromSlash(site.Frames[0].File)), Line: site.Frames[0].Line}
	}
	if link, ok := c.Fun.(*ast.SelectorExpr); ok {
		if _, chained := link.X.(*ast.CallExpr); chained {
			return s.pos(link.Sel.Pos())
		}
	}
	return s.pos(c.Pos())
}
