package table

import (
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// lookalikes finds two names that a person typing a table probably meant as one.
func (r *reader) lookalikes() (a, b string, found bool) {
	if r.separator == spaces || r.oddNames == 0 {
		return "", "", false
	}
	seen := map[string]string{}
	for n := range draft.Node(r.d.NumNodes()) {
		name := r.d.Name(n)
		if len(name) < 3 || len(name) > 100 {
			continue
		}
		key := appearance(name, false)
		if other, ok := seen[key]; ok {
			return other, name, true
		}
		seen[key] = name
	}
	// The standard library cannot compose accents, so compare where they stand.
	accented := map[string][2]string{}
	for n := range draft.Node(r.d.NumNodes()) {
		if name := r.d.Name(n); len(name) <= 100 && strings.ContainsFunc(name, func(c rune) bool { return c > unicode.MaxASCII }) {
			key, form := appearance(name, true), 0
			if strings.ContainsFunc(name, isAccent) {
				form = 1
			}
			forms := accented[key]
			if forms[form] = name; forms[1-form] != "" {
				return forms[0], forms[1], true
			}
			accented[key] = forms
		}
	}
	return "", "", false
}

func isAccent(c rune) bool { return '\u0300' <= c && c <= '\u036f' }

// appearance ignores case, the width of letters and spaces, a final full stop
// and, if asked, which accented Latin letter stands in each place.
func appearance(name string, blurAccents bool) string {
	var out []rune
	for _, c := range strings.TrimSuffix(name, ".") {
		switch {
		case unicode.IsSpace(c):
			c = ' '
		case '！' <= c && c <= '～':
			c += '!' - '！'
		case blurAccents && isAccent(c) && len(out) > 0:
			out, c = out[:len(out)-1], '?'
		case blurAccents && c > unicode.MaxASCII && unicode.Is(unicode.Latin, c):
			c = '?'
		}
		out = append(out, unicode.ToLower(c))
	}
	return string(out)
}
