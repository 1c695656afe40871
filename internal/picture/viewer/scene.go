package viewer

import (
	"math"

	"github.com/gp2go/gp2go/internal/picture/draw"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// scene is the geometry of a whole run.
type scene struct {
	Bounds [2]point    `json:"bounds"`
	Places []int       `json:"places"` // by item: its seat, its route or None
	Seats  []seatData  `json:"seats"`
	Routes []routeData `json:"routes"`
}

type point [2]float64

func pointOf(p layout.Point) point { return point{math.Round(p.X*10) / 10, math.Round(p.Y*10) / 10} }

type seatData struct {
	Centre  point   `json:"centre"`
	Size    point   `json:"size"`
	Radius  float64 `json:"radius"`
	Symbol  point   `json:"symbol"`
	Caption point   `json:"caption"`
}

// routeData is a lane, in one of its directions.
type routeData struct {
	Shaft  string   `json:"shaft"`
	Head   string   `json:"head"`
	Ends   [2]point `json:"ends"`
	Symbol point    `json:"symbol"`
	Centre point    `json:"centre"` // of the label
}

func (s *seating) scene() scene {
	drawing := layout.Free(s.Graph)
	result := scene{Bounds: [2]point{pointOf(drawing.Bounds.Min), pointOf(drawing.Bounds.Max)}, Places: make([]int, len(s.Items))}
	for _, place := range drawing.Places {
		box := place.Box
		result.Seats = append(result.Seats, seatData{
			pointOf(box.Centre()), pointOf(box.Max.Sub(box.Min)), box.Radius(), pointOf(place.Badge), pointOf(place.Caption),
		})
	}
	type way struct {
		lane      int
		backwards bool
	}
	routes := map[way]int{}
	for id, item := range s.Items {
		place := s.places[id]
		if place >= 0 && !item.IsNode() {
			w := way{place, s.Edges[place].From != s.places[item.Source]}
			if _, known := routes[w]; !known {
				routes[w] = len(result.Routes)
				result.Routes = append(result.Routes, routeOf(drawing.Routes[w.lane], w.backwards))
			}
			place = routes[w]
		}
		result.Places[id] = place
	}
	return result
}

func routeOf(route layout.Route, backwards bool) routeData {
	curve := route.Curve
	if backwards {
		curve = curve.Between(1, 0)
	}
	shaft, head := draw.Arrow(curve)
	return routeData{shaft, head, [2]point{pointOf(curve[0]), pointOf(curve[3])}, pointOf(curve.At(0.5)), pointOf(route.Label)}
}
