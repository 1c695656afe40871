package goprint

import "strings"

const (
	lineWidth = 100
	tabWidth  = 4
	// deepestIndent is where breaking lines stops helping.
	deepestIndent = 12
)

// code is a Go expression that can be broken over lines at its calls.
type code struct {
	receiver *code // of a method
	name     string
	isCall   bool
	args     []*code
	width    int // on one line, without the receiver
}

func atom(text string) *code { return &code{name: text, width: len(text)} }

// builder calls a function of package gp.
func builder(name string, args ...*code) *code { return atom("gp").method(name, args...) }

func (c *code) method(name string, args ...*code) *code {
	call := &code{receiver: c, name: "." + name, isCall: true, args: args, width: len(name) + len(".()")}
	for i, arg := range args {
		call.width += arg.fullWidth() + min(i, 1)*len(", ")
	}
	return call
}

func (c *code) fullWidth() int {
	if c.receiver == nil {
		return c.width
	}
	return c.receiver.fullWidth() + c.width
}

type writer struct {
	strings.Builder
	column int
}

func (w *writer) text(text string) {
	w.WriteString(text)
	if end := strings.LastIndexByte(text, '\n'); end >= 0 {
		w.column, text = 0, text[end+1:]
	}
	w.column += len(text)
}

// newLine leaves the indentation itself to gofmt.
func (w *writer) newLine(indent int) {
	w.text("\n")
	w.column = indent * tabWidth
}

// code gives each argument a line of its own if a call does not fit on one.
func (w *writer) code(c *code, indent int) { w.link(c, indent, 0) }

// link writes a chain of calls up to c, which rest more columns follow.
func (w *writer) link(c *code, indent, rest int) {
	if c.receiver != nil {
		w.link(c.receiver, indent, rest+c.width)
	}
	// A short call stays whole, and leaves it to a later one to break.
	broken := w.column+c.width+rest > lineWidth && c.width > lineWidth/4 && indent < deepestIndent
	w.text(c.name)
	if !c.isCall {
		return
	}
	w.text("(")
	for i, arg := range c.args {
		switch {
		case broken && (i > 0 || !strings.HasPrefix(c.name, ".Program")):
			w.newLine(indent + 1)
		case i > 0:
			w.text(" ")
		}
		if w.code(arg, indent+1); broken || i < len(c.args)-1 {
			w.text(",")
		}
	}
	if broken {
		w.newLine(indent)
	}
	w.text(")")
}

func each[T any](items []T, translate func(T) *code) []*code {
	codes := make([]*code, len(items))
	for i, item := range items {
		codes[i] = translate(item)
	}
	return codes
}
