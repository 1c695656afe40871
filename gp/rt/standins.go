package rt

// Stand-ins for predeclared names that the user's package hides.
type (
	Bool   = bool
	Error  = error
	Any    = any
	Int    = int
	Int64  = int64
	String = string
)

// Stand-ins for predeclared names that the user's package hides.
const (
	True  = true
	False = false
)

// Nil stands in for nil among a program's [Tests].
var Nil Tests
