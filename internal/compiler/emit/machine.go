package emit

import (
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// machine is a generated type whose methods are a program's procedures and
// matchers. It holds the graph in a named field: embedding it would have
// Go compile a wrapper for each of the graph's methods.
type machine struct {
	*program
	typeName string
	observed bool // it reports to observers, and fuses nothing
	receiver string
	graph    *local // each method's name for the field
	methods  *names
	main     string
	start    string       // the method that a run calls
	called   syntax.Names // the methods of rules and procedures, which listings use too
	sites    map[*ir.Command]int
	columns  *columns // while a fast path is written

	fields fields

	listings    map[string]string
	places      map[*plan.Worklist][]string
	sets        map[*plan.Worklist]string
	nestedNames map[nestedUse]string
	procs       map[ir.ProcID]bool // those that are called
	fusions     map[*ir.Command]string
	draws       map[*ir.Command]string
	// Functions are written in the order of their first call, with the
	// control program first.
	pendingControl, pendingPatterns, pendingFused []func()
}

const graphField = "graph"

func (p *program) newMachine(typeName string, observed bool) *machine {
	m := &machine{
		program: p, typeName: p.topLevel(typeName), observed: observed,
		methods: &names{members: true},
		sites:   map[*ir.Command]int{}, procs: map[ir.ProcID]bool{}, fusions: map[*ir.Command]string{}, draws: map[*ir.Command]string{},
		listings: map[string]string{}, places: map[*plan.Worklist][]string{}, sets: map[*plan.Worklist]string{}, nestedNames: map[nestedUse]string{},
	}
	m.methods.reserve(graphField)
	m.called.Notation = syntax.NotationOf(p.IR)
	for _, r := range p.IR.Rules {
		m.called.Rules = append(m.called.Rules, m.methods.fresh(unexported(r.Name)))
	}
	m.main = m.methods.fresh("main")
	for _, proc := range p.IR.Procs {
		m.called.Procs = append(m.called.Procs, m.methods.fresh(unexported(proc.Name)))
	}
	if m.start = m.main; observed {
		m.start = m.methods.fresh("start")
	}
	m.nameFields()
	for site, c := range p.IR.Commands() {
		m.sites[c] = site
	}
	return m
}

func (m *machine) generic() bool { return m.param != nil && m.UsesLabels }

func (m *machine) typeCode() jen.Code {
	if m.generic() {
		return jen.Id(m.typeName).Types(m.label.code)
	}
	return jen.Id(m.typeName)
}

func (m *machine) write() {
	common := m.visible.inner()
	m.receiver, m.graph = common.fresh("m"), common.local("g", "")
	doc := m.typeName + " has a method for each procedure and rule of " + m.IR.Name + "."
	if m.observed {
		doc = m.typeName + " is the copy of " + m.IR.Name + " that profiles and traces run."
	}
	if m.IR.Query {
		doc = m.typeName + " is one search for the matches of " + m.IR.Name + "."
	}
	m.document(doc, "")
	declaration := m.out.Type().Id(m.typeName)
	if m.generic() {
		declaration.Add(m.typeParams())
	}
	declaration.Struct(m.declareFields()...)

	if !m.IR.Query {
		m.writeMain()
	}
	for i := 0; i < len(m.pendingControl); i++ { // each may add more
		m.pendingControl[i]()
	}
	for r := range m.EachMatcher {
		m.writeMatcher(r)
	}
	if m.observed {
		m.writeTrials()
	}
	for i := 0; i < len(m.pendingPatterns); i++ {
		m.pendingPatterns[i]()
	}
	for _, write := range m.pendingFused {
		write()
	}
}

// excerpt gives a command for a comment. Commands nest, so to give each in full
// would be quadratic.
func (m *machine) excerpt(c *ir.Command) string { return m.called.Command(c, 5*listingWidth) }

// definition gives a procedure, or the program, for a comment.
func (m *machine) definition(name string, body *ir.Command) string {
	return name + " = " + m.called.Command(body, math.MaxInt)
}

// newScope gives the names of a new method.
func (m *machine) newScope() *names {
	scope := m.visible.inner()
	scope.reserve(m.receiver)
	scope.reserve(m.graph.name)
	if m.param != nil {
		scope.reserve(m.param.name)
	}
	return scope
}

// call calls a method of the graph.
func (m *machine) call(method string, args ...expr) expr {
	return m.graph.expr().method(method, args...)
}

// callOwn calls a method of the machine.
func (m *machine) callOwn(method string, args ...expr) expr {
	return ident(m.receiver).method(method, args...)
}

// report gives a call for the observers, if the machine has any.
func (m *machine) report(event string, args ...expr) []stmt {
	if !m.observed {
		return nil
	}
	return block(do(m.call(event, args...)))
}

func (m *machine) writeMethod(name string, params []jen.Code, result jen.Code, body []stmt) {
	body = append(block(define(m.graph, ident(m.receiver).dot(graphField))), body...)
	used := map[*local]bool{}
	render(body, used) // a label's use may come before it
	receiver := jen.Id(m.receiver)
	if m.holdsMore() {
		receiver.Op("*")
	}
	m.out.Func().Params(receiver.Add(m.typeCode())).Id(name).Params(params...).Add(result).Block(render(body, used)...)
}

func (m *machine) writeTest(name string, params []jen.Code, body []stmt) {
	m.writeMethod(name, params, m.predeclared("bool").code, body)
}

func (m *machine) answer(b bool) stmt { return returns(m.boolean(b)) }
