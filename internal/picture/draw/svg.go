// Package draw pictures rules, programs and graphs as SVG.
package draw

import (
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/internal/picture/layout"
)

// Style is the style sheet of every picture. Marks are classes named after them.
const Style = `.gp text{font-family:"DejaVu Sans Mono",Menlo,"Liberation Mono",Consolas,monospace;font-size:13px;fill:#1b1f24;white-space:pre}
.gp .label,.gp .caption,.gp .centred{text-anchor:middle}
.gp .caption{font-size:10px;fill:#59636e}
.gp .edge .label,.gp .caption{paint-order:stroke;stroke:#fff;stroke-width:2.5px;stroke-linejoin:round}
.gp .left text,.gp .right text{stroke-width:0}
.gp .name{font-weight:bold}
.gp .keyword{fill:#7a3ec8}
.gp .faint{fill:#59636e}
.gp .box,.gp .ring{fill:#fff;stroke:#1b1f24;stroke-width:1.3px}
.gp .ring{fill:none}
.gp .line{fill:none;stroke:#39414a;stroke-width:1.4px}
.gp .head{fill:#39414a}
.gp .symbol{stroke:#fff;stroke-width:2px;stroke-linejoin:round;paint-order:stroke}
.gp .card{fill:#fff;stroke:#d5dae0}
.gp .focus{fill:#ffe066}
.gp .side{fill:#f4f6f8}
.gp .arrow{fill:none;stroke:#1b1f24;stroke-width:1.4px;stroke-linejoin:round}
.gp .grey .box{fill:#c6cad0}
.gp .dashed .line{stroke-dasharray:5 4}
.gp .red .box{fill:#ffb1a8}.gp .red .line{stroke:#d1242f;stroke-width:2px}.gp .red .head,.gp .red .symbol{fill:#d1242f}
.gp .green .box{fill:#b4ebb0}.gp .green .line{stroke:#188038;stroke-width:2px}.gp .green .head,.gp .green .symbol{fill:#188038}
.gp .blue .box{fill:#abcdff}.gp .blue .line{stroke:#0b5cd5;stroke-width:2px}.gp .blue .head,.gp .blue .symbol{fill:#0b5cd5}
.gp .any .box{fill:#ff9df5}.gp .any .line{stroke:#c800c8;stroke-width:2px}.gp .any .head,.gp .any .symbol{fill:#c800c8}
`

// TypedStyle follows [Style] wherever a rule is drawn in the builder's notation.
const TypedStyle = `.gp .typed .label{fill:#0a4fa8}
.gp .typed.node .label{font-weight:bold}
.gp .typed .label.title{fill:#1b1f24;font-weight:normal}
.gp .doomed .box,.gp .doomed .line{stroke-dasharray:2 3}
.gp .doomed.unmarked .box{fill:#e4e7eb}
.gp .fresh.unmarked .box{fill:#e2f7e4;stroke:#188038;stroke-width:2px}.gp .fresh.unmarked .line{stroke:#188038;stroke-width:2.2px}.gp .fresh.unmarked .head,.gp .fresh .label{fill:#14702f}
.gp .absent .box,.gp .absent .line{stroke-dasharray:6 3}
.gp .absent.unmarked .box{fill:#ffebe9;stroke:#d1242f}.gp .absent.unmarked .line{stroke:#d1242f}.gp .absent.unmarked .head,.gp .absent .label{fill:#c01c28}
.gp .cross{stroke:#d1242f;stroke-width:2.4px;stroke-linecap:round}
.gp .present .box,.gp .present .line{stroke-dasharray:6 3}
.gp .present.unmarked .box{fill:#f3ecff;stroke:#7a3ec8}.gp .present.unmarked .line{stroke:#7a3ec8}.gp .present.unmarked .head,.gp .present .label{fill:#7a3ec8}
.gp .outer .box{stroke:#8c959f}.gp .outer .line{stroke:#8c959f}.gp .outer .head{fill:#8c959f}
.gp .bulk .box{fill:#fff6dd;stroke:#b36b00}.gp .bulk .line{stroke:#d98a00;stroke-width:3.4px}.gp .bulk .head{fill:#d98a00;stroke:#d98a00;stroke-width:2.4px;stroke-linejoin:round}.gp .bulk .label{fill:#8a5200}
.gp .panel{fill:#fff;stroke:#8c959f;stroke-dasharray:6 3}
.gp .absent-panel{fill:#ffebe9;stroke:#d1242f}
.gp .present-panel{fill:#f3ecff;stroke:#7a3ec8}
`

// canvas collects SVG elements.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { _, _ = fmt.Fprintf(c, format, args...) }

// number rounds to a tenth. The nudge keeps a value that is exactly halfway
// from going different ways on different processors.
func number(v float64) string {
	return strconv.FormatFloat(math.Floor(v*10+0.5037)/10, 'f', -1, 64)
}

func xy(p layout.Point) string { return number(p.X) + " " + number(p.Y) }

func escape(text string) string { return html.EscapeString(Visible(text)) }

func (c *canvas) rect(class string, r layout.Rect, radius float64) {
	c.printf(`<rect class="%s" x="%s" y="%s" width="%s" height="%s" rx="%s"/>`,
		class, number(r.Min.X), number(r.Min.Y), number(r.Size().W), number(r.Size().H), number(radius))
}

// text writes a line whose middle is level with at.
func (c *canvas) text(class string, at layout.Point, line string) {
	c.printf(`<text class="%s" x="%s" y="%s">%s</text>`, class, number(at.X), number(at.Y+4), escape(line))
}

func (c *canvas) lines(class string, at layout.Point, lines []string) {
	for i, line := range lines {
		c.text(class, at.Add(layout.Point{Y: LineHeight * (float64(i) - float64(len(lines)-1)/2)}), line)
	}
}

// figure is finished SVG that fills its size from the origin.
type figure struct {
	size layout.Size
	svg  string
}

func (c *canvas) figure(size layout.Size) figure { return figure{size, c.String()} }

func (c *canvas) place(f figure, at layout.Point) {
	c.printf("<g transform=\"translate(%s)\">\n%s</g>\n", xy(at), f.svg)
}

// stack sets figures one below another.
func stack(gap float64, figures ...figure) figure {
	var c canvas
	size := layout.Size{H: -gap}
	for _, f := range figures {
		if f.size.H > 0 {
			c.place(f, layout.Point{Y: size.H + gap})
			size = layout.Size{W: max(size.W, f.size.W), H: size.H + gap + f.size.H}
		}
	}
	return c.figure(size.Max(layout.Size{}))
}

const pageMargin = 14

// element gives f as an svg element, with a margin and any further content.
func (f figure) element(margin float64, first string) string {
	width, height := number(math.Ceil(f.size.W+2*margin)), number(math.Ceil(f.size.H+2*margin))
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="gp" width="%s" height="%s" viewBox="%s %[3]s %[1]s %[2]s">`+"\n%[4]s%s</svg>\n",
		width, height, number(-margin), first, f.svg)
}

// write writes f as a file. The white ground keeps it legible on a dark page.
func (f figure) write(w io.Writer, title string) error {
	style := Style
	if strings.Contains(f.svg, ` typed `) || strings.Contains(f.svg, `"panel `) {
		style += TypedStyle
	}
	head := fmt.Sprintf("<title>%s</title>\n<style>\n%s</style>\n"+`<rect x="-%d" y="-%[3]d" width="100%%" height="100%%" fill="#fff"/>`+"\n", escape(title), style, pageMargin)
	_, err := io.WriteString(w, f.element(pageMargin, head))
	return err
}
