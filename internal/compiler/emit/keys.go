package emit

import (
	"bytes"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// key is the description of an index, as a variable of the generated file. Those
// that are written alike are one, so a graph keeps one index for all their users.
type key struct {
	name, doc string
	isEdge    bool
	code      jen.Code
}

// text gives code as it will stand in the file.
func (f *file) text(code jen.Code) string {
	var text bytes.Buffer
	if err := jen.Var().Id("_").Op("=").Add(code).RenderWithFile(&text, f.out); err != nil {
		panic(err) // the file will not be Go either
	}
	return text.String()
}

func (f *file) keyFor(k key) *key {
	text := f.text(k.code)
	if f.keysByText[text] == nil {
		k.name = f.topLevel(k.name)
		f.keysByText[text], f.keys = &k, append(f.keys, &k)
	}
	return f.keysByText[text]
}

func (f *file) writeKeys() {
	for _, k := range f.keys {
		f.document(k.name+" "+k.doc, "")
		f.out.Var().Id(k.name).Op("=").Add(k.code)
	}
}

// nameKeys finds the indices that the program uses.
func (p *program) nameKeys() {
	p.nodeKeys, p.edgeKeys = map[*plan.Lookup]*key{}, map[*ir.Cond]*key{}
	use := func(k key) *key {
		shared := p.keyFor(k)
		if !slices.Contains(p.usedKeys, shared) {
			p.usedKeys = append(p.usedKeys, shared)
		}
		return shared
	}
	for _, l := range p.Lookups {
		p.nodeKeys[l] = use(p.nodeKey(l))
	}
	for _, kind := range p.EdgeKinds {
		p.edgeKeys[kind] = use(p.edgeKey(kind.Left[0]))
	}
}

// keyScope is for a function of one label, whose text must not depend on the
// user's names.
func (p *program) keyScope() (locals *names, label *local) {
	locals = p.visible.inner()
	label = locals.local("label", "")
	locals.anonymous = true
	return locals, label
}

func (p *program) nodeKey(l *plan.Lookup) key {
	locals, label := p.keyScope()
	s := (&machine{program: p}).newRuleScope(l.Rule, locals)
	item, reject := analyse.NodeItem(l.Node), returns(number(0), p.boolean(false))
	s.operand(item).label = &value{label.expr(), labelValue}
	var body []stmt
	if !l.Rule.Accepts(item) {
		body = flat(s.matchLabel(item), reject)
	}
	for _, filter := range l.Filters {
		body = append(body, when(not(s.condition(filter)), reject))
	}

	k := key{name: "nodesByKey", doc: "is an index of nodes by a key."}
	var hashes []expr
	var states []expr
	for _, state := range analyse.States(l.Rule.Left.Nodes[l.Node]).List() {
		states = append(states, binary(number(1), token.SHL, stateNamed(state)))
	}
	filter := []expr{keyed("States", chain(token.OR, states...))}
	for _, part := range l.Parts {
		switch {
		case part.Own == nil && part.In:
			filter = append(filter, keyed("In", p.boolean(true)))
		case part.Own == nil:
			filter = append(filter, keyed("Out", p.boolean(true)))
		default:
			if part.Own.Nilable {
				body = append(body, when(equal(label.expr(), p.predeclared("nil")), reject))
			}
			hashes = append(hashes, s.hash(part, part.Own))
		}
		if part.IsKind() {
			k = key{name: "nodesBy" + selectorName(part.Own), doc: "is an index of nodes by their kinds."}
		}
	}
	fields := []expr{
		keyed("NodeFilter", literal(rt("NodeFilter").code, filter...)),
		keyed("Label", closure([]jen.Code{jen.Id(label.name).Add(p.label.code)}, jen.Params(rt("Key").code, p.predeclared("bool").code),
			append(body, returns(combined(hashes), p.boolean(true)))...)),
	}
	if len(filter) > 1 {
		fields = append(fields, keyed("EdgeLabel", p.edgeHash(nil)))
	}
	k.code = lines(jen.Qual(rtPath, "NodeKey").Types(p.label.code, p.edgeLabel.code), fields...).code
	return k
}

func stateNamed(state ir.Mark) expr {
	if state >= analyse.RootShift {
		return over(jen.Parens(binary(mark(state-analyse.RootShift), token.OR, rt("Root")).code))
	}
	return mark(state)
}

func selectorName(subject *ir.Expr) string {
	if subject.Kind != ir.KindExpr {
		return "Label"
	}
	return capitalised(string(bytes.TrimSuffix([]byte(subject.Func.String()), []byte("()"))))
}

func (p *program) edgeKey(subject *ir.Expr) key {
	return key{
		name: "edgesBy" + selectorName(subject), doc: "is an index of the edges at hubs by their kinds.", isEdge: true,
		code: literal(jen.Qual(rtPath, "EdgeKey").Types(p.edgeLabel.code), keyed("Label", p.edgeHash(subject))).code,
	}
}

// edgeHash gives the function that hashes an edge's kind, or with nil its label.
func (p *program) edgeHash(subject *ir.Expr) expr {
	_, label := p.keyScope()
	body := block(returns(rt("Hash").call(label.expr())))
	switch {
	case p.IR.Labels == ir.ListLabels:
		body = block(returns(rt("HashList").call(value{label.expr(), labelValue}.asSpan())))
	case subject == nil:
	case subject.Nilable:
		body = block(when(equal(label.expr(), p.predeclared("nil")), returns(number(0))), returns(rt("Hash").call(kindOf(label.expr(), subject))))
	default:
		body = block(returns(rt("Hash").call(kindOf(label.expr(), subject))))
	}
	return closure([]jen.Code{jen.Id(label.name).Add(p.edgeLabel.code)}, rt("Key").code, body...)
}

// hash gives the key of one side of the part's equality.
func (s *ruleScope) hash(part analyse.KeyPart, e *ir.Expr) expr {
	switch v := s.value(e); {
	case part.Go && e.Kind == ir.IntExpr:
		return rt("Hash").call(s.predeclared("int64").call(v.expr))
	case part.Go:
		return rt("Hash").call(v.expr)
	case s.rule.TypeOf(part.Own) == ir.ListType:
		return rt("HashList").call(v.asSpan())
	default:
		return rt("HashAtom").call(v.asAtom())
	}
}

func combined(hashes []expr) expr {
	if hashes == nil {
		return rt("Key").call(number(0))
	}
	all := hashes[0]
	for _, next := range hashes[1:] {
		all = all.method("And", next)
	}
	return all
}

// keys gives the keys to look up: one, or one for each of a set of kinds.
func (s *ruleScope) keys(l *plan.Lookup) (keys []expr) {
	if len(l.Parts) == 1 && len(l.Parts[0].Values) > 1 {
		for _, kind := range l.Parts[0].Values {
			keys = append(keys, s.hash(l.Parts[0], kind))
		}
		return keys
	}
	var hashes, edges []expr
	for _, part := range l.Parts {
		switch {
		case part.Own != nil:
			hashes = append(hashes, s.hash(part, part.Values[0]))
		case part.In:
			edges = append(edges, s.nodeIndex(l).method("In", s.nodes[part.Like].item))
		default:
			edges = append(edges, s.nodeIndex(l).method("Out", s.nodes[part.Like].item))
		}
	}
	return []expr{combined(append([]expr{combined(hashes)}, edges...))}
}

func (m *machine) nodeIndex(l *plan.Lookup) expr { return m.field(m.fields.indexes[m.nodeKeys[l]]) }

func (m *machine) edgeIndex(kind *ir.Cond) expr { return m.field(m.fields.indexes[m.edgeKeys[kind]]) }

// kindKeys gives the keys of the kinds that a test asks for.
func kindKeys(kind *ir.Cond) (keys []expr) {
	for _, e := range kind.Right {
		keys = append(keys, rt("Hash").call(constantOf(e)))
	}
	return keys
}
