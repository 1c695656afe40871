package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/gp2go/gp2go/examples/railway/rail"
	"github.com/gp2go/gp2go/internal/bench/railbyhand"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// railwaySizes gives the full size, and as many tenths, hundredths and so on before it as
// make up the count. It gives none if the flags ask for other work.
func (b *bench) railwaySizes(count int) (sizes []int) {
	if !b.contestants.admits(ours) || b.workloads.chosen != nil || b.shapes.chosen != nil {
		return nil
	}
	for size := b.size; size >= smallestSize && len(sizes) < count; size /= 10 {
		sizes = slices.Insert(sizes, 0, size)
	}
	return sizes
}

func railwayOf(nodes int) *railbyhand.Listing {
	return railbyhand.Generate(rand.New(rand.NewPCG(1, 0)), nodes)
}

// counting is an attempt that must give the counts.
func counting(who string, want rail.Counts, count func() rail.Counts) attempt {
	return func() (s sample, err error) {
		var got rail.Counts
		if s.solve = timed(func() { got = count() }); got != want {
			err = fmt.Errorf("%s counts %v, not %v", who, got, want)
		}
		return s, err
	}
}

// railway times the Train Benchmark's six checks.
func (b *bench) railway() (string, error) {
	checks := report.Table{Caption: "Milliseconds for the six checks:", Names: []string{"Nodes"},
		Figures: []string{"Edges", "Matches", "gp2go", "Hand", "SQLite", "gp2go ÷ hand", "gp2go ÷ SQLite"}}
	preparing := report.Table{Caption: "Milliseconds before that. gp2go builds its indices during the first six checks:", Names: []string{"Nodes"},
		Figures: []string{"Filling the graph", "gp2go's first checks", "Building the structs", "SQLite's indices"}}
	var overHand, overSQLite worst
	for _, size := range b.railwaySizes(2) {
		b.progress("railway (%s)", report.Count(size))
		r, err := b.raceRailway(railwayOf(size))
		if err != nil {
			return "", err
		}
		name := report.Count(size)
		b.summary.note(railwayHeadline, ratios{overHand: r.ours / r.hand})
		overHand.note(r.ours/r.hand, name)
		overSQLite.note(r.ours/r.sqlite.solve, name)
		checks.Add(name, report.Count(r.edges), report.Count(r.matches), report.Number(r.ours), report.Number(r.hand), report.Number(r.sqlite.solve),
			report.Number(r.ours/r.hand), report.Number(r.ours/r.sqlite.solve))
		preparing.Add(name, report.Number(r.filling), report.Number(r.first), report.Number(r.building), report.Number(r.sqlite.total-r.sqlite.solve))
	}
	targets := report.Targets()
	overHand.judge(targets, "The checks take at most twice the hand-written time", 2)
	overSQLite.judge(targets, "The checks take at most a tenth of SQLite's time", 0.1)
	return targets.String() + checks.String() + preparing.String(), nil
}

type railwayRace struct {
	edges, matches       int
	ours, filling, first float64
	hand, building       float64
	sqlite               sample
}

func (b *bench) raceRailway(model *railbyhand.Listing) (r railwayRace, err error) {
	var g *rail.Model
	var structs *railbyhand.Railway
	r.filling, r.building = timed(func() { g = model.Graph() }), timed(func() { structs = model.Structs() })
	want := structs.Count()
	r.edges = g.NumEdges()
	for _, n := range want {
		r.matches += n
	}
	byQueries := counting(ours, want, func() rail.Counts { return rail.Count(g) })
	first, err := byQueries()
	if r.first = first.solve; err != nil {
		return r, err
	}
	results, err := b.inTurn(byQueries, counting(hand, want, structs.Count))
	if err != nil {
		return r, err
	}
	r.ours, r.hand = results[0].solve, results[1].solve
	if !b.quick && b.contestants.chosen == nil {
		r.sqlite, err = b.checkWithSQLite(model, want)
	}
	return r, err
}

// live times edits of a railway, each with a recount of the six checks.
func (b *bench) live() (string, error) {
	table := report.Table{Names: []string{"Nodes"},
		Figures: []string{"Edit and recount µs", "Full check ms", "Full check ÷ edit", "Graph MiB", "Indices MiB", "Live matches MiB"}}
	var growth, share, memory worst
	var first float64
	for i, size := range b.railwaySizes(3) {
		b.progress("live (%s)", report.Count(size))
		r, err := b.editRailway(size)
		if err != nil {
			return "", err
		}
		name := report.Count(size)
		if i == 0 {
			first = r.edit
		} else {
			growth.note(r.edit/first, name)
			share.note(1000*r.edit/r.check, name)
		}
		memory.note((r.indices+r.matches)/r.graph, name)
		table.Add(name, report.Number(1000*r.edit), report.Number(r.check), report.Number(r.check/r.edit),
			report.Number(r.graph), report.Number(r.indices), report.Number(r.matches))
	}
	targets := report.Targets()
	growth.judge(targets, fmt.Sprintf("An edit never takes %d times as long as on the smallest model", slack), slack)
	share.judge(targets, "On the larger models, a thousand edits take at most one full check", 1)
	memory.judge(targets, "Indices and live matches add at most half to the graph's memory", 0.5)
	return targets.String() + table.String(), nil
}

type railwayEdits struct {
	edit, check             float64 // milliseconds
	graph, indices, matches float64 // MiB
}

func heapMiB() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// editRailway edits all over the model, but too little of it to change its nature.
func (b *bench) editRailway(size int) (r railwayEdits, err error) {
	const batches, perBatch = 9, 100
	model, random := railwayOf(size), rand.New(rand.NewPCG(2, 0))
	edited, lines := model.Clone(), make([]string, batches*perBatch)
	for i := range lines {
		lines[i] = edited.Edit(random)
	}
	before, after := model.Structs().Count(), edited.Structs().Count()

	empty := heapMiB()
	g := model.Graph()
	r.graph = heapMiB() - empty
	check, err := b.repeat(counting(ours, before, func() rail.Counts { return rail.Count(g) }))
	if r.check = check.solve; err != nil {
		return r, err
	}
	checked := heapMiB()
	r.indices = checked - empty - r.graph
	watch := rail.NewWatch(g)
	defer watch.Close()
	got := watch.Count()
	r.matches = heapMiB() - checked
	runtime.KeepAlive(model)

	editor := rail.NewEditor(g)
	runtime.GC() // or the collector may run beside the edits
	var samples []sample
	for batch := range slices.Chunk(lines, perBatch) {
		start := time.Now()
		for _, line := range batch {
			if err := editor.Edit(line); err != nil {
				return r, err
			}
			got = watch.Count()
		}
		samples = append(samples, sample{solve: milliseconds(time.Since(start)) / perBatch})
	}
	if r.edit = medians(samples).solve; got != after {
		err = fmt.Errorf("the live queries count %v, not %v", got, after)
	}
	return r, err
}
