package dot

import (
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/entity"
)

// isTextAttribute reports whether Graphviz shows the attribute as text, with
// its backslash escapes and entities replaced.
func isTextAttribute(name string) bool {
	return name == "label" || name == "xlabel" || name == "headlabel" || name == "taillabel" || name == "tooltip"
}

// A subject is the node or edge whose names a label's escapes stand for.
type subject struct{ graph, node, tail, head, operator string }

// growth bounds how much longer expand makes text.
func (s subject) growth(text string) int64 {
	return int64(strings.Count(text, `\`)) * int64(len(s.graph)+len(s.node)+len(s.tail)+len(s.head))
}

// name returns what the escape with a letter stands for, if it names something here.
func (s subject) name(letter byte) (string, bool) {
	switch isEdge := s.operator != ""; letter {
	case 'G':
		return s.graph, true
	case 'N':
		return s.node, !isEdge
	case 'T':
		return s.tail, isEdge
	case 'H':
		return s.head, isEdge
	case 'E':
		return s.tail + s.operator + s.head, true
	}
	return "", false
}

// expand returns a label as Graphviz would show it.
func (s subject) expand(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		out.WriteString(entity.Replace(before))
		if !found || after == "" {
			// The last line of a label may be ended, as the others are.
			return strings.TrimSuffix(out.String(), "\n")
		}
		if name, ok := s.name(after[0]); ok {
			out.WriteString(name)
		} else if strings.Contains("nlr", after[:1]) {
			out.WriteByte('\n')
		} else {
			out.WriteByte(after[0])
		}
		text = after[1:]
	}
}

// htmlText returns the words of an HTML-like label.
func (s subject) htmlText(markup string) string {
	var out strings.Builder
	for markup != "" {
		var text, tag string
		text, markup, _ = strings.Cut(markup, "<")
		closing := ">"
		if strings.HasPrefix(markup, "!--") {
			closing = "-->"
		}
		tag, markup, _ = strings.Cut(markup, closing)
		out.WriteString(text)
		if tag = strings.ToLower(tag); strings.HasPrefix(tag, "br") || strings.HasPrefix(tag, "td") {
			out.WriteByte(' ')
		}
	}
	words := entity.Replace(strings.Join(strings.Fields(out.String()), " "))
	if !strings.Contains(words, `\`) {
		return words
	}
	// Of the escapes, only those for names count here.
	escapes := []string{`\\`, `\\`}
	for _, letter := range []byte("GNTHE") {
		if name, ok := s.name(letter); ok {
			escapes = append(escapes, `\`+string(letter), name)
		}
	}
	return strings.NewReplacer(escapes...).Replace(words)
}
