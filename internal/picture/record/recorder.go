package record

import (
	"cmp"
	"context"
	"errors"
	"strconv"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/picture/labeltext"
)

// Options say what to record.
type Options[L any] struct {
	From  int            // rule applications to let pass first
	Steps int            // rule applications to record; zero is DefaultSteps
	Text  func(L) string // nil is fmt.Sprint
}

// Recorder records the latest run on one graph.
type Recorder struct {
	graph       subject
	from, steps int
	run         *observer
}

// New returns a recorder for runs on g.
func New[L any](g *gp.Graph[L], options Options[L]) *Recorder { return NewOf(g, options, options.Text) }

// NewOf is [New] for a graph whose edges have a type of label, and a text for it, of their own.
func NewOf[N, E any](g *gp.GraphOf[N, E], options Options[N], edgeText func(E) string) *Recorder {
	inside, nodeText := (*rt.SealedOf[N, E])(g).Open(), labeltext.Or(options.Text)
	edgeText = labeltext.Or(edgeText)
	return &Recorder{
		graph: subject{
			Topology: &inside.Topology,
			nodeText: func(n rt.Node) string { return nodeText(inside.NodeLabel(n)) },
			edgeText: func(e rt.Edge) string { return edgeText(inside.EdgeLabel(e)) },
			valueText: func(value any) string {
				n, isNode := value.(gp.Node)
				switch {
				case !isNode:
					return showValue(value)
				case !g.ContainsNode(n):
					return "no node"
				}
				return "node " + strconv.FormatInt(g.NodeID(n), 10)
			},
		},
		from:  options.From,
		steps: min(cmp.Or(max(options.Steps, 0), DefaultSteps), 1<<31/(2*changesPerStep)),
	}
}

// Option returns the option that records a run. It ignores one on another graph.
func (r *Recorder) Option() gp.Option {
	return func(s *rt.Settings) {
		if r.run = nil; !r.graph.Owns(s) {
			return
		}
		r.run = &observer{from: r.from, limit: r.steps, mirror: newMirror(r.graph)}
		s.Observers = append(s.Observers, r.run)
	}
}

// Recording returns the latest run, or nil if none has begun and ended.
func (r *Recorder) Recording() *Recording {
	if r.run == nil || r.run.phase != finished {
		return nil
	}
	return r.run.Recording
}

type phase uint8

const (
	waiting phase = iota
	recording
	full
	finished
)

// scope is where the mirror stood when a scope of the run began.
type scope struct {
	site    int
	undo    int // the length of the undo log, or None before recording began
	applied int // the count of applications not since undone
}

// observer is the [rt.Observer] of one run.
type observer struct {
	*mirror
	inquirer    *inquirer
	from, limit int // as in Options
	phase       phase
	scopes      []scope
	steps       int // applications recorded
	applied     int // applications not since undone

	// The call in progress. It is not known to be a test until the next event.
	call  *Event
	event Event
	match []ItemID
	turn  []ItemID // the listed match, if it is a turn of a ForEach; otherwise nil
}

func (o *observer) Start(program string) {
	o.Program = program
	o.inquirer = newInquirer(o.Recording, &o.host, o.graph.Topology)
	o.advance()
}

// advance starts or stops recording when it is time to.
func (o *observer) advance() {
	switch {
	case o.phase == waiting && o.Skipped >= int64(o.from):
		o.begin()
	case o.phase == recording && o.overLimit():
		o.phase = full
	}
}

func (o *observer) overLimit() bool {
	allowance := max(o.limit, 1000)
	return o.steps >= o.limit || len(o.Events)/eventsPerStep > allowance ||
		(len(o.Changes)-int(o.Events[0].Changes))/changesPerStep > allowance || o.written/bytesPerStep > allowance
}

func (o *observer) begin() {
	o.phase = recording
	if !o.refresh() {
		o.phase = full
	}
	o.emit(Event{Kind: Start, Site: ir.None, Rule: ir.None})
	o.undo, o.written = o.undo[:0], 0
}

// settle closes the call in progress, and reports whether the next event is to be recorded.
func (o *observer) settle() bool {
	if o.call != nil {
		o.call.Matches = int32(len(o.match))
		o.Matches = append(o.Matches, o.match...)
		o.emit(*o.call)
		o.call = nil
		o.advance()
	}
	return o.phase == recording
}

// wanted is settle for an event that the reader would have seen.
func (o *observer) wanted() bool {
	wanted := o.settle()
	o.Cut = o.Cut || o.phase == full
	return wanted
}

// survey looks at each graph that the run comes through, from the start for as long as it can afford.
func (o *observer) survey() {
	if o.phase == recording {
		o.inquirer.surveyAll(&o.inquirer.earlyWork)
	}
}

