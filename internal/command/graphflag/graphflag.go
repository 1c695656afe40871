// Package graphflag defines the flags for reading and writing graphs, for the
// command and for the executables that it builds.
package graphflag

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// Input holds the flags for reading a graph. The zero value is ready to use.
type Input struct {
	given
	describes bool
}

// Output holds the flag for writing a graph. The zero value is ready to use.
type Output struct{ given }

type given struct {
	options []graphio.Option
	args    []string
}

// Options returns the options that the parsed flags stand for.
func (g *given) Options() []graphio.Option { return append([]graphio.Option(nil), g.options...) }

// Args returns the parsed flags as arguments for another command that has them.
func (g *given) Args() []string { return append([]string(nil), g.args...) }

// A parser turns a flag's value into an option.
type parser func(text string) (graphio.Option, error)

// A value is a flag.Value, and with its Type a pflag.Value.
type value struct {
	to       *given
	name     string
	parse    parser
	isSwitch bool
	text     string
}

func (v *value) String() string   { return v.text }
func (v *value) IsBoolFlag() bool { return v.isSwitch }

func (v *value) Type() string {
	if v.isSwitch {
		return "bool"
	}
	return "string"
}

func (v *value) Set(text string) error {
	option, err := v.parse(text)
	if err != nil {
		return err
	}
	if option != nil {
		v.to.options = append(v.to.options, option)
	}
	v.text = text
	v.to.args = append(v.to.args, "--"+v.name+"="+text)
	return nil
}

func (g *given) define(flags *flag.FlagSet, name, usage string, parse parser) {
	flags.Var(&value{to: g, name: name, parse: parse}, name, usage)
}

func (g *given) defineSwitch(flags *flag.FlagSet, name, usage string, parse parser) {
	flags.Var(&value{to: g, name: name, parse: parse, isSwitch: true, text: "false"}, name, usage)
}

// Describing returns the options that pass report a description, if --describe asks for one.
func (in *Input) Describing(report func(graphio.Description)) []graphio.Option {
	if !in.describes {
		return nil
	}
	return []graphio.Option{graphio.Describe(report)}
}

// Register defines --to in flags.
func (out *Output) Register(flags *flag.FlagSet) {
	out.define(flags, "to", "write this `format`, whatever the extension: "+strings.Join(Choices("to"), ", "), func(text string) (graphio.Option, error) {
		format, err := graphio.ParseFormat(text)
		if err != nil || !format.Writable() {
			return nil, oneOf("to")
		}
		return graphio.WithFormat(format), nil
	})
}

// Register defines --format, --mark, --root and the rest in flags.
func (in *Input) Register(flags *flag.FlagSet) {
	in.define(flags, "format", "read this `format`, whatever the extension: "+strings.Join(Choices("format"), ", "), parseFormat)
	in.define(flags, "mark", "give every node this `mark`: grey, red, green, blue or none", parseMark)
	in.define(flags, "root", "make the node with this id or `name` a root; may be repeated", anyText(graphio.Root))
	in.defineSwitch(flags, "add-reverse", "add the reverse of every edge", parseAddReverse)
	in.defineSwitch(flags, "describe", "say how the graph was read: its format, encoding, separator, header, columns and skipped lines", func(text string) (_ graphio.Option, err error) {
		in.describes, err = strconv.ParseBool(text)
		return nil, err
	})
	in.define(flags, "node-label", "make node labels of these `attributes`, separated by commas; id is the node's id, and none leaves labels empty", attributeList(graphio.NodeLabel))
	in.define(flags, "edge-label", "make edge labels of these `attributes` or columns, separated by commas, or none", attributeList(graphio.EdgeLabel))
	in.define(flags, "scale", "multiply weights by `N`, so that fractions become integers", func(text string) (graphio.Option, error) {
		factor, err := parsePositive(text)
		return graphio.Scale(int64(factor)), err
	})
	in.define(flags, "source", "the `column` of the edges' sources, by heading or number, or their JSON key", anyText(graphio.Source))
	in.define(flags, "target", "the `column` of the edges' targets, by heading or number, or their JSON key", anyText(graphio.Target))
	in.define(flags, "header", "whether a table's first row is a header: `yes|no`", yesOrNo(graphio.Header))
	in.define(flags, "comments", "whether a table's row that starts with #, % or // is a comment: `yes|no`", yesOrNo(graphio.Comments))
	in.define(flags, "separator", "the `character` between a table's columns, or tab or space", parseSeparator)
	in.define(flags, "decimal", "the decimal mark of numbers: `point|comma`", parseDecimal)

	limits := fault.DefaultLimits()
	in.defineLimit(flags, "max-nodes", "refuse a file with more than `N` nodes", limits.Nodes, graphio.MaxNodes)
	in.defineLimit(flags, "max-edges", "refuse a file with more than `N` edges", limits.Edges, graphio.MaxEdges)
	in.defineLimit(flags, "max-depth", "refuse a file that is nested more than `N` deep", limits.Depth, graphio.MaxDepth)
	in.defineLimit(flags, "max-expansion", "refuse a file that unpacks to more than `N` times its size", limits.Expansion, graphio.MaxExpansion)
}

