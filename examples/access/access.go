// Package access audits who may read what. The tutorial builds it step by step.
package access

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Entity is a user, a group or a document.
type Entity struct {
	Kind Kind
	Name string
}

// Kind says which of those an entity is.
type Kind uint8

// The kinds of entity.
const (
	User Kind = iota
	Group
	Document
)

// Link joins two entities.
type Link struct {
	Relation Relation
	IdleDays int
}

// Relation says what a link means.
type Relation uint8

// The relations.
const (
	MemberOf Relation = iota
	Reads
	Owns
)

type pattern = gp.PatternOf[Entity, Link]

// Orphans finds the documents that no user owns.
var _ = gp.Query("Orphans", func(r *pattern) {
	doc := r.Node(Document)
	r.Without(func() { r.Edge(r.Node(User), doc, Owns) })
}).Live()

var who = gp.NewParam[gp.Node]()

// Readable finds what a user may read, and through which group.
var _ = gp.Query("Readable", func(r *pattern) {
	group, doc := r.Node(Group), r.Node(Document)
	r.Edge(r.Node(User).At(who), group, MemberOf)
	r.Edge(group, doc, Reads)
}).Takes(who)

var days = gp.NewParam[int]()

// expire ends a membership that has not been used for too long.
var expire = gp.RuleOf(func(r *pattern) {
	membership := r.Edge(r.Node(User), r.Node(Group), MemberOf)
	r.Where(gp.Test2(func(m Link, days int) bool { return m.IdleDays > days }, membership.Label(), days))

	membership.Delete()
})

// dissolve removes a group that has no members.
var dissolve = gp.RuleOf(func(r *pattern) {
	group := r.Node(Group)
	r.Without(func() { r.Edge(r.Node(), group, MemberOf) })

	group.DeleteWithEdges()
})

// Tidy ends idle memberships, and removes the groups that are then empty.
var _ = gp.Program("Tidy", gp.Loop(expire), gp.Loop(dissolve)).Takes(days)
