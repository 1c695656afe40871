package draw

import (
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/internal/picture/layout"
)

// The font is monospaced, so that text can be measured without it.
const (
	LineHeight   = 15
	cellWidth    = 7.83
	captionWidth = 6.03
)

// Visible replaces what XML cannot hold, or what would reorder or hide the
// text around it, by a symbol.
func Visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// cells gives the width of a character, erring on the wide side.
func cells(r rune) int {
	switch {
	case r < 0x300:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r >= 0x2E80 || unicode.Is(unicode.Hangul, r) || r >= 0x2600 && r <= 0x27BF:
		return 2
	}
	return 1
}

func columns(text string) int {
	total := 0
	for _, r := range text {
		total += cells(r)
	}
	return total
}

// Wrap breaks text into lines of at most width columns, after a space or
// punctuation where it can. What does not fit in the lines gives way to an
// ellipsis.
func Wrap(text string, width, most int) []string {
	var lines []string
	for text != "" {
		end, pause, used := len(text), 0, 0
		for i, r := range text {
			if used += cells(r); used > width {
				end = i
				break
			}
			if used > width/2 && strings.ContainsRune(" :/,;@_-", r) {
				pause = i + 1
			}
		}
		switch {
		case end < len(text) && len(lines) == most-1:
			line := []rune(Visible(text[:end]))
			return append(lines, string(line[:len(line)-1])+"…")
		case end < len(text) && pause > 0:
			end = pause
		}
		lines, text = append(lines, Visible(text[:end])), text[end:]
	}
	return lines
}

// TextSize gives the room that lines take.
func TextSize(lines []string) layout.Size {
	size := layout.Size{H: LineHeight * float64(len(lines))}
	for _, line := range lines {
		size.W = max(size.W, cellWidth*float64(columns(line)))
	}
	return size
}

// CaptionSize gives the room that a node's caption takes.
func CaptionSize(caption string) layout.Size {
	return layout.Size{W: captionWidth * float64(columns(caption)), H: 11}
}

// NodeSize gives the size of a node around text, with room for a root's second border.
func NodeSize(text layout.Size) layout.Size {
	if text.H > LineHeight { // the first and last lines reach into the corners
		text.W += 8
	}
	return layout.Size{W: max(34, text.W+20), H: max(34, text.H+16)}
}

// paragraph sets text flush left.
func paragraph(class, text string, width int) figure {
	var c canvas
	lines := Wrap(text, width, 0)
	size := TextSize(lines)
	c.lines(class, layout.Point{Y: size.H / 2}, lines)
	return c.figure(size)
}
