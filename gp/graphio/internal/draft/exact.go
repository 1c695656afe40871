package draft

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// FormatExact writes a label as a JSON array. Its only escapes are \uXXXX, so
// no backslash precedes a quote, which DOT could not hold, and it has no
// character that XML bars. Bytes that are not UTF-8 are replaced.
func FormatExact(label gp.List) string {
	out := []byte{'['}
	for i, atom := range label.All() {
		if i > 0 {
			out = append(out, ',')
		}
		text, isText := atom.Text()
		if !isText {
			out = append(out, atom.String()...)
			continue
		}
		out = append(out, '"')
		for _, c := range text {
			// A spreadsheet set up for semicolons would start a cell after one.
			if c == '"' || c == '\\' || c == ';' || IsUnprintable(c) {
				out = fmt.Appendf(out, `\u%04x`, c)
			} else {
				out = append(out, string(c)...)
			}
		}
		out = append(out, '"')
	}
	return string(append(out, ']'))
}

// IsUnprintable reports whether some format would drop, change or refuse c.
func IsUnprintable(c rune) bool {
	return unicode.IsControl(c) || c == '\ufeff' || c == '\ufffe' || c == '\uffff'
}

func parseExact(cell Cell) (gp.List, error) {
	bad := func() (gp.List, error) {
		return gp.List{}, fault.At(cell.Line, `%s: expected a list of 64-bit integers and strings like [1,"a"], found %s`, ExactLabel, quote(cell.Text))
	}
	var items []json.RawMessage
	if !strings.HasPrefix(cell.Text, "[") || json.Unmarshal([]byte(cell.Text), &items) != nil {
		return bad()
	}
	atoms := make([]gp.Atom, len(items))
	for i, item := range items {
		var text string
		if n, err := strconv.ParseInt(string(item), 10, 64); err == nil {
			atoms[i] = gp.IntAtom(n)
		} else if item[0] == '"' && json.Unmarshal(item, &text) == nil {
			atoms[i] = gp.TextAtom(text)
		} else {
			return bad()
		}
	}
	return gp.ListOf(atoms...), nil
}
