package layout

import "math"

// Point is a position or an offset in pixels, with Y growing downwards.
type Point struct{ X, Y float64 }

// Add gives p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub gives p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times gives p scaled by k.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Length gives p's distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Unit gives p scaled to length one. The origin points right.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return p.Times(1 / length)
	}
	return Point{1, 0}
}

// Normal gives p turned a quarter anticlockwise on the screen.
func (p Point) Normal() Point { return Point{p.Y, -p.X} }

func (p Point) towards(q Point, t float64) Point { return p.Add(q.Sub(p).Times(t)) }

func (p Point) turned(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{p.X*cos - p.Y*sin, p.X*sin + p.Y*cos}
}

// Size is a width and a height.
type Size struct{ W, H float64 }

// Max gives the least size that holds both.
func (s Size) Max(t Size) Size { return Size{max(s.W, t.W), max(s.H, t.H)} }

// At gives the rectangle of this size around a centre.
func (s Size) At(centre Point) Rect {
	half := Point{s.W / 2, s.H / 2}
	return Rect{centre.Sub(half), centre.Add(half)}
}

// reach gives how far a box of this size extends from its centre along a unit direction.
func (s Size) reach(direction Point) float64 {
	return (math.Abs(direction.X)*s.W + math.Abs(direction.Y)*s.H) / 2
}

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Size gives r's width and height.
func (r Rect) Size() Size { return Size{r.Max.X - r.Min.X, r.Max.Y - r.Min.Y} }

// Centre gives the middle of r.
func (r Rect) Centre() Point { return r.Min.towards(r.Max, 0.5) }

// Grown gives r with a margin on every side.
func (r Rect) Grown(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

// Overlaps reports whether r and s share more than a border.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Radius gives the radius of the corners of a node with this box.
func (r Rect) Radius() float64 { return min(r.Size().H/2, r.Size().W/2, 18) }

// Corners gives the middles of the rounded corners of a node with this box, top left first.
func (r Rect) Corners() []Point {
	c := r.Grown(-0.29 * r.Radius())
	return []Point{c.Min, {c.Max.X, c.Min.Y}, {c.Min.X, c.Max.Y}, c.Max}
}

func (r Rect) union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// distance gives how far p is outside a node with this box, or at most zero.
func (r Rect) distance(p Point) float64 {
	core := r.Grown(-r.Radius())
	nearest := Point{min(max(p.X, core.Min.X), core.Max.X), min(max(p.Y, core.Min.Y), core.Max.Y)}
	return p.Sub(nearest).Length() - r.Radius()
}

// border gives the point of a node's border in a unit direction from its centre.
func (r Rect) border(direction Point) Point {
	ray := bent(r.Centre(), r.Centre().Add(direction.Times(r.Size().W+r.Size().H)), 0)
	return ray.At(ray.leaves(r, 0, 1))
}

// Curve is a cubic Bézier curve.
type Curve [4]Point

// bent gives the arc from a to b whose middle lies bend to the left of the straight line.
func bent(a, b Point, bend float64) Curve {
	aside := b.Sub(a).Unit().Normal().Times(bend * 4 / 3)
	return Curve{a, a.towards(b, 1.0/3).Add(aside), a.towards(b, 2.0/3).Add(aside), b}
}

// At gives the point of c at t, from 0 to 1.
func (c Curve) At(t float64) Point { return c.blossom(t, t, t) }

// Between gives the part of c from s to t. It runs backwards if s is greater.
func (c Curve) Between(s, t float64) Curve {
	return Curve{c.blossom(s, s, s), c.blossom(s, s, t), c.blossom(s, t, t), c.blossom(t, t, t)}
}

// Before gives the t at which c is a distance short of its end.
func (c Curve) Before(distance float64) float64 {
	return c.leaves(Size{2 * distance, 2 * distance}.At(c[3]), 1, 0.5)
}

func (c Curve) blossom(s, t, u float64) Point {
	p, q, r := c[0].towards(c[1], s), c[1].towards(c[2], s), c[2].towards(c[3], s)
	return p.towards(q, t).towards(q.towards(r, t), u)
}

// leaves finds, between a t inside the node and one outside, where c crosses its border.
func (c Curve) leaves(node Rect, inside, outside float64) float64 {
	for range 18 {
		if middle := (inside + outside) / 2; node.distance(c.At(middle)) <= 0 {
			inside = middle
		} else {
			outside = middle
		}
	}
	return outside
}

// samples yields points along c, about step apart.
func (c Curve) samples(step float64) func(yield func(Point) bool) {
	length := c[1].Sub(c[0]).Length() + c[2].Sub(c[1]).Length() + c[3].Sub(c[2]).Length()
	count := int(length/step+0.37) + 1
	return func(yield func(Point) bool) {
		for i := 0; i <= count && yield(c.At(float64(i)/float64(count))); i++ {
		}
	}
}

// side tells on which side of the line from a to b the point p lies.
func side(a, b, p Point) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }

// crosses reports whether two segments cross away from their ends.
func crosses(a, b, c, d Point) bool {
	return side(a, b, c)*side(a, b, d) < -1e-9 && side(c, d, a)*side(c, d, b) < -1e-9
}
