package draft

import (
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// Commas says how far a format's numbers follow local custom.
type Commas uint8

const (
	// NoCommas is for formats whose specification prescribes the point.
	NoCommas Commas = iota
	// CommasPossible is for columns of text: 1.234 is a fraction unless the column shows
	// otherwise, but 1,234 could be either.
	CommasPossible
	// CommasLikely is for tables with semicolons, where 1.234 could be too.
	CommasLikely
)

func quote(text string) string { return fault.Quote(text) }

// NameAtom returns the label of a name: an integer if it is spelled as one.
func NameAtom(name string) gp.Atom {
	if n, ok := Integer(name); ok {
		return gp.IntAtom(n)
	}
	return gp.TextAtom(name)
}

// A tally counts the cells that deserve one kind of warning.
type tally struct {
	count int
	first Cell
}

func (t *tally) add(cell Cell) {
	if t.count == 0 {
		t.first = cell
	}
	t.count++
}

// A converter turns the cells of one column into atoms.
type converter struct {
	*Column
	names   bool // rather than quantities
	weights bool
	mark    rune
	scale   int64

	numbers                  int
	fractions, rounded, text tally
}

func (d *Draft) converter(c *Column, ofNodes bool) (*converter, error) {
	v := &converter{Column: c, weights: c.isOneOf(weightNames), scale: d.Scale, mark: d.Decimal}
	v.names = !v.weights && c.isOneOf(textNames)
	if v.names && ofNodes {
		v.scale = 0
	}
	if v.names || v.mark != 0 || d.Commas == NoCommas {
		return v, nil
	}
	var err error
	v.mark, err = decimalMark(c.cells, d.Commas)
	return v, err
}

// decimalMark finds the mark from the numbers that can be read in one way only.
func decimalMark(cells []Cell, commas Commas) (rune, error) {
	var point, comma, either Cell
	for _, cell := range cells {
		if !strings.ContainsAny(cell.Text, ".,") {
			continue
		}
		text := tidyNumber(cell.Text)
		_, asPoint := parseDecimal(withPoint(text, '.'))
		_, asComma := parseDecimal(withPoint(text, ','))
		switch {
		case asPoint && asComma:
			if either.Line == 0 && (commas == CommasLikely || strings.Contains(text, ",")) {
				either = cell
			}
		case asPoint && point.Line == 0:
			point = cell
		case asComma && comma.Line == 0:
			comma = cell
		}
	}
	const fix = "say which with --decimal point or --decimal comma"
	switch {
	case point.Line > 0 && comma.Line > 0:
		return 0, fault.At(comma.Line, "%s has a decimal comma, but %s on line %d has a decimal point; %s", quote(comma.Text), quote(point.Text), point.Line, fix)
	case comma.Line > 0:
		return ',', nil
	case point.Line == 0 && either.Line > 0:
		return 0, fault.At(either.Line, "%s could be a fraction or a number of thousands, as the decimal mark may be a point or a comma; %s", quote(either.Text), fix)
	}
	return '.', nil
}

func (v *converter) atom(cell Cell) (gp.Atom, error) {
	if n, ok := Integer(cell.Text); ok && v.scale == 0 {
		v.numbers++
		return gp.IntAtom(n), nil
	}
	// Edge labels often hold weights, as in DOT, so a request to scale reaches them.
	if v.names && v.scale == 0 {
		return gp.TextAtom(cell.Text), nil
	}
	text := tidyNumber(cell.Text)
	if v.mark != 0 {
		text = withPoint(text, v.mark)
	}
	value, ok := parseDecimal(text)
	if isCode := !v.weights && len(text) > 1 && text[0] == '0' && allDigits(text); !ok || isCode {
		v.text.add(cell)
		return gp.TextAtom(cell.Text), nil
	}
	v.numbers++
	if v.scale != 0 {
		n, exact, fits := value.scaled(v.scale)
		if !fits {
			return gp.Atom{}, fault.At(cell.Line, "%s times %d is out of range for a 64-bit integer", quote(cell.Text), v.scale)
		}
		if !exact {
			v.rounded.add(cell)
		}
		return gp.IntAtom(n), nil
	}
	if n, ok := value.whole(); ok {
		return gp.IntAtom(n), nil
	}
	if !strings.ContainsAny(text, ".eE") {
		return gp.Atom{}, fault.At(cell.Line, "integer %s is out of range: labels hold 64 bits", quote(cell.Text))
	}
	if plain, ok := value.plain(); ok && strings.ContainsAny(text, "eEdD") {
		text = plain
	}
	v.fractions.add(cell)
	return gp.TextAtom(text), nil
}

func (v *converter) report(d *Draft) {
	name := quote(v.name)
	if t := v.fractions; t.count > 0 {
		d.Warnf(t.first.Line, "attribute %s has values that are not 64-bit integers, such as %s (%d in all); they are kept as text, unless --scale N multiplies them to integers", name, quote(t.first.Text), t.count)
	}
	if t := v.rounded; t.count > 0 {
		d.Warnf(t.first.Line, "attribute %s has values that are not whole when multiplied by %d, such as %s (%d in all); they are rounded to the nearest integer", name, v.scale, quote(t.first.Text), t.count)
	}
	if t := v.text; t.count > 0 && (v.numbers > 0 || v.keys[0] == Weight) {
		d.Warnf(t.first.Line, "attribute %s has values that are not numbers, such as %s (%d in all); they are kept as text", name, quote(t.first.Text), t.count)
	}
}
