package rt

import (
	"strings"
	"unicode/utf8"
)

// A char is a string of one code point. Each byte that is not UTF-8 counts as
// a char.

// IsChar reports whether s is one char.
func IsChar(s string) bool { return s != "" && FirstChar(s) == s }

// Chars counts the chars of s.
func Chars(s string) int64 { return int64(utf8.RuneCountInString(s)) }

// FirstChar gives the first char of s, or "".
func FirstChar(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size]
}

// LastChar gives the last char of s, or "".
func LastChar(s string) string {
	_, size := utf8.DecodeLastRuneInString(s)
	return s[len(s)-size:]
}

// HasPrefix reports whether s starts with prefix.
func HasPrefix(s, prefix string) bool { return strings.HasPrefix(s, prefix) }

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix string) bool { return strings.HasSuffix(s, suffix) }

// After gives s without its prefix.
func After(s, prefix string) string { return s[len(prefix):] }

// Before gives s without its suffix.
func Before(s, suffix string) string { return s[:len(s)-len(suffix)] }
