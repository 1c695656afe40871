package depot

import (
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/testkit/released/testdata/app/tasks"
)

// These are over the labels of a package that a release generated code for.

// Handovers finds the tasks that start just as another ends.
var _ = gp.Query("Handovers", func(r *gp.PatternOf[tasks.Task, tasks.Task]) {
	first, next := r.Node().MaybeMarked().MaybeRoot(), r.Node().MaybeMarked().MaybeRoot()
	r.Where(gp.Same(gp.Call(tasks.Task.End, first.Label()), gp.Call(start, next.Label())))
}).Live()

// Frontier finds the edges from a grey task to one that is not.
var _ = gp.Query("Frontier", func(r *gp.PatternOf[tasks.Task, tasks.Task]) {
	done, next := r.Node().Grey(), r.Node().MaybeRoot()
	r.Edge(done, next).MaybeMarked()
}).Live()

func start(t tasks.Task) int { return t.Start }
