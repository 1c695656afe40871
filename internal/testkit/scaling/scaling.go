// Package scaling has rules over labels that count how often they are read, so that
// its tests can hold the work of generated code to the size of the job.
package scaling

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// looks counts the reads of kinds, by searches and indices alike, and the calls of tests.
var looks int

// Item is the label of a node.
type Item struct{ Code, Value int }

// Sort is the kind of an Item.
type Sort int

// The sorts. Those from Stage on are for sets of rules.
const (
	Plain Sort = iota
	Identity
	Rare
	Leaf
	Stage
)

// Kind gives the item's sort.
func (i Item) Kind() Sort { looks++; return Sort(i.Code) }

// Link is the label of an edge.
type Link struct{ Code, Moves int }

// Role is the kind of a Link.
type Role int

// The roles.
const (
	Ordinary Role = iota
	Special
)

// Kind gives the link's role.
func (l Link) Kind() Role { looks++; return Role(l.Code) }

func moved(l Link) Link { looks++; return Link{l.Code, l.Moves + 1} }

func next(i Item) Item { return Item{i.Code + 1, i.Value} }

func visited(i Item) Item { return Item{i.Code, i.Value + 1} }

type pattern = gp.PatternOf[Item, Link]

var bypass = gp.RuleOf(func(r *pattern) {
	noop, input := r.Node(Identity), r.Node()
	r.Edge(noop, input)

	uses := r.MoveIn(noop, input)
	uses.Becomes(gp.Call(moved, uses.Label()))
	noop.DeleteWithEdges()
})

var share = gp.RuleOf(func(r *pattern) {
	twin, original := r.Node(), r.Node()
	r.Where(gp.Same(gp.Call(Item.Kind, twin.Label()), gp.Call(Item.Kind, original.Label())), gp.SameOut(twin, original))

	twin.ReplaceBy(original)
})

// stages gives a rule for each of that many sorts. Each changes all three of its items,
// and all ask the same of the edge and the leaf.
func stages(count int) (rules []gp.RuleDecl[gp.Labels[Item, Link]]) {
	for i := range Sort(count) {
		rules = append(rules, gp.RuleOf(func(r *pattern) {
			item, leaf := r.Node(Stage+i), r.Node(Leaf)
			link := r.Edge(item, leaf)

			item.Becomes(gp.Call(next, item.Label()))
			leaf.Becomes(gp.Call(visited, leaf.Label()))
			link.Becomes(gp.Call(moved, link.Label()))
		}))
	}
	return rules
}

// dominate looks through the links of an item in vain, while trim takes them away.
var dominate = gp.RuleOf(func(r *pattern) {
	item := r.Node(Plain)
	r.Edge(item, r.Node(Rare)).Delete()
})

var trim = gp.RuleOf(func(r *pattern) {
	item := r.Node(Plain)
	r.Edge(item, r.Node(Leaf)).Delete()
})

var takeNode = gp.RuleOf(func(r *pattern) { r.Node(Rare).Becomes(gp.Const(Item{})) })

var hub, heir = gp.NewParam[gp.Node](), gp.NewParam[gp.Node]()

var takeEdge = gp.RuleOf(func(r *pattern) { r.Edge(r.Node().At(hub), r.Node(), Special).Becomes(gp.Const(Link{})) })

var handOver = gp.RuleOf(func(r *pattern) { r.MoveOut(r.Node().At(hub), r.Node().At(heir), Special) })

var (
	_ = gp.Program("Bypass", gp.Loop(bypass))
	_ = gp.Program("BypassEach", gp.ForEach(bypass))
	_ = gp.Program("Share", gp.Loop(share)).Observable()
	_ = gp.Program("TwoStages", gp.Loop(gp.OneOf(stages(2)...)))
	_ = gp.Program("HundredStages", gp.Loop(gp.OneOf(stages(100)...)))
	_ = gp.Program("Trim", gp.Loop(gp.OneOf(dominate, trim)))
	_ = gp.Program("TakeNode", takeNode)
	_ = gp.Program("TakeNodes", gp.Loop(takeNode))
	_ = gp.Program("TakeEdge", takeEdge).Takes(hub)
	_ = gp.Program("HandOver", handOver).Takes(hub, heir)
)
