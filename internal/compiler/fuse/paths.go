package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Header is the start of a round of one of the loops in a nest. A fast path
// runs from header to header, and where it gives up, the matchers run to the next.
type Header struct {
	Index int
	Loop  *ir.Command
	Path  *Path

	// The fast path from here, and what it needs if [Nest.NeedsRoots] is set.
	Ops      []Op
	MaxSteps int
	Rooted   bool    // one root, or else none
	RootMark ir.Mark // Any asks for some mark
	AnyRoot  bool    // RootMark does not count

	// Panics says that the fast path from here may end the run.
	Panics bool

	settled bool // the roots that it needs are chosen
}

// PathKind says which fields of a [Path] count.
type PathKind uint8

// The kinds of path.
const (
	EndPath     PathKind = iota // the nest is over
	JumpPath                    // To a header
	CommandPath                 // Command, which has no header in it
	RoundPath                   // one round of the loop Command, likewise
	BranchPath                  // the condition of the if or try Command
)

// Path is the control flow from a point in a nest up to the next header.
type Path struct {
	Kind    PathKind
	To      *Header
	Command *ir.Command
	// What follows each way in which it can end; nil for the others.
	Finished, Failed, Broke *Path
}

// pathBuilder lays out the paths of a nest.
type pathBuilder struct {
	*Program
	flat    bool      // inner loops get no headers
	headers []*Header // in the order of the text, which is gone through backwards
	budget  int       // commands left to visit; procedures can make them very many
}

const (
	maxNestCommands = 400
	maxPathSize     = 48
)

// headersOf gives the headers of the loop in the order of the text, or nil if their code
// would be too long.
func (p *Program) headersOf(loop *ir.Command, flat bool) []*Header {
	n := pathBuilder{Program: p, flat: flat, budget: maxNestCommands}
	var visit func(*Path) int
	visit = func(path *Path) int {
		if path == nil || n.spend() {
			return 0
		}
		if path.Kind != JumpPath {
			exits := n.exitsOf(path)
			return 1 + visit(path.Finished) + exits*max(visit(path.Failed), visit(path.Broke))
		}
		for path.To.Path.Kind == JumpPath { // a round that starts with a loop
			path.To = path.To.Path.To
		}
		return 1
	}
	n.loop(loop, &Path{Kind: EndPath})
	headers := slices.DeleteFunc(n.headers, func(h *Header) bool { return h.Path.Kind == JumpPath })
	for i, h := range headers {
		if h.Index = i; visit(h.Path) > maxPathSize || n.budget < 0 {
			return nil
		}
	}
	return headers
}

func (n *pathBuilder) spend() (exhausted bool) {
	n.budget--
	return n.budget < 0
}

// exitsOf counts the places from which the path's command fails or breaks. Each
// gets its own copy of what follows.
func (n *pathBuilder) exitsOf(path *Path) int {
	if path.Kind == BranchPath || path.Kind == EndPath {
		return 1
	}
	var count func(*ir.Command) int
	count = func(c *ir.Command) int {
		if flow := n.Flow(c); !flow.Fails && !flow.Breaks {
			return 0
		}
		parts := n.Live(c)
		// Any other is one exit.
		//exhaustive:ignore
		switch c.Kind {
		case ir.If, ir.Try:
			parts = parts[1:]
		case ir.Seq, ir.Or:
		default:
			return 1
		}
		sum := 0
		for _, part := range parts {
			sum += count(part)
		}
		return sum
	}
	if path.Kind == RoundPath {
		return count(path.Command.Parts[0])
	}
	return count(path.Command)
}

// follow gives the path that runs c as kind says, and goes on as next does.
func (n *pathBuilder) follow(kind PathKind, c *ir.Command, next Path) *Path {
	flow := n.Flow(c)
	if kind == RoundPath {
		flow = n.Flow(c.Parts[0])
	}
	path := &Path{Kind: kind, Command: c}
	if flow.Finishes {
		path.Finished = next.Finished
	}
	if flow.Fails {
		path.Failed = next.Failed
	}
	if flow.Breaks {
		path.Broke = next.Broke
	}
	return path
}

// loop splits a round at its inner loops, unless the round may have to be
// undone, or counted as a step of its own.
func (n *pathBuilder) loop(c *ir.Command, after *Path) *Path {
	header := &Header{Loop: c}
	again := &Path{Kind: JumpPath, To: header}
	next, body := Path{Finished: again, Failed: after, Broke: after}, c.Parts[0]
	if n.flat || n.Scopes[c].Undo || n.Flow(body).Idles || !n.hasLoop(body) {
		header.Path = n.follow(RoundPath, c, next)
	} else {
		header.Path = n.command(body, next)
	}
	n.headers = slices.Insert(n.headers, 0, header)
	return again
}

// hasLoop looks for a loop outside every condition.
func (n *pathBuilder) hasLoop(c *ir.Command) bool {
	parts := n.Live(c)
	if c.Kind == ir.If || c.Kind == ir.Try {
		parts = parts[1:]
	}
	return !n.spend() && (c.Kind == ir.Loop || slices.ContainsFunc(parts, n.hasLoop))
}

func (n *pathBuilder) command(c *ir.Command, next Path) *Path {
	if !n.hasLoop(c) {
		return n.follow(CommandPath, c, next)
	}
	// handled.go keeps out any other kind that holds a loop.
	//exhaustive:ignore
	switch c = n.Resolve(c); c.Kind {
	case ir.Loop:
		return n.loop(c, next.Finished)
	case ir.Seq:
		for _, part := range slices.Backward(n.Live(c)) {
			next.Finished = n.command(part, next)
		}
		return next.Finished
	default:
		path, condition := &Path{Kind: BranchPath, Command: c}, n.Flow(c.Parts[0])
		if condition.Fails {
			path.Failed = n.command(c.Parts[2], next)
		}
		if condition.Finishes {
			path.Finished = n.command(c.Parts[1], next)
		}
		return path
	}
}

// ordinary yields the commands that the path runs as they are written.
func (path *Path) ordinary(yield func(*ir.Command)) {
	if path == nil || path.Command == nil {
		return
	}
	if path.Kind == CommandPath {
		yield(path.Command)
	} else {
		yield(path.Command.Parts[0])
	}
	for _, next := range []*Path{path.Finished, path.Failed, path.Broke} {
		next.ordinary(yield)
	}
}
