package dot

import (
	"html"
	"strings"
)

// isTextAttribute reports whether Graphviz shows the attribute as text, with
// its backslash escapes and entities replaced.
func isTextAttribute(name string) bool {
	return name == "label" || name == "xlabel" || name == "headlabel" || name == "taillabel" || name == "tooltip"
}

// A subject is the node or edge whose names a label's escapes stand for.
type subject struct{ node, tail, head, operator string }

// growth bounds how much longer expand makes text.
func (s subject) growth(text string) int64 {
	return int64(strings.Count(text, `\`)) * int64(len(s.node)+len(s.tail)+len(s.head))
}

// expand returns a label as Graphviz would show it.
func (s subject) expand(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		out.WriteString(replaceEntities(before))
		if !found || after == "" {
			// The last line of a label may be ended, as the others are.
			return strings.TrimSuffix(out.String(), "\n")
		}
		switch after[0] {
		case 'n', 'l', 'r':
			out.WriteByte('\n')
		case 'N':
			out.WriteString(s.node)
		case 'T':
			out.WriteString(s.tail)
		case 'H':
			out.WriteString(s.head)
		case 'E':
			out.WriteString(s.tail + s.operator + s.head)
		case 'G':
		default:
			out.WriteByte(after[0])
		}
		text = after[1:]
	}
}

// replaceEntities leaves "a&copy=1" alone: unlike HTML, Graphviz needs the semicolon.
func replaceEntities(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		const longest = len("thetasym;")
		end := strings.IndexAny(after[:min(len(after), longest)], ";&= ")
		if end < 0 || after[end] != ';' {
			out.WriteByte('&')
			text = after
			continue
		}
		out.WriteString(html.UnescapeString("&" + after[:end+1]))
		text = after[end+1:]
	}
}

// htmlText returns the words of an HTML-like label.
func htmlText(markup string) string {
	var out strings.Builder
	for markup != "" {
		var text, tag string
		text, markup, _ = strings.Cut(markup, "<")
		tag, markup, _ = strings.Cut(markup, ">")
		out.WriteString(text)
		if tag = strings.ToLower(tag); strings.HasPrefix(tag, "br") || strings.HasPrefix(tag, "td") {
			out.WriteByte(' ')
		}
	}
	return replaceEntities(strings.Join(strings.Fields(out.String()), " "))
}
