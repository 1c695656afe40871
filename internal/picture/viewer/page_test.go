package viewer

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/picture/viewer/schedule"
)

func testInBrowser(t *testing.T, jobs []job, runs map[string]result) {
	browser := startBrowser(t)
	on := func(name string, test func(tab, result)) {
		t.Run(name, func(t *testing.T) { test(open(t, browser, runs[name].Recording, name), runs[name]) })
	}
	for _, name := range []string{"reduction", "undo", "growth"} {
		on(name, stepsThereAndBack)
	}
	on("dag", controlsWork)
	on("cycle", failureIsTraced)
	on("cut off", func(p tab, _ result) {
		p.press(kb.End)
		p.want("#outcome, #headline, #error", "Stopped|The run was stopped|step limit reached")
	})
	on("misses", missesAreExplained)
	on("undo", rollbacksAreShown)
	on("limit", func(p tab, r result) {
		p.wantIn("#notes", "limit after step 3")
		p.press(strings.Repeat(kb.ArrowDown, 3))
		p.wantGraph(r.Frames[3])
		p.press(kb.ArrowDown)
		p.wantGraph(r.Frames[len(r.Frames)-1])
	})
	on("from", func(p tab, r result) {
		p.want("#notes, #headline", "The first 3 steps are left out, as asked.|The graph after step 3")
		r.Frames = r.Frames[3:]
		stepsThereAndBack(p, r)
	})
	on("from beyond", func(p tab, r result) { p.wantGraph(r.Frames[len(r.Frames)-1]) })
	on("huge", func(p tab, _ result) {
		p.wantIn("#notes", "1550 nodes are left out of the picture")
		p.press(kb.ArrowDown)
		if nodes, matched := len(p.texts("#nodes .node")), len(p.texts("#halos .changed")); nodes != windowNodes || matched != 1 {
			p.Errorf("%d nodes are drawn and %d picked out", nodes, matched)
		}
	})
	on("long", longRunScrubs)
	on("paths", func(p tab, _ result) { pageAgreesWithRuns(p, jobs, runs) })
	t.Run("own label type", func(t *testing.T) {
		g := gp.NewGraph[schedule.Task]()
		g.AddEdge(g.AddNode(schedule.Task{Name: "dig", Days: 3}, gp.Unmarked), g.AddNode(schedule.Task{Name: "pour", Days: 1}, gp.Unmarked), schedule.Task{})
		recorder := record.New(g, record.Options[schedule.Task]{})
		if err := schedule.MainContext(t.Context(), g, recorder.Option()); err != nil {
			t.Fatal(err)
		}
		p := open(t, browser, recorder.Recording(), "schedule")
		p.press(kb.ArrowRight)
		p.wantGraph("edge 0 (0 → 1): empty, unmarked\nnode 0: {dig 0 3}, unmarked\nnode 1: {pour 3 1}, unmarked")
		p.wantIn("#variables", "= {pour 0 1}")
		p.press(kb.ArrowRight)
		p.wantIn("#reasons", "decided by your Go code in overlaps(")
		p.press("w")
		p.wantIn("#fits", "The page cannot run it.")
	})
	t.Run("no graph", func(t *testing.T) {
		bare := record.Recording{Program: runs["dag"].Recording.Program, TooLarge: true, Cut: true, Events: []record.Event{
			{Kind: record.Start, Site: ir.None, Rule: ir.None}, {Kind: record.End, Site: ir.None, Rule: ir.None},
		}}
		p := open(t, browser, &bare, "no graph")
		p.press(kb.End + "jw")
		p.wantIn("#notes", "The graph is left out")
		p.want("#reasons li", "Missing node: none is left for n1.")
	})
	t.Run("title is text", func(t *testing.T) {
		const title = `</title><script>alert(1)</script>{{data}}`
		open(t, browser, runs["dag"].Recording, title).want("head title, h1", title+"|"+title)
	})
}

