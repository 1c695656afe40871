// Package usercode is the Go side of random programs: label types and functions
// such as a user has, and the same in the interpreter's terms.
package usercode

import "github.com/gp2go/gp2go/gp"

// Item is a label that holds a pointer.
type Item struct {
	Shape Shape
	Size  int64
	Name  string
}

// Shape is the kind of an Item.
type Shape uint8

// The shapes.
const (
	Circle Shape = iota
	Square
	Star
)

// Link is a label that holds no pointer, and has padding.
type Link struct {
	Role Role
	Slot int64
}

// Role is the kind of a Link.
type Role int8

// The roles.
const (
	Owns Role = iota
	Uses
	Watches
)

// The functions below depend on their arguments alone, and give values of
// bounded size. Few fields have many values, so that tests often hold.

// Kind gives the item's shape.
func (a Item) Kind() Shape { return a.Shape }

// Positive reports whether the size is.
func (a Item) Positive() bool { return a.Size > 0 }

// Lower takes one from the size.
func (a Item) Lower() Item { return Item{a.Shape, a.Size - 1, a.Name} }

// DividesSix panics unless the size is positive.
func (a Item) DividesSix() bool { return 6%max(a.Size, 0) == 0 }

// Kind gives the link's role.
func (l Link) Kind() Role { return l.Role }

// Positive reports whether the slot is.
func (l Link) Positive() bool { return l.Slot > 0 }

// Lower takes one from the slot.
func (l Link) Lower() Link { return Link{l.Role, l.Slot - 1} }

// DividesSix panics unless the slot is positive.
func (l Link) DividesSix() bool { return 6%max(l.Slot, 0) == 0 }

// Pointed reports whether the shape has corners.
func Pointed(s Shape) bool { return s != Circle }

// Smaller compares sizes.
func Smaller(a, b Item) bool { return a.Size < b.Size }

// Alike compares shapes.
func Alike(a, b Item) bool { return a.Shape == b.Shape }

// SizeOf gives the size.
func SizeOf(a Item) int64 { return a.Size }

// NameOf gives the name.
func NameOf(a Item) string { return a.Name }

// NewItem makes an item, which may be the zero one.
func NewItem(size int64, name string) Item { return Item{Size: size, Name: Clip(name)} }

// Reshape gives the item the shape after s.
func Reshape(a Item, s Shape) Item { return Item{(s + 1) % (Star + 1), a.Size, a.Name} }

// Merge has a field from each, and the sum of their sizes.
func Merge(a, b Item) Item { return Item{a.Shape, a.Size + b.Size, b.Name} }

// Passive reports whether the role changes nothing.
func Passive(r Role) bool { return r != Owns }

// Before compares slots.
func Before(a, b Link) bool { return a.Slot < b.Slot }

// SlotOf gives the slot.
func SlotOf(l Link) int64 { return l.Slot }

// NewLink makes a link, which may be the zero one.
func NewLink(slot int64) Link { return Link{Slot: slot} }

// Recast gives the link the role after r.
func Recast(l Link, r Role) Link { return Link{(r + 1) % (Watches + 1), l.Slot} }

// Fits reports whether the item has the link's slot.
func Fits(l Link, a Item) bool { return l.Slot <= a.Size }

// Even reports whether n is.
func Even(n int64) bool { return n%2 == 0 }

// Least gives the smaller.
func Least(a, b int64) int64 { return min(a, b) }

// Clip keeps the first two characters.
func Clip(s string) string {
	chars := []rune(s)
	return string(chars[:min(len(chars), 2)])
}

// Longer compares lengths.
func Longer(a, b gp.List) bool { return a.Len() > b.Len() }

// Short reports whether the list has at most one item.
func Short(l gp.List) bool { return l.Len() < 2 }

// Count gives the length.
func Count(l gp.List) int64 { return int64(l.Len()) }

// Ends gives the last item and the first, or nothing.
func Ends(l gp.List) gp.List {
	if l.Len() == 0 {
		return l
	}
	return gp.ListOf(l.At(l.Len()-1), l.At(0))
}

// Word is a label that is a string, and its own kind.
type Word string

// Next raises the shape, up to the last.
func (a Item) Next() Item { return Item{min(a.Shape+1, Star), a.Size, a.Name} }

// Next raises the role, up to the last.
func (r Role) Next() Role { return min(r+1, Watches) }

// Next raises the role, up to the last.
func (l Link) Next() Link { return Link{l.Role.Next(), l.Slot} }

// Next gives the word after w among "", "a" and "b".
func (w Word) Next() Word {
	if w == "" {
		return "a"
	}
	return "b"
}

// Positive reports whether the word has a character.
func (w Word) Positive() bool { return w != "" }

// DividesSix panics on the empty word.
func (w Word) DividesSix() bool { return 6%len(w) == 0 }

// Sixth is a key that panics on the empty word.
func (w Word) Sixth() int64 { return int64(6 / len(w)) }

// Sixth is a key that panics unless the size is positive.
func (a Item) Sixth() int64 { return 6 / max(a.Size, 0) }

// Sixth is a key that panics unless the slot is positive.
func (l Link) Sixth() int64 { return 6 / max(l.Slot, 0) }

// OfLaterKind panics on a circle.
func (a Item) OfLaterKind() bool { return 2/int64(a.Shape) > a.Size }

// OfLaterKind panics on the first role.
func (l Link) OfLaterKind() bool { return 2/int64(l.Role) > l.Slot }

// NewWord makes a word, which may be empty.
func NewWord(s string) Word { return Word(Clip(s)) }

// Rounds makes a count for Repeat, which may be negative.
func Rounds(n int64) int { return int(n % 4) }

// The functions of pointers take nil, unless they say otherwise.

// ItemAt makes an item.
func ItemAt(size int64) *Item { return pointerTo(Item{Size: size}) }

// ItemNext is [Item.Next].
func ItemNext(a *Item) *Item { return pointerTo(orZero(a).Next()) }

// ItemPositive is [Item.Positive].
func ItemPositive(a *Item) bool { return orZero(a).Positive() }

// ItemLower is [Item.Lower].
func ItemLower(a *Item) *Item { return pointerTo(orZero(a).Lower()) }

// ItemSize is [SizeOf].
func ItemSize(a *Item) int64 { return orZero(a).Size }

// ItemDividesSix is [Item.DividesSix], and panics on nil.
func ItemDividesSix(a *Item) bool { return a.DividesSix() }

// ItemSixth is [Item.Sixth], and panics on nil.
func ItemSixth(a *Item) int64 { return a.Sixth() }

// ItemOfLaterKind is [Item.OfLaterKind], and panics on nil.
func ItemOfLaterKind(a *Item) bool { return a.OfLaterKind() }

// LinkAt makes a link.
func LinkAt(slot int64) *Link { return pointerTo(Link{Slot: slot}) }

// LinkNext is [Link.Next].
func LinkNext(l *Link) *Link { return pointerTo(orZero(l).Next()) }

// LinkPositive is [Link.Positive].
func LinkPositive(l *Link) bool { return orZero(l).Positive() }

// LinkSlot is [SlotOf].
func LinkSlot(l *Link) int64 { return orZero(l).Slot }

// LinkOfLaterKind is [Link.OfLaterKind], and panics on nil.
func LinkOfLaterKind(l *Link) bool { return l.OfLaterKind() }

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}
