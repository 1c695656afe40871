package pajek

import "strings"

// words are what is left of a line.
type words struct {
	rest     string
	unclosed bool
}

// next returns a word or the text between quotes, and "" at the end of the line.
func (w *words) next() string {
	end := strings.IndexAny(w.rest, " \t")
	if end < 0 {
		end = len(w.rest)
	}
	word, rest := w.rest[:end], w.rest[end:]
	if inside, quoted := strings.CutPrefix(w.rest, `"`); quoted {
		word, rest = cutQuoted(inside)
		w.unclosed = w.unclosed || len(word) == len(inside)
	}
	w.rest = strings.TrimLeft(rest, " \t")
	return word
}

// cutQuoted splits text at the first quote that ends a word, as there is no escape for one.
func cutQuoted(text string) (inside, rest string) {
	for i := range len(text) {
		if text[i] == '"' && (i+1 == len(text) || text[i+1] == ' ' || text[i+1] == '\t') {
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}
