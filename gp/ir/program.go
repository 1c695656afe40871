// Package ir is the form in which programs pass from the builder and the
// parser to the compiler, the interpreter and the other tools.
//
// It is not for direct use, and its Go names may change in any release; its
// JSON is stored data (see [Version]). It lies under gp because the builder
// imports nothing outside gp. Every type is plain data that survives
// encoding/json, and items refer to each other by index.
package ir

import "strconv"

// None is the index that refers to nothing.
const None = -1

// Pos is a place in a .gp2 or Go file. Lines and columns count from 1, and
// are 0 where unknown.
type Pos struct {
	File string `json:",omitempty"`
	Line int    `json:",omitempty"`
	Col  int    `json:",omitempty"`
}

// String gives file:line:col, less the parts that are unknown.
func (p Pos) String() string {
	s := p.File
	if p.Line > 0 {
		s += ":" + strconv.Itoa(p.Line)
		if p.Col > 0 {
			s += ":" + strconv.Itoa(p.Col)
		}
	}
	return s
}

// Program is a main command with the procedures and rules that it may call.
// Local declarations are flattened: no two rules, and no two procedures, have
// the same name.
type Program struct {
	Name       string     // of the generated function
	Pos        Pos        `json:",omitzero"`
	Doc        string     `json:",omitempty"` // comment text, without the slashes
	Directives Directives `json:",omitempty"`
	Labels     LabelKind
	LabelType  GoCode `json:",omitempty"` // for CustomLabels
	EdgeType   GoCode `json:",omitempty"` // of the edges' labels, if LabelType is only the nodes'
	// Observable asks for a second, instrumented copy of the generated code,
	// which profiles and traces run.
	Observable bool `json:",omitempty"`
	Main       *Command
	Procs      []*Proc
	Rules      []*Rule

	// Query says that Main calls one rule, which changes nothing, and that the
	// generated function yields its matches.
	Query bool `json:",omitempty"`
	// Live asks for code that follows the graph's changes between calls.
	Live bool `json:",omitempty"`

	Params  []Param   `json:",omitempty"`
	Takes   []ParamID `json:",omitempty"` // from the caller; the others start at zero
	Returns []ParamID `json:",omitempty"`

	Decls []GoDecl `json:"-"` // a trace has no use for them
}

// GeneratedNames lists what generated code declares for callers.
func (p *Program) GeneratedNames() []string {
	names := []string{p.Name, p.Name + "Context"}
	if p.Query {
		names = append(names, p.Name+"Match")
	}
	if p.Live {
		names = append(names, p.Name+"Live")
	}
	return names
}

// Param is a variable of a run. A failure undoes changes to it.
type Param struct {
	Name   string
	Pos    Pos `json:",omitzero"`
	Type   Type
	GoType GoCode `json:",omitempty"`
}

// ParamID indexes [Program.Params].
type ParamID int

// Directives are the lines of a declaration's comment that are addressed to
// gp2go, such as "gp2go:ignore slow". They are not part of its Doc.
type Directives []string

// LabelKind says what the host graph's labels are.
//
// Unless they are lists, a left-hand label is one ListType variable that
// occurs nowhere else on the left and stands for the whole label. A right-hand
// label is then one such variable, one CallExpr, or empty for the zero value.
type LabelKind uint8

// The kinds of label.
const (
	ListLabels   LabelKind = iota // gp.List
	BlindLabels                   // any type: the program only carries labels along
	CustomLabels                  // the user's own type
)

// GoCode is a Go type or function name, as parts to write one after another.
type GoCode []GoPart

// GoPart is an identifier of the package Path or, without one, literal text
// such as "*", "[]" or ".Method".
type GoPart struct {
	Path    string `json:",omitempty"`
	Package string `json:",omitempty"` // the name that Path declares
	Text    string
}

// String gives the code without package qualifiers.
func (c GoCode) String() string {
	s := ""
	for _, part := range c {
		s += part.Text
	}
	return s
}

// Proc is a named command.
type Proc struct {
	Name       string
	Pos        Pos        `json:",omitzero"`
	Doc        string     `json:",omitempty"`
	Directives Directives `json:",omitempty"`
	Body       *Command
}

// RuleID indexes [Program.Rules].
type RuleID int

// ProcID indexes [Program.Procs].
type ProcID int

// CommandKind says which fields of a [Command] count.
type CommandKind uint8

// The kinds of command.
const (
	Skip     CommandKind = iota
	Fail                 // fails
	Break                // leaves the innermost loop
	Apply                // one of Rules; a plain call is a set of one
	CallProc             // Proc
	Seq                  // all of Parts, in order
	Or                   // Parts[0] or Parts[1]
	Loop                 // Parts[0], as long as possible
	If                   // Parts are the condition, then and else; a missing branch is Skip
	Try                  // as If
	// ForEach collects the matches of Rules[0]. In a round for each that still
	// holds, it applies the rule there and runs Parts[0]. A round that fails is
	// undone, and the next follows.
	ForEach
	Repeat // as Loop, but for at most Times rounds
)

// Command is a node of the control program. Commands form trees: none is
// shared.
type Command struct {
	Kind  CommandKind
	Pos   Pos        `json:",omitzero"`
	Rules []RuleID   `json:",omitempty"`
	Proc  ProcID     `json:",omitempty"`
	Parts []*Command `json:",omitempty"`
	Times *Expr      `json:",omitempty"` // an IntExpr or a ParamExpr
	Draw  Draw       `json:",omitempty"` // of an Apply, which then has at least one rule
}

// Repeats reports whether c runs its part in rounds, which a break ends.
func (c *Command) Repeats() bool { return c.Kind == Loop || c.Kind == ForEach || c.Kind == Repeat }

// Walk visits c and then its parts. It does not enter procedures.
func (c *Command) Walk(visit func(*Command)) {
	visit(c)
	for _, part := range c.Parts {
		part.Walk(visit)
	}
}

// Commands lists every command: Main's, then each procedure's, in the order
// of [Command.Walk]. A command's index here is its site in a trace.
func (p *Program) Commands() []*Command {
	var all []*Command
	add := func(c *Command) { all = append(all, c) }
	p.Main.Walk(add)
	for _, proc := range p.Procs {
		proc.Body.Walk(add)
	}
	return all
}
