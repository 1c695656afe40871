// Optimiser folds constants in integer expressions, shares their common
// subexpressions and drops what is left unused.
//
// Usage:
//
//	go run ./examples/optimiser '(x + 2*3) * (6 + x)' ...
//
// It is a module of its own, which uses gp2go as any application would. The
// three rules in rules.go work on its own types, which are in circuit.go.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
)

func main() {
	listing, err := optimise(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "optimiser:", err)
		os.Exit(2)
	}
	fmt.Print(listing)
}

func optimise(expressions []string) (string, error) {
	if len(expressions) == 0 {
		return "", errors.New("give one or more expressions, such as '(x + 2*3) * (6 + x)'")
	}
	s := source{Circuit: NewCircuit()}
	for _, text := range expressions {
		if err := s.read(text); err != nil {
			return "", fmt.Errorf("%s: %w", text, err)
		}
	}
	before := s.graph.NumNodes()
	if err := Optimise(s.graph); err != nil {
		return "", err
	}
	return fmt.Sprintf("// %d nodes, down from %d\n%s", s.graph.NumNodes(), before, s.listing()), nil
}

// source is a circuit with the names of its variables.
type source struct {
	*Circuit
	variables []string
}

var (
	kinds   = map[token.Token]Kind{token.ADD: Add, token.SUB: Sub, token.MUL: Mul}
	symbols = map[Kind]string{Add: "+", Sub: "-", Mul: "*"}
)

func (s *source) read(text string) error {
	e, err := parser.ParseExpr(text)
	if err != nil {
		return err
	}
	n, err := s.add(e)
	if err == nil {
		s.Output(n)
	}
	return err
}

func (s *source) add(e ast.Expr) (gp.Node, error) {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if value, err := strconv.ParseInt(e.Value, 0, 64); err == nil {
			return s.Leaf(Const, value), nil
		}
	case *ast.Ident:
		if !slices.Contains(s.variables, e.Name) {
			s.variables = append(s.variables, e.Name)
		}
		return s.Leaf(Var, int64(slices.Index(s.variables, e.Name))), nil
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return s.add(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: token.SUB, Y: e.X})
		}
	case *ast.BinaryExpr:
		if kind, ok := kinds[e.Op]; ok {
			left, leftErr := s.add(e.X)
			right, rightErr := s.add(e.Y)
			if err := cmp.Or(leftErr, rightErr); err != nil {
				return gp.Node{}, err
			}
			return s.Operator(kind, left, right), nil
		}
	}
	return gp.Node{}, fmt.Errorf("%s is not a 64-bit integer, a name, or one of + - *", types.ExprString(e))
}

// listing gives one line for each operator, and then the outputs.
func (s *source) listing() string {
	var lines []string
	leaf := func(l Term) string {
		if l.Kind == Var {
			return s.variables[l.Value]
		}
		return strconv.FormatInt(l.Value, 10)
	}
	results := interpret(s.Circuit, leaf, func(kind Kind, left, right string) string {
		name := "%" + strconv.Itoa(len(lines)+1)
		lines = append(lines, fmt.Sprintf("%s = %s %s %s\n", name, left, symbols[kind], right))
		return name
	})
	return strings.Join(lines, "") + "return " + strings.Join(results, ", ") + "\n"
}