func stepsThereAndBack(p tab, r result) {
	const places = `Object.fromEntries([...document.querySelectorAll("#nodes .node")].map((e) => [e.dataset.item, e.querySelector(".box").outerHTML]))`
	seen := map[string]string{}
	for i, frame := range r.Frames {
		if i > 0 {
			p.press(kb.ArrowDown)
		}
		p.wantGraph(frame)
		for item, place := range eval[map[string]string](p, places) {
			if earlier, ok := seen[item]; ok && earlier != place {
				p.Errorf("a node moved from %s to %s", earlier, place)
			}
			seen[item] = place
		}
	}
	for _, frame := range slices.Backward(r.Frames[:len(r.Frames)-1]) {
		p.press(kb.ArrowUp)
		p.wantGraph(frame)
	}
}

func controlsWork(p tab, r result) {
	p.click("#forward")
	p.want("#headline, #listing .here, #tags text", "n1|init|init was applied")
	p.wantIn("#changes", "grey → red, now a root")
	p.wantIn("#picture", "init(x: list)")
	p.press("b")
	p.wantGraph(r.Frames[0])
	p.press("b")
	p.click("#back")
	p.want("#headline", "The input graph")

	p.click(`[data-rule=back] .next-use`)
	p.want("#listing .caller, #listing .here, #headline", "DFS|back|back was applied")
	first := eval[int](p, "debug.position")
	p.press("n")
	p.want("#headline", "back was applied")
	if second := eval[int](p, "debug.position"); second <= first {
		p.Errorf("N went from event %d to %d", first, second)
	}
	p.press("p")
	if again := eval[int](p, "debug.position"); again != first {
		p.Errorf("P went to event %d, not %d", again, first)
	}
	p.press("N")
	p.want("#headline", "back did not match")

	p.press(kb.Home + "m")
	eval[string](p, `byId("speed").value = "60"`)
	p.press(" ")
	must(chromedp.Run(p.ctx, chromedp.Poll[bool](`byId("headline").textContent === "The program succeeded" && byId("play").textContent === "Play"`)))
	p.wantGraph(r.Plain)
	p.click("#step")
	eval[bool](p, `byId("step").select(), true`)
	p.press("7" + kb.Enter + kb.Escape)
	p.wantGraph(r.Frames[7])

	p.press(kb.Home)
	// A browser types nothing after a cancelled keydown, but chromedp does.
	if !eval[bool](p, `["find", "step"].every((id) => byId(id).dispatchEvent(new KeyboardEvent("keydown", {key: "0", bubbles: true, cancelable: true})))`) {
		p.Error("the page swallows what is typed into a field")
	}
	p.click("#find")
	p.press("log" + kb.Enter + kb.Escape + "]")
	p.want("#inspector b, #inspector code", `node 3|"log", red, root`)
	p.press(kb.Escape + "0")

	const node = `#nodes [data-id="0"] .box`
	width := func() float64 {
		return eval[float64](p, "document.querySelector(`"+node+"`).getBoundingClientRect().width")
	}
	x, y := p.middle(node)
	p.do(chromedp.DragAndDropXY(x, y, x+40, y+30, 2))
	if movedX, movedY := p.middle(node); int(movedX-x+0.5) != 40 || int(movedY-y+0.5) != 30 {
		p.Errorf("a drag of 40, 30 moved the graph by %v, %v", movedX-x, movedY-y)
	}
	before := width()
	if p.press("+"); width() < 1.3*before {
		p.Errorf("zooming in took a node from %v wide to %v", before, width())
	}
}

func failureIsTraced(p tab, r result) {
	p.click("#outcome")
	p.want("#outcome, #headline", "Failed|The program failed")
	p.wantGraph(r.Plain)
	p.click("#cause")
	p.want("#listing .here, #headline", "fail|fail is reached")
	p.press(kb.ArrowLeft)
	p.want("#headline", "flag matches, and is only tested")
}

