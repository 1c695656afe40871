package viewer

import (
	"iter"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/draw"
	"github.com/gp2go/gp2go/internal/picture/layout"
	"github.com/gp2go/gp2go/internal/picture/record"
)

const (
	// maxLanes bounds the edge routes of a whole run.
	maxLanes = 60_000
	// The picture of a graph too large to draw has the first nodes that the run
	// touches, and then their neighbours for as long as it stays legible.
	touchedNodes, windowNodes, windowEdges = 350, 500, 1000
)

// seating gives every item of a run one place for life, so that the picture
// holds still: a seat to a node, and a lane between two seats to an edge. Items
// that are never in the graph together may share a place.
type seating struct {
	*record.Recording
	layout.Graph       // a node for each seat, and an edge for each lane
	places       []int // by item; None if it is not drawn
	present      []bool

	seatsTaken, lanesTaken []int
	vacated                []int // seats, oldest first; some may be taken again
	lanes                  map[[2]int][]int
	liveEdges              int

	hiddenNodes, hiddenEdges int
}

// changes yields each event's index and changes.
func changes(r *record.Recording) iter.Seq2[int, []record.Change] {
	return func(yield func(int, []record.Change) bool) {
		rest := r.Changes
		for i, e := range r.Events {
			if !yield(i, rest[:e.Changes]) {
				return
			}
			rest = rest[e.Changes:]
		}
	}
}

// peak finds the most nodes that the graph ever has, and the first event after which it does.
func peak(r *record.Recording) (most, event int) {
	present, count := make([]bool, len(r.Items)), 0
	for i, list := range changes(r) {
		for _, c := range list {
			if was := present[c.Item]; r.Items[c.Item].IsNode() && was != c.State.Present {
				present[c.Item] = !was
				if count++; was {
					count -= 2
				}
			}
		}
		if count > most {
			most, event = count, i
		}
	}
	return most, event
}

// window chooses the nodes to draw of a graph that is too large.
func window(r *record.Recording) map[record.ItemID]bool {
	neighbours := make([][]record.ItemID, len(r.Items))
	var nodes []record.ItemID
	for id, item := range r.Items {
		if item.IsNode() {
			nodes = append(nodes, record.ItemID(id))
		} else {
			neighbours[item.Source] = append(neighbours[item.Source], item.Target)
			neighbours[item.Target] = append(neighbours[item.Target], item.Source)
		}
	}
	next := func(n record.ItemID) []record.ItemID { return neighbours[n] }
	touched := slices.DeleteFunc(slices.Clone(r.Matches), func(id record.ItemID) bool { return !r.Items[id].IsNode() })
	found, _ := draw.Nearest(touched, 0, touchedNodes, next)
	if len(found) == 0 {
		found = nodes[:1]
	}
	around, _ := draw.Nearest(found, windowNodes, windowNodes, next)
	chosen, edges := map[record.ItemID]bool{}, 0
	for i, n := range around {
		if i >= len(found) && edges >= windowEdges {
			break
		}
		chosen[n] = true
		for _, other := range neighbours[n] {
			if chosen[other] {
				edges++
			}
		}
	}
	return chosen
}

func planSeating(r *record.Recording, labels []labelData) *seating {
	s := &seating{
		Recording: r, places: slices.Repeat([]int{unplaced}, len(r.Items)),
		present: make([]bool, len(r.Items)), lanes: map[[2]int][]int{},
	}
	most, fullest := peak(r)
	if most > draw.MaxNodes {
		chosen := window(r)
		for id, item := range r.Items {
			if item.IsNode() && !chosen[record.ItemID(id)] {
				s.places[id] = ir.None
				s.hiddenNodes++
			}
		}
	}
	sizes := make([]layout.Size, len(labels))
	for i, label := range labels {
		sizes[i] = draw.TextSize(label.Lines)
	}
	for i, list := range changes(r) {
		s.follow(list, sizes, min(2*most+8, draw.MaxNodes))
		if i == 0 || i == fullest {
			for lane, taken := range s.lanesTaken {
				s.Edges[lane].Loose = s.Edges[lane].Loose && taken == 0
			}
		}
	}
	s.connect()
	return s
}

const unplaced = -2

