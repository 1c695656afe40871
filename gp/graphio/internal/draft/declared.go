package draft

import (
	"slices"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// Mention is [Draft.Node] for a format that declares its nodes, though perhaps
// after their edges.
func (d *Draft) Mention(name string, line int) (Node, error) {
	n, err := d.Node(name, line)
	if int(n) == len(d.undeclared) {
		d.undeclared = append(d.undeclared, line)
	}
	return n, err
}

// MentionEdge adds an edge between nodes that the file must declare.
func (d *Draft) MentionEdge(from, to string, line int) (int, error) {
	source, err := d.Mention(from, line)
	if err != nil {
		return 0, err
	}
	target, err := d.Mention(to, line)
	if err != nil {
		return 0, err
	}
	return d.Edge(source, target, line)
}

// Declare returns the node with a name, unless it was declared before.
func (d *Draft) Declare(name string, line int) (Node, error) {
	n, err := d.Mention(name, line)
	if err == nil && d.undeclared[n] == 0 {
		err = fault.At(line, "node %s is declared twice", quote(name))
	}
	d.undeclared[n] = 0
	return n, err
}

// CheckDeclared refuses a node that was only mentioned.
func (d *Draft) CheckDeclared() error {
	if n := slices.IndexFunc(d.undeclared, func(line int) bool { return line > 0 }); n >= 0 {
		return fault.At(d.undeclared[n], "an edge names node %s, which is not declared", quote(d.names[n]))
	}
	return nil
}
