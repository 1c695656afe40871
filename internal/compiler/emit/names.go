package emit

import (
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// names hands out identifiers that differ from each other, from those of the
// scopes around, and from Go's own.
type names struct {
	outer *names
	taken map[string]bool
	tried map[string]int // the last number that fresh has put after each name
	// members says that these name methods, which hide nothing.
	members bool
	// anonymous says that locals are not named after the user's.
	anonymous bool
}

func (n *names) inner() *names { return &names{outer: n} }

func (n *names) has(name string) bool {
	return n != nil && (n.taken[name] || n.outer.has(name))
}

func (n *names) reserve(name string) {
	if n.taken == nil {
		n.taken = map[string]bool{}
	}
	n.taken[name] = true
}

// fresh gives want if it is free, and otherwise a name like it.
func (n *names) fresh(want string) string {
	stem := want
	if last, _ := utf8.DecodeLastRuneInString(want); unicode.IsDigit(last) {
		stem += "_"
	}
	name := want
	for i := max(2, n.tried[want]); n.has(name) || token.IsKeyword(name) || !n.members && types.Universe.Lookup(name) != nil; i++ {
		if n.tried == nil {
			n.tried = map[string]int{}
		}
		name, n.tried[want] = stem+strconv.Itoa(i), i
	}
	n.reserve(name)
	return name
}

// local makes a variable with the user's name, or with prefix before it if
// that is no identifier.
func (n *names) local(name, prefix string) *local {
	if n.anonymous {
		name = "v"
	}
	return &local{n.fresh(identifier(name, prefix))}
}

func identifier(name, prefix string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) {
		return prefix + name
	}
	return name
}

// unexported lowers the leading capitals: DFS gives dfs, and DFSStep dfsStep.
func unexported(name string) string {
	runes := []rune(identifier(name, "x"))
	for i := 0; i < len(runes) && unicode.IsUpper(runes[i]); i++ {
		if i > 0 && i+1 < len(runes) && unicode.IsLower(runes[i+1]) {
			break
		}
		runes[i] = unicode.ToLower(runes[i])
	}
	if token.IsExported(string(runes)) { // a capital with no lower case
		return "x" + string(runes)
	}
	return string(runes)
}

// capitalised makes name fit to follow another word.
func capitalised(name string) string {
	name = identifier(name, "N")
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}
