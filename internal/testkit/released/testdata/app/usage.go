package main

import "github.com/gp2go/gp2go/gp"

// Ways to use the release's generic types that a list of signatures does not show.

type embedding struct {
	*gp.Graph[int]
	*gp.Pattern[int]
}

func size[L any](g *gp.Graph[L]) int { return g.NumNodes() }

func pair[L any](r *gp.Pattern[L]) (*gp.NodePattern[L], *gp.EdgePattern[L]) {
	n := r.Node()
	return n, r.Edge(n, r.Node())
}

func twice[L any](c gp.Command[L]) gp.Command[L] { return gp.Seq(c, c) }

func _[L any](e embedding, rule gp.RuleDecl[L], blind gp.Command[gp.Any], value any) {
	_ = size(e.Graph) + e.NumEdges()
	n, _ := pair(e.Pattern)
	_ = []gp.Endpoint[int]{n, e.NewNode()}
	_ = []gp.Command[L]{twice(rule), gp.Try(rule), gp.If(rule).Then(gp.Fail, gp.Skip), gp.Skip[L], gp.Over[L](blind), gp.Loop[L](gp.Break)}
	_ = gp.OneOf([]gp.RuleDecl[L]{rule}...)
	switch value.(type) {
	case *gp.Graph[int], *gp.Graph[string], gp.Graph[L]:
	}
}

func _(r *gp.Pattern[gp.List]) {
	items := []gp.Item[gp.List]{r.List(), r.Atom(), r.Int(), r.String(), r.Char(), gp.Int(1), gp.String(""), gp.Empty, gp.Concat(r.Char())}
	n := r.Node(items...)
	n.Becomes([]gp.Term[gp.List]{items[0], gp.Add(1, int64(2)), n.Label(), gp.Join()}...)
	_ = []gp.Value[int64]{gp.Int(1), r.Int(), n.InDegree()}
	_ = []gp.Value[string]{gp.String(""), r.String(), r.Char(), gp.Concat()}
	_ = []gp.Value[gp.List]{r.List(), r.Atom(), n.Label()}
	r.Where([]gp.Cond{gp.HasLabelledEdge(n, n), gp.Equal("a", gp.Empty)}...)
}
