package syntax

import (
	"slices"
	"strconv"
)

type tokenKind uint8

const (
	tokEnd tokenKind = iota
	tokInvalid
	tokName
	tokProc
	tokNum
	tokReal
	tokString

	// Where one symbol starts another, the longer comes first.
	tokRootFlag
	tokBidirectionalFlag
	tokArrow
	tokNotEqual
	tokLessEqual
	tokGreaterEqual
	tokOpenParen
	tokCloseParen
	tokOpenSquare
	tokCloseSquare
	tokOpenBrace
	tokCloseBrace
	tokComma
	tokSemicolon
	tokBar
	tokHash
	tokBang
	tokColon
	tokDot
	tokPlus
	tokMinus
	tokStar
	tokSlash
	tokEqual
	tokLess
	tokGreater

	tokMain
	tokIf
	tokTry
	tokThen
	tokElse
	tokSkip
	tokFail
	tokBreak
	tokWhere
	tokAnd
	tokOr
	tokNot
	tokEdge
	tokIndeg
	tokOutdeg
	tokLength
	tokInterface
	tokEmpty
	tokInt
	tokChar
	tokStringType
	tokAtom
	tokList
	tokRed
	tokGreen
	tokBlue
	tokGrey
	tokDashed
	tokAny

	firstSymbol  = tokRootFlag
	firstKeyword = tokMain
)

var spellings = [...]string{
	tokRootFlag: "(R)", tokBidirectionalFlag: "(B)", tokArrow: "=>", tokNotEqual: "!=",
	tokLessEqual: "<=", tokGreaterEqual: ">=", tokOpenParen: "(", tokCloseParen: ")",
	tokOpenSquare: "[", tokCloseSquare: "]", tokOpenBrace: "{", tokCloseBrace: "}",
	tokComma: ",", tokSemicolon: ";", tokBar: "|", tokHash: "#", tokBang: "!", tokColon: ":",
	tokDot: ".", tokPlus: "+", tokMinus: "-", tokStar: "*", tokSlash: "/",
	tokEqual: "=", tokLess: "<", tokGreater: ">",

	tokMain: "Main", tokIf: "if", tokTry: "try", tokThen: "then", tokElse: "else",
	tokSkip: "skip", tokFail: "fail", tokBreak: "break", tokWhere: "where",
	tokAnd: "and", tokOr: "or", tokNot: "not", tokEdge: "edge", tokIndeg: "indeg",
	tokOutdeg: "outdeg", tokLength: "length", tokInterface: "interface", tokEmpty: "empty",
	tokInt: "int", tokChar: "char", tokStringType: "string", tokAtom: "atom", tokList: "list",
	tokRed: "red", tokGreen: "green", tokBlue: "blue", tokGrey: "grey", tokDashed: "dashed", tokAny: "any",
}

var keywords = func() map[string]tokenKind {
	kinds := map[string]tokenKind{}
	for kind := firstKeyword; int(kind) < len(spellings); kind++ {
		kinds[spellings[kind]] = kind
	}
	return kinds
}()

func (k tokenKind) in(kinds ...tokenKind) bool { return slices.Contains(kinds, k) }

func (k tokenKind) quoted() string { return strconv.Quote(spellings[k]) }

// token is small and free of pointers, as a file may hold millions.
type token struct {
	kind       tokenKind
	start, end int32 // in bytes
	line, col  int32
	closer     int32 // of an opening bracket: the index of its partner, or 0
}

type comment struct {
	start, line int32
	text        string
}