func (o *observer) Call(site, rule int) {
	if o.wanted() {
		if o.inquirer.noteParams(o.graph); len(o.Events) == 1 { // at Start, the program had not yet offered its tests
			o.survey()
		}
		o.event = Event{Kind: Halted, Site: int32(site), Rule: int32(rule)}
		o.call, o.match, o.turn = &o.event, o.match[:0], o.listedMatch(rule)
	}
}

func (o *observer) listedMatch(rule int) []ItemID {
	listed, ok := o.graph.Turn()
	if !ok || o.inquirer.rules == nil {
		return nil
	}
	items := make([]ItemID, len(listed))
	for i := range items {
		switch isNode := i < len(o.inquirer.rules[rule].Left.Nodes); {
		case isNode && o.graph.HoldsNode(listed.NodeHandle(i)):
			items[i] = o.nodeItem(listed.Node(i))
		case !isNode && o.graph.HoldsEdge(listed.EdgeHandle(i)):
			items[i] = o.edgeItem(listed.Edge(i))
		default:
			items[i] = NoItem
		}
	}
	return items
}

func (o *observer) Miss(candidates int) {
	if o.call != nil {
		o.call.Kind, o.call.Candidates = Missed, candidates
		if o.turn == nil {
			o.inquirer.missed(o.call)
		} else {
			o.call.Kind = Lapsed
			o.inquirer.lapsed(o.call, o.turn)
		}
		o.settle()
	}
}

func (o *observer) Match(candidates int, nodes []rt.Node, edges []rt.Edge) {
	if o.call == nil {
		return
	}
	o.call.Kind, o.call.Candidates = Tested, candidates
	for _, n := range nodes {
		o.match = append(o.match, o.nodeItem(n))
	}
	for _, e := range edges {
		o.match = append(o.match, o.edgeItem(e))
	}
	o.inquirer.matched(o.call, o.match)
}

func (o *observer) Applied(nodes []rt.Node, edges []rt.Edge) {
	o.applied++
	switch {
	case o.call != nil:
		o.call.Kind = Applied
		o.steps++
		var bulk []ItemID
		if rules := o.inquirer.rules; rules != nil {
			bulk = o.bulkEdges(rules[o.call.Rule], o.match)
		}
		o.rewrite(o.match, nodes, edges)
		o.follow(bulk)
		o.inquirer.noteParams(o.graph)
		if len(o.scopes) == 0 {
			o.undo = o.undo[:0]
		}
		o.settle()
		o.survey()
	case o.phase == waiting:
		o.Skipped++
		if o.advance(); o.phase == recording {
			o.inquirer.noteParams(o.graph)
		}
		o.survey()
	default:
		o.Dropped++
	}
}

func (o *observer) Reach(site int) {
	if o.wanted() {
		o.emit(Event{Kind: Reached, Site: int32(site), Rule: ir.None})
		o.advance()
	}
}

func (o *observer) Begin(site int) {
	s := scope{site, ir.None, o.applied}
	if o.settle() {
		s.undo = len(o.undo)
	}
	o.scopes = append(o.scopes, s)
}

func (o *observer) Commit() {
	o.settle()
	o.scopes = o.scopes[:len(o.scopes)-1]
}

func (o *observer) Rollback() {
	s := o.scopes[len(o.scopes)-1]
	o.Commit()
	undone := o.applied - s.applied
	o.applied = s.applied
	if undone == 0 || !o.wanted() {
		return
	}
	if s.undo == ir.None {
		o.refresh()
		o.undo = o.undo[:0]
	} else {
		o.revert(s.undo)
	}
	o.inquirer.noteParams(o.graph)
	o.emit(Event{Kind: Rollback, Site: int32(s.site), Rule: ir.None, Undone: undone})
	o.advance()
	o.survey()
}

func (o *observer) Finish(err error) {
	switch {
	case errors.Is(err, gp.ErrFail):
		o.Outcome = Failed
	case err != nil:
		o.Outcome, o.Error = Stopped, err.Error()
		if o.call != nil {
			o.call.Kind = Halted
			if _, inRule := errors.AsType[*gp.RuleError](err); inRule && len(o.match) == 0 {
				o.inquirer.raised(o.call)
			}
		}
	}
	o.settle()
	if o.phase == waiting {
		o.begin()
	}
	if o.inquirer.noteParams(o.graph); o.refresh() && !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
		o.inquirer.surveyAll(new(surveyWork))
	}
	o.emit(Event{Kind: End, Site: ir.None, Rule: ir.None})
	o.phase = finished
}
