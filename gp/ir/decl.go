package ir

// GoDecl is a declaration that the generated file makes for the user's code: a
// function literal as a named function, or a constant, type or variable that
// one takes from the function around it. Programs name it as they do the rest
// of their package, and those of one file may share it.
type GoDecl struct {
	Name string
	Doc  string
	Code GoCode // the whole declaration
	// Locals are the names that Code declares within itself, which would hide
	// an import of the same name.
	Locals []string
}
