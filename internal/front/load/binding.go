package load

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// binding is what the source calls a rule, node or variable.
type binding struct {
	name    string // "" if it has none
	pos     token.Pos
	doc     string
	file    *file
	guessed bool // it is the name of a helper, or of something that holds more
}

// binding follows the result of a builder call out through the helpers that
// return it, and gives the last name that it gets.
func (s *sites) binding(ref ir.Pos) binding {
	var best binding
	result := 0
	for _, c := range s.calls(ref) {
		if c.expr == nil {
			break
		}
		var found binding
		found, result = s.bind(c.file, c.expr, result)
		if found.name != "" && found.name != "_" && (best.name == "" || best.guessed || !found.guessed) {
			found.file = c.file
			best = found
		} else if best.doc == "" {
			best.doc = found.doc
		}
		if result == notReturned {
			break
		}
	}
	return best
}

// destination follows the result of a builder call out through the helpers
// that return it, and gives the position of the last call that yields it.
func (s *sites) destination(ref ir.Pos) ir.Pos {
	at, result := s.place(ref), 0
	for i, c := range s.calls(ref) {
		if c.expr == nil || result == notReturned {
			break
		}
		if i > 0 {
			at = s.pos(c.expr.Pos())
		}
		_, result = s.bind(c.file, c.expr, result)
	}
	return at
}

const notReturned = -1

// bind gives the name that a result of the call gets, and which result of the
// enclosing function it becomes.
func (w *workspace) bind(f *file, call *ast.CallExpr, result int) (binding, int) {
	value, inGroup := w.outermost(f, call)
	position := func(values []ast.Expr) int {
		if len(values) == 1 {
			return result
		}
		return slices.Index(values, value)
	}
	var target ast.Expr
	var doc *ast.CommentGroup
	switch parent := f.calls.parents[value].(type) {
	case *ast.AssignStmt:
		target = element(parent.Lhs, position(parent.Rhs))
	case *ast.ValueSpec:
		target = element(parent.Names, position(parent.Values))
		doc = specDoc(f.calls.parents[parent].(*ast.GenDecl), parent)
	case *ast.KeyValueExpr:
		target = parent.Key
	case *ast.ReturnStmt:
		b := binding{guessed: true}
		if decl, ok := f.enclosingFunc(parent).(*ast.FuncDecl); ok {
			b.name, b.doc = decl.Name.Name, commentText(decl.Doc)
		}
		return b, position(parent.Results)
	}
	name := nameOf(target)
	if name == nil {
		return binding{}, notReturned
	}
	_, indexed := target.(*ast.IndexExpr)
	b := binding{name: name.Name, pos: name.Pos(), doc: commentText(doc), guessed: inGroup || indexed}
	if target != ast.Expr(name) || inGroup {
		return b, notReturned
	}
	return b, returnedAs(f.enclosingFunc(value), name.Name)
}

func element[E ast.Expr](list []E, i int) ast.Expr {
	if i < 0 || i >= len(list) {
		return nil
	}
	return list[i]
}

// commentText ends with gp2go's directives, which Text drops with all others.
func commentText(doc *ast.CommentGroup) string {
	if doc == nil {
		return ""
	}
	text := doc.Text()
	for _, c := range doc.List {
		if line, isLine := strings.CutPrefix(c.Text, "//"); isLine && diag.IsDirective(line) {
			text += line + "\n"
		}
	}
	return strings.TrimSpace(text)
}

// outermost gives the largest expression that has the value of e, or that
// puts it in a slice.
func (w *workspace) outermost(f *file, e ast.Expr) (_ ast.Expr, inGroup bool) {
	for {
		switch parent := f.calls.parents[e].(type) {
		case *ast.ParenExpr:
			e = parent
		case *ast.CompositeLit:
			e, inGroup = parent, true
		case *ast.SelectorExpr:
			link, called := f.calls.parents[parent].(*ast.CallExpr)
			if !called || !w.isLink(f, parent) {
				return e, inGroup
			}
			e = link
		case *ast.CallExpr:
			if nameOf(parent.Fun).String() != "append" {
				return e, inGroup
			}
			e, inGroup = parent, true
		default:
			return e, inGroup
		}
	}
}

func (f *file) enclosingFunc(n ast.Node) ast.Node {
	for ; n != nil; n = f.calls.parents[n] {
		switch n.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			return n
		}
	}
	return nil
}

// returnedAs says which result of the function the variable is.
func returnedAs(function ast.Node, variable string) int {
	var head *ast.FuncType
	var body *ast.BlockStmt
	switch f := function.(type) {
	case *ast.FuncDecl:
		head, body = f.Type, f.Body
	case *ast.FuncLit:
		head, body = f.Type, f.Body
	}
	if head == nil || head.Results == nil {
		return notReturned
	}
	last, ok := body.List[len(body.List)-1].(*ast.ReturnStmt)
	if !ok {
		return notReturned
	}
	results := last.Results
	if len(results) == 0 {
		for _, field := range head.Results.List {
			for _, name := range field.Names {
				results = append(results, name)
			}
		}
	}
	return slices.IndexFunc(results, func(e ast.Expr) bool {
		name, ok := e.(*ast.Ident)
		return ok && name.Name == variable
	})
}
