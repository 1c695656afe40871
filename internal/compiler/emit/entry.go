package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// entry writes the functions that the user calls.
type entry struct {
	*program
	needs  string // the name of the rt.Program
	scope  *names
	g      *local // the user's graph
	graph  *local // its inside
	takes  []*local
	result jen.Code // error
}

func (p *program) newEntry(needs string) entry {
	e := entry{program: p, needs: needs, scope: p.visible.inner(), result: p.predeclared("error").code}
	for _, name := range p.IR.GeneratedNames() {
		e.scope.reserve(name)
	}
	if p.param != nil {
		e.scope.reserve(p.param.name)
	}
	for _, id := range p.IR.Takes {
		e.takes = append(e.takes, e.scope.local(p.IR.Params[id].Name, "p"))
	}
	e.g, e.graph = e.scope.local("g", ""), e.scope.local("graph", "")
	return e
}

// graphType gives Graph[L] or GraphOf[N, E], or the like for another stem.
func (p *program) graphType(path, stem string) *jen.Statement {
	if p.IR.EdgeType != nil {
		return jen.Op("*").Qual(path, stem+"Of").Types(p.label.code, p.edgeLabel.code)
	}
	return jen.Op("*").Qual(path, stem).Types(p.label.code)
}

// params gives the graph and what the program takes, between others.
func (e entry) params(before, after jen.Code) []jen.Code {
	params := []jen.Code{before, jen.Id(e.g.name).Add(e.graphType(gpPath, "Graph"))}
	for i, id := range e.IR.Takes {
		params = append(params, jen.Id(e.takes[i].name).Add(goCode(e.IR.Params[id].GoType).code))
	}
	return append(params, after)
}

func (e entry) args(before ...expr) []expr {
	args := append(before, e.g.expr())
	for _, l := range e.takes {
		args = append(args, l.expr())
	}
	return args
}

func (e entry) function(name string, params []jen.Code, result jen.Code, body ...stmt) {
	e.out.Func().Id(name).Add(e.typeParams()).Params(params...).Add(result).Block(render(body, map[*local]bool{})...)
}

func (e entry) open() stmt {
	return define(e.graph, over(jen.Parens(e.graphType(rtPath, "Sealed"))).call(e.g.expr()).method("Open"))
}

// startParams defines a run's parameters.
func (e entry) startParams(params *local) stmt {
	var fields []expr
	for i, id := range e.IR.Takes {
		fields = append(fields, keyed(e.paramFields[id], e.takes[i].expr()))
	}
	return define(params, literal(jen.Id(e.paramsType), fields...).address())
}

// doc puts the user's comment with what the generator has to say of a function.
func (e entry) doc(does, returns string) string {
	name := e.IR.Name
	switch {
	case strings.HasPrefix(e.IR.Doc, name+" "): // written as the function's own
		return e.IR.Doc + "\n\nIt " + does + " " + returns
	case e.IR.Doc != "":
		return name + " " + does + " " + returns + "\n\n" + e.IR.Doc
	}
	return name + " " + does + " " + returns
}

func contextParam(ctx *local) jen.Code { return jen.Id(ctx.name).Qual("context", "Context") }

func (e entry) writeProgram(machines []*machine) {
	name := e.IR.Name
	ctx, options, params := e.scope.local("ctx", ""), e.scope.local("options", ""), e.scope.local("params", "")
	results, returned, err := e.results(params)

	e.document(e.doc("rewrites g in place.", "It returns nil, [gp.ErrFail] if the program\nfails, or a [*gp.RuleError]."), "")
	background := expr{code: jen.Qual("context", "Background")}.call()
	e.function(name, e.params(nil, nil), results, returns(ident(name+"Context").call(e.args(background)...)))

	run, args := "Run", []expr{ctx.expr(), e.graph.expr(), ident(e.needs).address(), options.expr()}
	for _, m := range machines {
		args = append(args, m.instance(e.graph.expr(), params.expr(), e.graph.expr().dot("Poller").address()).dot(m.start))
		if m.observed {
			run = "RunObservable"
		}
	}
	body := block(e.open(), e.startParams(params), returns(rt(run).call(args...)))
	if returned != nil {
		body = append(body[:2], assign(err, rt(run).call(args...)), when(equal(err.expr(), e.predeclared("nil")), returned...), returns())
	}
	e.document(fmt.Sprintf("%sContext is [%s] with options. If ctx ends first, it returns ctx's error.", name, name), "")
	e.function(name+"Context", e.params(contextParam(ctx), jen.Id(options.name).Op("...").Qual(gpPath, "Option")), results, body...)

	if e.IR.Live {
		e.document(fmt.Sprintf("%sLive has each run of [%s] on g look only where g has changed since the last,\nuntil stop is called.", name, name), "")
		e.function(name+"Live", e.params(nil, nil)[:2], jen.Params(jen.Id("stop").Func().Params()),
			e.open(), returns(e.graph.expr().method("KeepLive", ident(e.needs).address())))
	}
}

// results gives a program's results, and the statements that fill them in.
func (e entry) results(params *local) (_ jen.Code, returned []stmt, err *local) {
	if len(e.IR.Returns) == 0 {
		return e.result, nil, nil
	}
	var results []jen.Code
	for _, id := range e.IR.Returns {
		param := e.IR.Params[id]
		name := param.Name
		if slices.Contains(e.IR.Takes, id) {
			name = "last" + capitalised(name)
		}
		l := e.scope.local(name, "p")
		results = append(results, jen.Id(l.name).Add(goCode(param.GoType).code))
		returned = append(returned, store(l.expr(), token.ASSIGN, params.expr().dot(e.paramFields[id])))
	}
	err = e.scope.local("err", "")
	return jen.Params(append(results, jen.Id(err.name).Add(e.result))...), returned, err
}

// nameParams names the type that holds a run's parameters, and its fields.
func (p *program) nameParams() {
	if len(p.IR.Params) == 0 {
		return
	}
	p.paramsType = p.topLevel(p.prefix + "Params")
	fields := &names{members: true}
	for _, param := range p.IR.Params {
		p.paramFields = append(p.paramFields, fields.fresh(identifier(param.Name, "p")))
	}
}

func (p *program) writeParams() {
	if p.paramsType == "" {
		return
	}
	var fields []jen.Code
	for i, param := range p.IR.Params {
		fields = append(fields, jen.Id(p.paramFields[i]).Add(goCode(param.GoType).code))
	}
	p.document(p.paramsType+" are the parameters of one call of "+p.IR.Name+".", "")
	p.out.Type().Id(p.paramsType).Struct(fields...)
}

func keyed(name string, value expr) expr { return over(field(name, value.code), value) }
