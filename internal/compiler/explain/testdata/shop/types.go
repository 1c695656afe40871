// Package shop has a rule or a query for each construct that GP 2 lacks.
package shop

import "github.com/gp2go/gp2go/gp"

type Thing struct {
	Kind  Kind
	Name  string
	Price int
}

type Kind uint8

const (
	Customer Kind = iota + 1
	Order
	Product
	Alias
	Hold
)

type Link uint8

const (
	Placed Link = iota + 1
	Contains
	Means
	Likes
)

type pattern = gp.PatternOf[Thing, Link]

func name(t Thing) string { return t.Name }

var (
	who   = gp.NewParam[gp.Node]()
	limit = gp.NewParam[int]()
)
