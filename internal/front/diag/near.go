package diag

import (
	"iter"
	"strings"
)

// longestCompared bounds the quadratic cost of comparing two names.
const longestCompared = 100

// Suggest gives "; did you mean NAME?" for the known name nearest to a
// misspelt one, or "" if none is near.
func Suggest(misspelt string, known iter.Seq[string]) string {
	if len(misspelt) > longestCompared {
		return ""
	}
	// Any two short names are a slip apart, so those may differ only in case.
	allowed := min((len(misspelt)+1)/3, 3)
	best, least := "", allowed+1
	for name := range known {
		if name == misspelt || max(len(name)-len(misspelt), len(misspelt)-len(name)) > allowed {
			continue
		}
		d := slips(strings.ToLower(misspelt), strings.ToLower(name))
		if d < least || d == least && name < best {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// slips counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func slips(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, old[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
