package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("SubtypeTestsOnListVariable",
	gp.Loop(chars12),
	gp.Loop(strings12),
	gp.Loop(ints12),
	gp.Loop(atoms12),
)

var chars12 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.IsChar(x))

	n1.Becomes().Red()
})

var strings12 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.IsString(x))

	n1.Becomes().Green()
})

var ints12 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.IsInt(x))

	n1.Becomes().Blue()
})

var atoms12 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.IsAtom(x))

	n1.Becomes().Grey()
})
