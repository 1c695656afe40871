// Package rail has the Train Benchmark's model of a railway, its six checks as
// queries, and its repairs as rules.
package rail

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

// Model is a railway.
type Model = gp.GraphOf[Element, Link]

// Element is a node of a model. Each kind uses only some of the fields.
type Element struct {
	ID              string   `graph:",id"`
	Kind            Kind     `graph:"labelV"`
	Signal          Signal   `graph:"signal,omitempty"`
	Position        Position `graph:"position,omitempty"`
	CurrentPosition Position `graph:"currentPosition,omitempty"`
	Length          int32    `graph:"length,omitempty"`
	Number          int32    `graph:"id,omitempty"`
	Active          *bool    `graph:"active"`
}

// Read reads a model from a file.
func Read(path string, options ...graphio.Option) (*Model, error) {
	return graphio.ReadFileOf[Element, Link](path, append(options, graphio.EdgeLabel("labelE"))...)
}

// Write writes a model to a file.
func Write(path string, g *Model) error {
	return graphio.WriteFileOf(path, g, graphio.EdgeLabel("labelE"))
}

// Kind is the type of an element.
type Kind uint8

// The kinds of element.
const (
	Region Kind = iota + 1
	Route
	Segment
	Semaphore
	Sensor
	Switch
	SwitchPosition
)

// Link is the type of an edge.
type Link uint8

// The kinds of link.
const (
	ConnectsTo Link = iota + 1
	Elements
	Entry
	Exit
	Follows
	MonitoredBy
	Requires
	Semaphores
	Sensors
	Target
)

// Signal is what a semaphore shows.
type Signal uint8

// The signals.
const (
	Failure Signal = iota + 1
	Stop
	Go
)

// Position is how a switch stands.
type Position uint8

// The positions.
const (
	Stuck Position = iota + 1
	Straight
	Diverging
)

// names has the names of a type's constants in a file, from 1. Zero has none.
type names[T ~uint8] []string

var (
	kinds     = names[Kind]{"", "Region", "Route", "Segment", "Semaphore", "Sensor", "Switch", "SwitchPosition"}
	links     = names[Link]{"", "connectsTo", "elements", "entry", "exit", "follows", "monitoredBy", "requires", "semaphores", "sensors", "target"}
	signals   = names[Signal]{"", "FAILURE", "STOP", "GO"}
	positions = names[Position]{"", "FAILURE", "STRAIGHT", "DIVERGING"}
)

func (n names[T]) parse(text []byte, into *T) error {
	i := slices.Index(n, string(text))
	if i < 1 {
		return fmt.Errorf("expected one of %s", strings.Join(n[1:], ", "))
	}
	*into = T(i)
	return nil
}

func (k Kind) String() string     { return kinds[k] }
func (l Link) String() string     { return links[l] }
func (s Signal) String() string   { return signals[s] }
func (p Position) String() string { return positions[p] }

// MarshalText gives the name that files use.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads that name.
func (k *Kind) UnmarshalText(text []byte) error { return kinds.parse(text, k) }

// MarshalText gives the name that files use.
func (l Link) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads that name.
func (l *Link) UnmarshalText(text []byte) error { return links.parse(text, l) }

// MarshalText gives the name that files use.
func (s Signal) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads that name.
func (s *Signal) UnmarshalText(text []byte) error { return signals.parse(text, s) }

// MarshalText gives the name that files use.
func (p Position) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads that name.
func (p *Position) UnmarshalText(text []byte) error { return positions.parse(text, p) }