func (in *Input) defineLimit(flags *flag.FlagSet, name, usage string, standard int, option func(int) graphio.Option) {
	parse := func(text string) (graphio.Option, error) {
		n, err := parsePositive(text)
		return option(n), err
	}
	in.define(flags, name, fmt.Sprintf("%s (default for graphs: %d)", usage, standard), parse)
}

// Choices returns the usual values of the flag with a name, for shell
// completion, or nil if they are not few.
func Choices(name string) []string {
	switch name {
	case "format", "to":
		var names []string
		for format := graphio.Host; format <= graphio.Pajek; format++ {
			if name == "format" || format.Writable() {
				names = append(names, format.String())
			}
		}
		return names
	case "mark":
		return []string{"grey", "red", "green", "blue", "none"}
	case "header", "comments":
		return []string{"yes", "no"}
	case "separator":
		return []string{"comma", "semicolon", "tab", "space"}
	case "decimal":
		return []string{"point", "comma"}
	}
	return nil
}

func oneOf(name string) error { return fmt.Errorf("want one of %s", strings.Join(Choices(name), ", ")) }

func anyText(option func(string) graphio.Option) parser {
	return func(text string) (graphio.Option, error) { return option(text), nil }
}

func attributeList(option func(...string) graphio.Option) parser {
	return func(text string) (graphio.Option, error) {
		if text == "none" || text == "" {
			return option(), nil
		}
		names := strings.Split(text, ",")
		for i, name := range names {
			names[i] = strings.TrimSpace(name)
		}
		return option(names...), nil
	}
}

func parseFormat(text string) (graphio.Option, error) {
	format, err := graphio.ParseFormat(text)
	if err != nil {
		return nil, oneOf("format")
	}
	return graphio.WithFormat(format), nil
}

func parseMark(text string) (graphio.Option, error) {
	switch text = strings.ToLower(text); text {
	case "none":
		text = gp.Unmarked.String()
	case "gray":
		text = gp.Grey.String()
	}
	for mark := range gp.Dashed {
		if text == mark.String() {
			return graphio.Mark(mark), nil
		}
	}
	return nil, oneOf("mark")
}

func parseAddReverse(text string) (graphio.Option, error) {
	if on, err := strconv.ParseBool(text); err != nil || !on {
		return nil, err
	}
	return graphio.AddReverse(), nil
}

func yesOrNo(option func(bool) graphio.Option) parser {
	return func(text string) (graphio.Option, error) {
		switch text {
		case "yes", "true":
			return option(true), nil
		case "no", "false":
			return option(false), nil
		}
		return nil, oneOf("header")
	}
}

func parseSeparator(text string) (graphio.Option, error) {
	switch text {
	case "comma":
		text = ","
	case "semicolon":
		text = ";"
	case "tab", `\t`:
		text = "\t"
	case "space":
		text = " "
	}
	if separator, size := utf8.DecodeRuneInString(text); size > 0 && size == len(text) {
		return graphio.Separator(separator), nil
	}
	return nil, fmt.Errorf("%w, or one character", oneOf("separator"))
}

func parseDecimal(text string) (graphio.Option, error) {
	switch text {
	case "point", ".":
		return graphio.DecimalMark('.'), nil
	case "comma", ",":
		return graphio.DecimalMark(','), nil
	}
	return nil, oneOf("decimal")
}

func parsePositive(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n <= 0 {
		return 0, errors.New("want a positive integer")
	}
	return n, nil
}
