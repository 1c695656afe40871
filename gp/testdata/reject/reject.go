// Package reject holds rules that must not compile. Each faulty line ends in a
// part of what the compiler should say; all other lines must compile.
package reject

import "github.com/gp2go/gp2go/gp"

type task struct{}

func done(task) bool    { return true }
func weight(task) int64 { return 0 }
func next(t task) task  { return t }

var lists = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, a, i, s, c := r.List(), r.Atom(), r.Int(), r.String(), r.Char()
	n := r.Node(x, a, i, s, c, gp.Int(1), gp.String("s"), gp.Concat(s, c), gp.Empty)
	e := r.Edge(n, n)

	e.Grey()                           // no field or method Grey
	e.Becomes().Grey()                 // no field or method Grey
	r.NewEdge(n, n).Grey()             // no field or method Grey
	gp.HasLabelledEdge(n, n, x).Grey() // no field or method Grey
	n.Dashed()                         // no field or method Dashed
	n.Becomes().Dashed()               // no field or method Dashed
	r.NewNode().Dashed()               // no field or method Dashed
	e.Root()                           // no field or method Root
	e.InDegree()                       // no field or method InDegree
	r.NewNode().InDegree()             // no field or method InDegree
	r.NewNode().Delete()               // no field or method Delete
	r.NewNode().AnyMark()              // no field or method AnyMark
	r.NewEdge(n, n).Bidirectional()    // no field or method Bidirectional
	r.Edge(n, r.NewNode())             // cannot use r.NewNode()
	r.NewEdge(n, e)                    // does not implement
	gp.HasEdge(n, r.NewNode())         // does not match

	r.Node(gp.Add(i, 1))       // allowedInPattern
	r.Node(gp.Neg(i))          // allowedInPattern
	r.Node(gp.Length(x))       // allowedInPattern
	r.Edge(n, n, n.InDegree()) // allowedInPattern
	r.Node(1)                  // does not implement

	gp.Add(s, 1)    // does not satisfy gp.Integer
	gp.Mul(i, "2")  // does not satisfy gp.Integer
	gp.Sub(a, 1)    // does not satisfy gp.Integer
	gp.Div(x, 1)    // does not satisfy gp.Integer
	gp.Add(i, 0.5)  // does not satisfy gp.Integer
	gp.Less(s, c)   // does not satisfy gp.Integer
	gp.Length(i)    // does not satisfy
	gp.Length(c)    // does not satisfy
	gp.Concat(s, i) // does not implement gp.StringPart
	gp.Concat(x)    // does not implement gp.StringPart
	gp.IsInt(1)     // does not satisfy gp.Variable

	r.Where(i)                // does not implement gp.Cond
	r.Where(gp.Add(i, 1))     // does not implement gp.Cond
	r.Where(true)             // does not implement gp.Cond
	n.Becomes(gp.Less(i, 1))  // does not implement
	r.Where(gp.Equal(n, n))   // does not satisfy gp.Operand
	r.Where(gp.Test(done, i)) // does not match
})

var blind = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	n := r.Node()
	r.Node(r.Int())                // wrong type for method partOfLabel
	n.Becomes(gp.Int(1))           // wrong type for method partOfLabel
	gp.Equal(n.Label(), n.Label()) // does not satisfy gp.Operand
	gp.HasLabelledEdge(n, n)       // cannot use n
})

var tasks = gp.Rule(func(r *gp.Pattern[task]) {
	n := r.Node().Where(done)
	n.Becomes(gp.Call(next, n.Label()))
	n.Becomes(gp.Call(weight, n.Label())) // wrong type for method partOfLabel
	n.Where(next)                         // cannot use next
	gp.Test(weight, n.Label())            // does not match
	gp.Call(next, n.InDegree())           // does not match
	r.Where(gp.Call(done, n.Label()))     // does not implement gp.Cond
})

var (
	_ = gp.Program("Fine", tasks, gp.Over[task](blind), gp.Loop(gp.Try(tasks).Else(gp.Break)), gp.Skip)
	_ = gp.Program("Mixed", lists, tasks) // does not match
	_ = gp.Loop(blind, gp.Seq(lists))     // does not match
	_ = gp.OneOf(lists, blind)            // does not match
	_ = gp.If(lists).Then(tasks)          // cannot use tasks
	_ = gp.Over[task](lists)              // cannot use lists
	_ = gp.Seq(lists, gp.If(lists))       // does not match
	_ = gp.Try(lists).Else().Else()       // no field or method Else
	_ = gp.OneOf(lists, gp.Try(lists))    // does not match
)

type slot int

var count, start = gp.NewParam[int](), gp.NewParam[gp.Node]()

var twoTypes = gp.RuleOf(func(r *gp.PatternOf[task, slot]) {
	a, b := r.Node(), r.Node().At(start)
	e := r.Edge(a, b)

	e.Becomes(a.Label())              // wrong type for method partOfLabel
	a.Becomes(e.Label())              // wrong type for method partOfLabel
	r.NewEdge(a, b, a.Label())        // wrong type for method partOfLabel
	r.NewNode(gp.Const(slot(0)))      // wrong type for method partOfLabel
	r.MoveIn(a, b).Becomes(a.Label()) // wrong type for method partOfLabel
	e.Where(done)                     // cannot use done
	r.MoveOut(a, b).Where(done)       // cannot use done
	a.At(count)                       // cannot use count
	a.MayBe(e)                        // cannot use e
	a.ReplaceBy(e)                    // does not implement
	count.Set(a)                      // does not implement
	gp.Same(a.Label(), e.Label())     // does not match
})

var (
	_ = gp.Loop(twoTypes, tasks)   // does not match
	_ = gp.Repeat(start, twoTypes) // does not satisfy
)
