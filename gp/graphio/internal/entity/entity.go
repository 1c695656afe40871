// Package entity replaces HTML's character entities, which DOT, GML and Pajek borrow.
package entity

import (
	"html"
	"strings"
)

// Replace leaves "a&copy=1" alone: unlike HTML, these formats need the semicolon.
func Replace(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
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