// follow takes in one event. Seats are shared once there are enough of them.
func (s *seating) follow(list []record.Change, labelSizes []layout.Size, enough int) {
	var replaced []int
	for _, c := range list {
		if place := s.places[c.Item]; !c.State.Present && place >= 0 {
			if s.count(c.Item, -1); s.Items[c.Item].IsNode() {
				replaced = append(replaced, place)
			}
		}
	}
	for _, c := range list { // items that come back keep their places
		if c.State.Present && !s.present[c.Item] && s.places[c.Item] >= 0 {
			s.count(c.Item, 1)
		}
	}
	for _, c := range list {
		if s.places[c.Item] == unplaced && s.Items[c.Item].IsNode() {
			s.seat(c.Item, &replaced, enough)
		}
	}
	s.vacated = append(s.vacated, replaced...)
	for _, c := range list {
		if s.places[c.Item] == unplaced {
			s.lane(c.Item)
		}
		if place := s.places[c.Item]; place >= 0 && c.State.Present {
			if text := labelSizes[c.State.Label]; s.Items[c.Item].IsNode() {
				s.Nodes[place].Size = s.Nodes[place].Size.Max(draw.NodeSize(text))
			} else {
				s.Edges[place].Label = s.Edges[place].Label.Max(text)
			}
		}
	}
}

// count notes that an item has come to its place, or left it.
func (s *seating) count(id record.ItemID, change int) {
	s.present[id] = change > 0
	if s.Items[id].IsNode() {
		s.seatsTaken[s.places[id]] += change
	} else {
		s.lanesTaken[s.places[id]] += change
		s.liveEdges += change
	}
}

// seat puts a new node where one that the same event deleted was, if it can.
func (s *seating) seat(id record.ItemID, replaced *[]int, enough int) {
	seat := s.firstFree(replaced)
	if seat == ir.None && len(s.Nodes) >= enough {
		seat = s.firstFree(&s.vacated)
	}
	if seat == ir.None {
		seat = len(s.Nodes)
		s.Nodes, s.seatsTaken = append(s.Nodes, layout.Node{Layers: layout.AllLayers}), append(s.seatsTaken, 0)
	}
	s.Nodes[seat].Caption = s.Nodes[seat].Caption.Max(draw.CaptionSize(strconv.FormatInt(s.Items[id].ID, 10)))
	s.places[id] = seat
	s.count(id, 1)
}

func (s *seating) firstFree(queue *[]int) int {
	for len(*queue) > 0 {
		seat := (*queue)[0]
		if *queue = (*queue)[1:]; s.seatsTaken[seat] == 0 {
			return seat
		}
	}
	return ir.None
}

func (s *seating) lane(id record.ItemID) {
	s.places[id] = ir.None
	from, to := s.places[s.Items[id].Source], s.places[s.Items[id].Target]
	if from < 0 || to < 0 {
		return
	}
	pair := [2]int{min(from, to), max(from, to)}
	if s.liveEdges >= draw.MaxEdges {
		s.hiddenEdges++
		return
	}
	free := slices.IndexFunc(s.lanes[pair], func(lane int) bool { return s.lanesTaken[lane] == 0 })
	if free < 0 {
		if len(s.Edges) == maxLanes {
			s.hiddenEdges++
			return
		}
		free = len(s.lanes[pair])
		s.lanes[pair] = append(s.lanes[pair], len(s.Edges))
		s.Edges = append(s.Edges, layout.Edge{From: from, To: to, Layers: layout.AllLayers, Loose: true})
		s.lanesTaken = append(s.lanesTaken, 0)
	}
	s.places[id] = s.lanes[pair][free]
	s.count(id, 1)
}

// connect settles which lanes shape the layout: those of the first graph and
// the fullest, and any other that is the first to join two parts.
func (s *seating) connect() {
	leaders := make([]int, len(s.Nodes))
	for i := range leaders {
		leaders[i] = i
	}
	find := func(n int) int {
		for leaders[n] != n {
			leaders[n] = leaders[leaders[n]]
			n = leaders[n]
		}
		return n
	}
	for _, loose := range []bool{false, true} {
		for i, e := range s.Edges {
			if a, b := find(e.From), find(e.To); e.Loose == loose && a != b {
				leaders[a], s.Edges[i].Loose = b, false
			}
		}
	}
}
