package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// program is the state of one program in the file.
type program struct {
	*file
	*fuse.Program
	nested           map[*ir.Command]bool // the loops inside fused nests
	label, edgeLabel expr                 // the types of the nodes' labels, and of the edges'
	paramsType       string
	paramFields      []string
	usedKeys         []*key
	nodeKeys         map[*plan.Lookup]*key
	edgeKeys         map[*ir.Cond]*key
	param            *local // its name, in a generic program
	prefix           string // of the program's top-level names
	constants        []constant
	constantNames    map[string]string // by key
	irName           string            // of the constant with an observable program's IR
}

// constant is a list of literals that rules write.
type constant struct {
	list []*ir.Expr
	name string
}

func (f *file) program(planned *fuse.Program) {
	p := &program{file: f, Program: planned, prefix: unexported(planned.IR.Name), constantNames: map[string]string{}}
	p.nested = map[*ir.Command]bool{}
	for outermost, nest := range p.Nests {
		for _, h := range nest.Headers {
			p.nested[h.Loop] = p.nested[h.Loop] || h.Loop != outermost
		}
	}
	switch p.IR.Labels {
	case ir.ListLabels:
		p.label = gp("List")
	case ir.CustomLabels:
		p.label = goCode(p.IR.LabelType)
	case ir.BlindLabels:
		p.param = f.visible.inner().local("L", "")
		p.label = p.param.expr()
	}
	if p.edgeLabel = p.label; p.IR.EdgeType != nil {
		p.edgeLabel = goCode(p.IR.EdgeType)
	}
	needs := f.topLevel(p.prefix + "Program")
	p.nameConstants()
	p.nameParams()
	p.nameKeys()
	machines := []*machine{p.newMachine(p.prefix+"Rules", false)}
	if p.IR.Observable {
		machines = append(machines, p.newMachine(p.prefix+"Observed", true))
		p.irName = f.topLevel(p.prefix + "IR")
	}
	if e := p.newEntry(needs); p.IR.Query {
		e.writeQuery(machines)
	} else {
		e.writeProgram(machines)
	}
	p.writeParams()
	machines[0].describe(needs)
	for _, m := range machines {
		m.write()
	}
	if p.IR.Observable {
		p.document(p.irName+" describes the program to a trace.", "")
		p.out.Const().Id(p.irName).Op("=").Op(rawLines(portableJSON(p.IR)))
	}
}

// typeParams gives "[L any]" in a generic program, and otherwise nothing.
func (p *program) typeParams() jen.Code {
	if p.param == nil {
		return jen.Null()
	}
	return jen.Types(jen.Id(p.param.name).Add(p.predeclared("any").code))
}

var onePerLine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

func field(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value) }

// describe writes what the run-time must know of the program, and its constants.
func (m *machine) describe(name string) {
	p := m.program
	var fields []jen.Code
	if p.Buckets != 0 {
		fields = append(fields, field("Buckets", buckets(p.Buckets).code))
	}
	if unread := rings(p.UnreadNodes); p.Unread != 0 {
		fields = append(fields, field("Unread", chain(token.OR, slices.Insert(unread, 0, buckets(p.Unread))...).code))
	} else if unread != nil {
		fields = append(fields, field("Unread", chain(token.OR, unread...).code))
	}
	if p.Queues != 0 {
		fields = append(fields, field("Queues", ringSet(p.Queues).code))
	}
	if p.IR.Draws() {
		fields = append(fields, field("Draws", p.boolean(true).code))
	}
	if len(p.Worklists) > 0 {
		var watches []jen.Code
		for _, w := range p.Worklists {
			if w.Following != nil {
				watches = append(watches, m.followingWatch(w))
			} else {
				watches = append(watches, p.watch(w))
			}
		}
		fields = append(fields, field("Watches", jen.Index().Qual(rtPath, "Watch").Custom(onePerLine, watches...)))
	}
	if p.IR.Observable {
		var rules []expr
		for _, r := range p.IR.Rules {
			rules = append(rules, quoted(r.Name))
		}
		fields = append(fields,
			field("Rules", literal(jen.Index().Add(p.predeclared("string").code), rules...).code),
			field("IR", jen.Id(p.irName)))
	}
	p.document(name+" says what a run must prepare.", "")
	p.out.Var().Id(name).Op("=").Qual(rtPath, "Program").Custom(onePerLine, fields...)
	for _, c := range p.constants {
		var atoms []expr
		for _, e := range c.list {
			atoms = append(atoms, literalValue(e).asAtom())
		}
		p.out.Line().Var().Id(c.name).Op("=").Add(rt("Atoms").call(atoms...).code)
	}
}

func rings(marks analyse.Marks) (parts []expr) {
	for _, m := range marks.List() {
		parts = append(parts, rt(capitalised(m.String())+"Nodes"))
	}
	return parts
}

func ringSet(marks analyse.Marks) expr { return chain(token.OR, rings(marks)...) }

