// Package epidemic simulates a disease on a network of contacts.
//
// Input: a graph whose nodes are people, labelled with their Health, and whose edges
// are contacts, in either direction.
//
// Output: after Spread(g, k), the state after k events, or the one in which the disease
// has died out and all are susceptible again. Each event that could happen is drawn in
// proportion to its rate.
//
// Cost: one pass over the graph, and then for each event the contacts of one person.
package epidemic

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Health is the state of one person.
type Health uint8

// The states, which a person goes through in turn.
const (
	Susceptible Health = iota
	Infected
	Immune
)

// Contact is the label of an edge.
type Contact struct{}

type pattern = gp.PatternOf[Health, Contact]

var events = gp.NewParam[int]()

var _ = gp.Program("Spread", gp.Repeat(events, gp.RandomMatch(infect, heal, wane))).Takes(events)

// infect passes the disease along a contact.
var infect = gp.RuleOf(func(r *pattern) {
	ill, well := r.Node(Infected), r.Node(Susceptible)
	r.Edge(ill, well).Bidirectional()
	r.Weight(0.5)

	well.Becomes(gp.Const(Infected))
})

// heal ends an illness.
var heal = gp.RuleOf(func(r *pattern) {
	r.Node(Infected).Becomes(gp.Const(Immune))
})

// wane ends an immunity.
var wane = gp.RuleOf(func(r *pattern) {
	r.Weight(0.25)

	r.Node(Immune).Becomes(gp.Const(Susceptible))
})