func missesAreExplained(p tab, _ result) {
	for _, c := range [][2]string{
		{"wrong_mark", "Wrong mark: edge 0 (0 → 1) is unmarked, but e1 must be blue."},
		{"too_small", "Condition false: s+w < t is false, as it compares 8 with 7."},
		{"dangles", "Dangling edge: the rule deletes n2, but node 1 also has edge 1 (1 → 2)."},
		{"wrong_way", "Wrong direction: edge 0 (0 → 1) points the other way from e1."},
		{"wrong_label", "Wrong label: node 0 has 5, which does not fit n1's s, as 5 is not a string."},
		{"unequal", "Wrong label: node 1 has 7, which does not fit n2's x, as x cannot be both 5 and 7."},
		{"no_loop", "Missing edge: node 0 has no suitable loop for e1."},
		{"not_root", "A root: node 0 is one, and n1 only matches other nodes."},
		{"no_green", "Wrong mark: node 1 is grey, but n1 must be green."},
		{"joined", "Condition false: edge(n1, n2) is true, as there is edge 0 (0 → 1)."},
	} {
		p.press(kb.ArrowRight)
		p.want("#headline, #reasons li", c[0]+" did not match|"+c[1])
	}
	p.press(kb.ArrowLeft)
	p.want("#shortages", "The graph has no green node.")
	p.click(`#nodes [data-id="2"] .box`)
	p.want("#reasons li", "Wrong mark: node 2 is blue, but n1 must be green.")
	p.press(kb.Escape)
	p.click(`[data-rule=fits] .ask`)
	p.want("#headline, #fits", "Would fits match now?|The rule matches here.")
	p.click(`[data-rule=fits] .choose`)
	p.want("#variables code", `x = 9007199254740993|c = "<"|s = "script><img src=x onerror=alert(1)>"`)
	p.wantIn("#changes", `"</script><img src=x onerror=alert(1)>"`)
	if elements := len(p.texts("img, body script")); elements != 2 {
		p.Errorf("a label became an element: the body has %d scripts and images", elements)
	}
}

func rollbacksAreShown(p tab, r result) {
	p.press(strings.Repeat(kb.ArrowDown, 8))
	p.want("#headline", "Rollback: 7 steps undone")
	p.wantGraph(r.Frames[0])
	p.wantIn("#event", "condition of an if")
	if undone, ghosts := strings.Join(p.texts("#listing .undone"), ""), len(p.texts(".ghost")); undone != "(cut!; grow; grow)" || ghosts != 4 {
		p.Errorf("%q is marked as undone, with %d ghosts", undone, ghosts)
	}
	p.press(kb.End + kb.ArrowLeft)
	p.want("#headline, #error", "The run stopped in divide|rule divide: division by zero")
}

func longRunScrubs(p tab, r result) {
	p.want("#notes", "")
	p.click("#position")
	if step := eval[int](p, `byId("step").valueAsNumber`); step < 45_000 || step > 65_000 {
		p.Errorf("the middle of the scrubber is step %d", step)
	}
	p.press(kb.End)
	p.wantGraph(r.Frames[1])
	p.press(kb.Home)
	p.wantGraph(r.Frames[0])
	p.Logf("a seek to a random event takes %.1f ms", eval[float64](p, `(() => {
		const start = performance.now();
		for (let i = 0; i < 20; i++) { debug.goTo((i * 104729) % debug.run.length); byId("graph").getBBox(); }
		return (performance.now() - start) / 20;
	})()`))
}

// pageAgreesWithRuns replays every short run with the page's own classes.
func pageAgreesWithRuns(p tab, jobs []job, runs map[string]result) {
	eval[bool](p, string(must(os.ReadFile("testdata/audit.js")))+"; true")
	for _, j := range jobs {
		if j.Long || j.From > 0 || j.Limit > 0 {
			continue
		}
		r := runs[j.name]
		var program ir.Program
		if err := json.Unmarshal([]byte(r.Recording.Program), &program); err != nil {
			p.Fatal(err)
		}
		audit := eval[struct {
			Frames [][]string       `json:"frames"`
			Faults []string         `json:"faults"`
			Calls  map[string]int64 `json:"calls"`
		}](p, fmt.Sprintf("unpack(%q).then(audit)", must(pack(dataOf(r.Recording, &program)))))
		var frames []string
		for _, lines := range audit.Frames {
			frames = append(frames, strings.Join(slices.Sorted(slices.Values(lines)), "\n"))
		}
		if !slices.Equal(frames, r.Frames) || len(audit.Faults) > 0 {
			p.Errorf("%s: %q\nthe page has %q\n the run had %q", j.name, audit.Faults, frames, r.Frames)
		}
		for _, rule := range r.Profile.Rules {
			if audit.Calls[rule.Name] != rule.Calls {
				p.Errorf("%s: the page has %d calls of %s, and the profile %d", j.name, audit.Calls[rule.Name], rule.Name, rule.Calls)
			}
		}
	}
}