func (p *program) watch(w *plan.Worklist) jen.Code {
	var fields []jen.Code
	if w.RestartOnUndo {
		fields = append(fields, field("RestartOnUndo", p.boolean(true).code))
	}
	switch {
	case len(w.Places) == 0:
		return jen.Values(fields...)
	case w.Anchor().Mark == ir.Any:
		fields = append(fields, field("SweepAny", p.boolean(true).code))
	default:
		fields = append(fields, field("Sweep", mark(w.Anchor().Mark).code))
	}
	if w.Along() != 0 {
		fields = append(fields, field("Along", buckets(w.Along()).code))
	}
	if w.ReadsNodeLabels() {
		fields = append(fields, field("ReadsLabels", p.boolean(true).code))
	}
	if w.Rewires() {
		fields = append(fields, field("Rewires", p.boolean(true).code))
	}
	if w.ScansAll() {
		fields = append(fields, field("ScansAll", p.boolean(true).code))
	}
	if w.ScansAll() && slices.Contains(w.Rule.Reads.EdgeLabels, true) {
		fields = append(fields, field("ReadsEdgeLabels", p.boolean(true).code))
	}
	if d := w.Draining; d != nil && d.EdgePlace != 0 {
		fields = append(fields, field("EdgePlace", number(d.EdgePlace).code))
	}
	if d := w.Draining; d != nil && d.Sieve != nil {
		fields = append(fields, field("Sifts", p.boolean(true).code))
	}
	if d := w.Draining; d != nil && d.Sheds != 0 {
		fields = append(fields, field("Sheds", buckets(d.Sheds).code))
	}
	if anchor := w.Places[0].Item.Index; w.Rule.Deletes(anchor) && w.Along() != 0 {
		fields = append(fields, field("Degree", number(w.Rule.Degree(anchor)).code))
	}
	var places []expr
	for _, place := range w.Places {
		switch {
		case place.Item.IsEdge:
			places = append(places, rt("EdgePlace"))
		case w.Rule.WatchesEdgesAt(place.Item.Index):
			places = append(places, rt("DegreePlace"))
		default:
			places = append(places, rt("NodePlace"))
		}
	}
	fields = append(fields, field("Places", literal(jen.Index().Qual(rtPath, "Place"), places...).code))
	return jen.Values(fields...)
}

// constantTail gives the literals that a list has after at most one item,
// unless they are a lone integer, which costs nothing to make.
func constantTail(list []*ir.Expr) []*ir.Expr {
	isLiteral := func(e *ir.Expr) bool { return e.Kind == ir.IntExpr || e.Kind == ir.StringExpr }
	if len(list) > 0 && !isLiteral(list[0]) {
		list = list[1:]
	}
	for _, e := range list {
		if !isLiteral(e) {
			return nil
		}
	}
	if len(list) == 1 && list[0].Kind == ir.IntExpr {
		return nil
	}
	return list
}

func (p *program) nameConstants() {
	for m := range p.EachMatcher {
		for _, edit := range m.Rewrite.Of(plan.SetLabel) {
			label := edit.Label
			tail := constantTail(label.List)
			usable := len(tail) == len(label.List) || len(tail) > 0 && label.List[0].Kind == ir.VarExpr && m.TypeOf(label.List[0]) == ir.ListType
			if label.Kind == plan.BuildLabel && usable && m.Applied && p.constant(tail) == "" {
				name := p.topLevel(p.prefix + "List")
				p.constants, p.constantNames[constantKey(tail)] = append(p.constants, constant{tail, name}), name
			}
		}
	}
}

// constant gives the name of the list's constant, or "".
func (p *program) constant(list []*ir.Expr) string {
	return p.constantNames[constantKey(list)]
}

// constantKey is the same for two lists just if they are the same literals, or
// neither is all literals.
func constantKey(list []*ir.Expr) string {
	var key strings.Builder
	for _, e := range list {
		if e.Kind != ir.IntExpr && e.Kind != ir.StringExpr {
			return ""
		}
		fmt.Fprintf(&key, "%d %d %q,", e.Kind, e.Int, e.Text)
	}
	return key.String()
}

func mark(m ir.Mark) expr { return rt(capitalised(m.String())) }

func state(m ir.Mark, root bool) expr {
	if root {
		return binary(mark(m), token.OR, rt("Root"))
	}
	return mark(m)
}

// buckets names a set, by its largest named subsets.
func buckets(set plan.Buckets) expr {
	var parts []expr
	for d, suffix := range directionNames {
		marked := plan.BucketsOf(analyse.EdgeMarks(ir.Any), plan.Direction(d))
		all := marked | plan.Bucket{Direction: plan.Direction(d)}.Set()
		if set&all == all {
			parts, set = append(parts, rt("All"+suffix)), set&^all
		} else if set&marked == marked {
			parts, set = append(parts, rt("Any"+suffix)), set&^marked
		}
	}
	for _, b := range set.List() {
		parts = append(parts, rt(capitalised(b.Mark.String())+directionNames[b.Direction]))
	}
	if parts == nil {
		return number(0)
	}
	return chain(token.OR, parts...)
}
