package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lexer splits a whole file into tokens, and pairs its brackets so that the
// parser can look past them in constant time.
type lexer struct {
	src       string
	at        int
	line, col int32
	tokens    []token
	comments  []comment
	open      []int // the tokens that are unclosed brackets
}

// scan reads up to the end, or up to a bracket nested deeper than maxDepth,
// or until it is full.
func (l *lexer) scan(maxDepth int) {
	l.line, l.col = 1, 1
	// Untouched capacity costs nothing, whereas growing copies every token.
	l.tokens = make([]token, 0, min(len(l.src), MaxTokens)+2)
	for l.skipBlanks(); l.at < len(l.src) && !l.full(); l.skipBlanks() {
		kind, size := scanToken(l.src[l.at:])
		t := token{kind: kind, start: int32(l.at), end: int32(l.at + size), line: l.line, col: l.col}
		l.col += int32(utf8.RuneCountInString(l.src[t.start:t.end]))
		l.at += size
		l.tokens = append(l.tokens, t)
		if l.pairBrackets(); len(l.open) > maxDepth {
			return
		}
	}
	if !l.full() {
		l.tokens = append(l.tokens, l.endToken())
	}
}

// full reports whether the text goes on after the most tokens that it may have.
func (l *lexer) full() bool { return len(l.tokens)+len(l.comments) >= MaxTokens && l.at < len(l.src) }

// endToken lies right after the last token, which is where a cut-off file
// lacks something.
func (l *lexer) endToken() token {
	end := token{kind: tokEnd, start: int32(l.at), end: int32(l.at), line: 1, col: 1}
	if len(l.tokens) > 0 {
		last := l.tokens[len(l.tokens)-1]
		end.line, end.col = last.line, last.col+int32(utf8.RuneCountInString(l.src[last.start:last.end]))
	}
	return end
}

func (l *lexer) pairBrackets() {
	last := len(l.tokens) - 1
	switch l.tokens[last].kind {
	case tokOpenParen, tokOpenSquare:
		l.open = append(l.open, last)
	case tokCloseParen, tokCloseSquare:
		if n := len(l.open); n > 0 {
			l.tokens[l.open[n-1]].closer = int32(last)
			l.open = l.open[:n-1]
		}
	}
}

func (l *lexer) skipBlanks() {
	for l.at < len(l.src) {
		switch rest := l.src[l.at:]; {
		case rest[0] == '\n':
			l.at, l.line, l.col = l.at+1, l.line+1, 1
		case rest[0] == ' ', rest[0] == '\t':
			l.at, l.col = l.at+1, l.col+1
		case strings.HasPrefix(rest, "//") && !l.full():
			whole, _, _ := strings.Cut(rest, "\n")
			text := strings.TrimRightFunc(strings.TrimPrefix(whole[2:], " "), unicode.IsSpace)
			l.comments = append(l.comments, comment{int32(l.at), l.line, text})
			l.at += len(whole)
		default:
			return
		}
	}
}

var realNumber = regexp.MustCompile(`^[0-9]*\.[0-9]*([eE][-+]?[0-9]+)?`)

// scanToken gives the kind and size of the token that starts s.
func scanToken(s string) (tokenKind, int) {
	switch c := s[0]; {
	case isLower(c), isUpper(c):
		size := span(s, isWordByte)
		if kind, ok := keywords[s[:size]]; ok {
			return kind, size
		}
		if isUpper(c) {
			return tokProc, size
		}
		return tokName, size
	case isDigit(c), c == '.' && len(s) > 1 && isDigit(s[1]):
		size := span(s, isDigit)
		if size < len(s) && s[size] == '.' {
			return tokReal, len(realNumber.FindString(s))
		}
		return tokNum, size
	case c == '"':
		size := 1 + span(s[1:], func(c byte) bool { return c != '"' && c != '\n' })
		if size == len(s) || s[size] != '"' {
			return tokInvalid, size
		}
		if !fitsString(s[1:size]) {
			return tokInvalid, size + 1
		}
		return tokString, size + 1
	}
	for kind := firstSymbol; kind < firstKeyword; kind++ {
		if symbol := spellings[kind]; symbol[0] == s[0] && strings.HasPrefix(s, symbol) {
			return kind, len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(s)
	return tokInvalid, size
}

// whyInvalid says what is wrong with the text of an invalid token.
func whyInvalid(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case first == '"' && (len(text) == 1 || !strings.HasSuffix(text, `"`)):
		return "this string has no closing quote on its line"
	case first == '"':
		return "a string cannot hold a tab or another control character"
	case strings.ContainsRune("'‘’“”", first):
		return fmt.Sprintf(`unexpected character %c; strings take plain double quotes, "like this"`, first)
	case first == '_' || unicode.IsLetter(first):
		return fmt.Sprintf("unexpected character %q; a name is an ASCII letter, then ASCII letters, digits and _", first)
	default:
		return fmt.Sprintf("unexpected character %q (%U)", first, first)
	}
}

// fitsString reports whether text can stand between GP 2's quotes.
func fitsString(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return r == '"' || unicode.IsControl(r) })
}

func span(s string, in func(byte) bool) int {
	size := 0
	for size < len(s) && in(s[size]) {
		size++
	}
	return size
}

func isLower(c byte) bool    { return 'a' <= c && c <= 'z' }
func isUpper(c byte) bool    { return 'A' <= c && c <= 'Z' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isWordByte(c byte) bool { return isLower(c) || isUpper(c) || isDigit(c) || c == '_' }
