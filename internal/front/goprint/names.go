package goprint

import (
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// PackageName gives the name of an importable package in the directory.
func PackageName(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	name := filepath.Base(dir)
	if !token.IsIdentifier(name) || name == "_" {
		name = strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, name)
	}
	if !token.IsIdentifier(name) || slices.Contains([]string{"main", "init", "documentation"}, name) {
		return "rules" + name
	}
	return name
}

// namer holds the names of one Go scope, each with the last number put after it.
type namer map[string]int

func newNamer(reserved ...string) namer {
	n := namer{}
	for _, name := range slices.Concat(reserved, types.Universe.Names()) {
		n[name] = 1
	}
	return n
}

// fresh gives a GP 2 name in Go's style, with kind after it if that is taken.
func (n namer) fresh(name, kind string) string {
	if name = mixedCaps(name); !unicode.IsLetter(rune(name[0])) {
		name = strings.ToLower(kind[:1]) + name
	}
	if n[name] > 0 || token.IsKeyword(name) {
		name += kind
	}
	free := name
	for n[free] > 0 {
		n[name]++
		free = name + strconv.Itoa(n[name])
	}
	n[free] = 1
	return free
}

// mixedCaps turns next_edge into nextEdge, and DFSStep into dfsStep.
func mixedCaps(name string) string {
	var out strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '_' }) {
		if out.Len() == 0 {
			out.WriteString(lowerInitials(word))
		} else {
			out.WriteString(strings.ToUpper(word[:1]) + word[1:])
		}
	}
	return out.String()
}

func lowerInitials(word string) string {
	end := strings.IndexFunc(word, func(r rune) bool { return !unicode.IsUpper(r) })
	switch {
	case end < 0:
		end = len(word)
	case end > 1 && unicode.IsLower(rune(word[end])):
		end-- // that capital starts the next word
	}
	return strings.ToLower(word[:end]) + word[end:]
}
