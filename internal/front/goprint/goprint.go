// Package goprint writes a GP 2 program as Go source that calls the builder.
package goprint

import (
	"fmt"
	"go/format"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/check"
)

// FileName is what to call the file that [Source] writes.
const FileName = "rules.go"

// Options describe the file to write.
type Options struct {
	Package string // see [PackageName]
	From    string // the path of the GP 2 text, if it has one
}

// Source gives a Go file that declares p, a checked program over lists that
// calls no Go functions. If p never looks at labels, the file declares it over
// gp.Any, so that it runs on any graph.
func Source(p *ir.Program, options Options) ([]byte, error) {
	f := &file{program: p, blind: isBlind(p)}
	f.nameDeclarations()

	origin := "a GP 2 program"
	if options.From != "" && options.From != "-" {
		origin = "the GP 2 program " + filepath.Base(options.From)
	}
	f.comment(fmt.Sprintf("Package %s is %s.", options.Package, origin))
	f.text("package " + options.Package + "\n\nimport " + strconv.Quote(draft.BuilderPath) + "\n\n")
	f.text("//go:generate go tool gp2go generate\n")

	f.declare(p.Doc, p.Directives, "_", f.over("Program", steps(p.Main), atom(strconv.Quote(p.Name))))
	for i, proc := range p.Procs {
		f.declare(proc.Doc, proc.Directives, f.procs[i], f.over("Proc", steps(proc.Body)))
	}
	for i, rule := range p.Rules {
		f.text("\n")
		f.comment(rule.Doc, rule.Directives...)
		f.text("var " + f.rules[i] + " = gp.Rule(func(r *gp.Pattern[" + f.labelType() + "]) {")
		writeRule(&f.writer, rule, f.blind)
		f.text("})\n")
	}

	source, err := format.Source([]byte(f.String()))
	if err != nil {
		return nil, fmt.Errorf("%s: the program cannot be written as Go: %w", p.Pos, err)
	}
	return source, nil
}

type file struct {
	writer
	program      *ir.Program
	blind        bool
	rules, procs []string // their Go names
}

func (f *file) labelType() string {
	if f.blind {
		return "gp.Any"
	}
	return "gp.List"
}

// isBlind reports whether the builder can say p without knowing its labels.
func isBlind(p *ir.Program) bool {
	blind := *p
	blind.Labels = ir.BlindLabels
	return len(check.Program(&blind)) == 0 && !slices.ContainsFunc(p.Rules, clearsLabel)
}

func clearsLabel(rule *ir.Rule) bool {
	return slices.ContainsFunc(rule.Right.Nodes, func(n ir.Node) bool { return n.Keeps != ir.None && len(n.Label) == 0 }) ||
		slices.ContainsFunc(rule.Right.Edges, func(e ir.Edge) bool { return e.Keeps != ir.None && len(e.Label) == 0 })
}

func (f *file) nameDeclarations() {
	// The last three are imported by the files of the package.
	names := newNamer("init", "main", "gp", "rt", "context")
	for _, rule := range f.program.Rules {
		f.rules = append(f.rules, names.fresh(rule.Name, "Rule"))
	}
	for _, proc := range f.program.Procs {
		f.procs = append(f.procs, names.fresh(proc.Name, "Proc"))
	}
}

func (f *file) declare(doc string, directives ir.Directives, name string, value *code) {
	f.text("\n")
	f.comment(doc, directives...)
	f.text("var " + name + " = ")
	f.code(value, 0)
	f.text("\n")
}

func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' || unicode.IsGraphic(r) {
			return r
		}
		return -1
	}, line)
}

func (f *file) comment(doc string, directives ...string) {
	for line := range strings.Lines(doc) {
		line = printable(line)
		// Go's tools would act on these.
		if words := strings.TrimSpace(line); strings.HasPrefix(words, "+build") || strings.HasPrefix(words, "Code generated") {
			line = `"` + words + `"`
		}
		f.text("// " + line + "\n")
	}
	for _, directive := range directives {
		f.text("//" + printable(directive) + "\n")
	}
}
