package report

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// Point is a time in milliseconds at a size in nodes plus edges.
type Point struct{ Size, Milliseconds float64 }

// Panel is one chart. It has a line, perhaps with no points, for each contestant.
type Panel struct {
	Title string
	Lines [][]Point
}

const (
	panelWidth, panelHeight = 420, 290
	panelsPerRow            = 2
	legendHeight            = 40
	// The edges of the drawing area within a panel.
	left, right, top, bottom = 70, panelWidth - 25, 30, panelHeight - 50
)

// strokes differ in dashes as well as in colour, so that they read without colour vision.
var strokes = []struct{ colour, dashes string }{{"#0072b2", "none"}, {"#009e73", "2 4"}, {"#d55e00", "8 4"}}

// Plot draws time against size on logarithmic axes, as SVG, for up to three contestants.
func Plot(contestants []string, panels []Panel) []byte {
	width := panelsPerRow * panelWidth
	height := legendHeight + (len(panels)+panelsPerRow-1)/panelsPerRow*panelHeight
	var svg canvas
	svg.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="12" role="img">`, width, height)
	svg.add(`<title>Rewriting time against graph size</title>`)
	svg.add(`<rect width="100%%" height="100%%" fill="white"/>`)
	for i, name := range contestants {
		x := float64(left + 200*i)
		svg.line(i, []position{{x, 20}, {x + 40, 20}})
		svg.text(x+50, 24, "start", name)
	}
	for i, panel := range panels {
		svg.add(`<g transform="translate(%d %d)">`, i%panelsPerRow*panelWidth, legendHeight+i/panelsPerRow*panelHeight)
		svg.panel(panel)
		svg.add(`</g>`)
	}
	svg.add(`</svg>`)
	return []byte(svg.String())
}

type canvas struct{ strings.Builder }

type position struct{ x, y float64 }

func (c *canvas) add(format string, args ...any) { fmt.Fprintf(&c.Builder, format+"\n", args...) }

func (c *canvas) text(x, y float64, anchor, text string) {
	c.add(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, html.EscapeString(text))
}

func (c *canvas) line(contestant int, through []position) {
	stroke := strokes[contestant]
	var points []string
	for _, p := range through {
		points = append(points, fmt.Sprintf("%.1f,%.1f", p.x, p.y))
		c.add(`<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/>`, p.x, p.y, stroke.colour)
	}
	c.add(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`,
		strings.Join(points, " "), stroke.colour, stroke.dashes)
}

func (c *canvas) panel(panel Panel) {
	sizes := newAxis(panel, left, right, func(p Point) float64 { return p.Size })
	times := newAxis(panel, bottom, top, func(p Point) float64 { return p.Milliseconds })
	c.add(`<text x="%d" y="%d" font-weight="bold" font-size="14">%s</text>`, left, top-12, html.EscapeString(panel.Title))
	for power := sizes.low; power <= sizes.high; power++ {
		x := sizes.place(math.Pow10(power))
		c.add(`<path d="M%.1f %dV%d" stroke="#ddd"/>`, x, top, bottom)
		c.add(`<text x="%.1f" y="%d" text-anchor="middle">10<tspan dy="-5" font-size="9">%d</tspan></text>`, x, bottom+18, power)
	}
	for power := times.low; power <= times.high; power++ {
		y := times.place(math.Pow10(power))
		c.add(`<path d="M%d %.1fH%d" stroke="#ddd"/>`, left, y, right)
		c.text(left-8, y+4, "end", timeLabel(power))
	}
	c.text((left+right)/2, bottom+35, "middle", "nodes plus edges")
	for contestant, line := range panel.Lines {
		var through []position
		for _, p := range line {
			through = append(through, position{sizes.place(p.Size), times.place(p.Milliseconds)})
		}
		c.line(contestant, through)
	}
}

// timeLabel names ten to the power milliseconds.
func timeLabel(power int) string {
	switch {
	case power < 0:
		return fmt.Sprintf("%g µs", math.Pow10(power+3))
	case power < 3:
		return fmt.Sprintf("%g ms", math.Pow10(power))
	}
	return fmt.Sprintf("%g s", math.Pow10(power-3))
}

// axis maps whole decades, from 10^low to 10^high, onto the pixels from start to end.
type axis struct {
	low, high  int
	start, end float64
}

func newAxis(panel Panel, start, end float64, value func(Point) float64) axis {
	// A shape misses its nominal size by a little, which should not cost a decade.
	const slack = 0.02
	a := axis{low: math.MaxInt8, high: math.MinInt8, start: start, end: end}
	for _, line := range panel.Lines {
		for _, p := range line {
			power := math.Log10(value(p))
			a.low, a.high = min(a.low, int(math.Floor(power+slack))), max(a.high, int(math.Ceil(power-slack)))
		}
	}
	a.high = max(a.high, a.low+1)
	return a
}

func (a axis) place(value float64) float64 {
	return a.start + (a.end-a.start)*(math.Log10(value)-float64(a.low))/float64(a.high-a.low)
}
