package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
)

// fields are the names of what a machine holds besides the graph. Those that its
// program has no use for are empty.
type fields struct {
	params, joins      string
	search, yield, set string // of a query
	indexes            map[*key]string
	pools              map[ir.RuleID]string // of the rules that are drawn
}

func (m *machine) nameFields() {
	name := func(needed bool, want string) string {
		if !needed {
			return ""
		}
		return m.methods.fresh(want)
	}
	m.fields = fields{
		params: name(m.paramsType != "", "params"), joins: name(m.Joins, "edgesByTarget"),
		search: name(m.IR.Query, "search"), yield: name(m.IR.Query, "yield"), set: name(m.IR.Query && m.IR.Live, "set"),
		indexes: map[*key]string{}, pools: map[ir.RuleID]string{},
	}
	for _, k := range m.usedKeys {
		m.fields.indexes[k] = m.methods.fresh(k.name)
	}
	for r := range m.EachMatcher {
		if r.Drawing != nil {
			m.fields.pools[r.ID] = m.methods.fresh(m.called.Rules[r.ID] + "Pool")
		}
	}
}

// holdsMore reports whether the machine has other fields than the graph, and so is
// passed by pointer.
func (m *machine) holdsMore() bool {
	return m.paramsType != "" || m.Joins || m.IR.Query || len(m.usedKeys) > 0 || len(m.fields.pools) > 0
}

func (m *machine) field(name string) expr { return ident(m.receiver).dot(name) }

func (m *machine) declareFields() []jen.Code {
	graph := jen.Op("*").Qual(rtPath, "Topology")
	if m.UsesLabels {
		graph = m.graphType(rtPath, "Graph")
	}
	all := []jen.Code{jen.Id(graphField).Add(graph)}
	add := func(name string, typ jen.Code) {
		if name != "" {
			all = append(all, jen.Id(name).Add(typ))
		}
	}
	add(m.fields.params, jen.Op("*").Id(m.paramsType))
	for _, k := range m.usedKeys {
		add(m.fields.indexes[k], rt(kindName(k.isEdge)+"Index").code)
	}
	add(m.fields.joins, rt("EdgeIndex").code)
	add(m.fields.search, jen.Op("*").Qual(rtPath, "Search"))
	add(m.fields.yield, m.yieldType())
	add(m.fields.set, jen.Op("*").Qual(rtPath, "MatchSet"))
	for r := range m.EachMatcher {
		add(m.fields.pools[r.ID], jen.Op("*").Qual(rtPath, "Pool"))
	}
	return all
}

// instance gives a new machine, with any more fields.
func (m *machine) instance(graph, params, poller expr, more ...expr) expr {
	held := graph
	if !m.UsesLabels {
		held = graph.dot("Topology").address()
	}
	if !m.holdsMore() {
		return literal(m.typeCode(), held)
	}
	all := []expr{keyed(graphField, held)}
	if m.fields.params != "" {
		all = append(all, keyed(m.fields.params, params))
	}
	for _, k := range m.usedKeys {
		all = append(all, keyed(m.fields.indexes[k], rt(kindName(k.isEdge)+"sBy").call(graph, ident(k.name).address(), poller)))
	}
	if m.fields.joins != "" {
		all = append(all, keyed(m.fields.joins, graph.method("EdgesByTarget", poller)))
	}
	made := lines(m.typeCode(), append(all, more...)...).address()
	return over(jen.Parens(made.code), made)
}

// scratch calls a method that writes to the state of a run, or of a query's search.
func (m *machine) scratch(method string, args ...expr) expr {
	if m.IR.Query {
		return m.field(m.fields.search).method(method, args...)
	}
	return m.call(method, args...)
}
