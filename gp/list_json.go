package gp

import (
	"encoding/json"
	"fmt"
	"strconv"
)

// MarshalJSON writes the atom as a number or a string.
func (a Atom) MarshalJSON() ([]byte, error) {
	if s, ok := a.Text(); ok {
		return json.Marshal(s)
	}
	return []byte(a.String()), nil
}

// UnmarshalJSON reads a string, or an integer that fits 64 bits.
func (a *Atom) UnmarshalJSON(data []byte) error {
	if n, err := strconv.ParseInt(string(data), 10, 64); err == nil {
		*a = IntAtom(n)
		return nil
	}
	var s *string
	if err := json.Unmarshal(data, &s); err != nil || s == nil {
		return fmt.Errorf("gp: %.40s is neither a 64-bit integer nor a string", data)
	}
	*a = TextAtom(*s)
	return nil
}

// MarshalJSON writes the list as an array of atoms.
func (l List) MarshalJSON() ([]byte, error) {
	atoms := make([]Atom, l.Len())
	for i, a := range l.All() {
		atoms[i] = a
	}
	return json.Marshal(atoms)
}

// UnmarshalJSON reads an array of atoms. Null is the empty list.
func (l *List) UnmarshalJSON(data []byte) error {
	var atoms []Atom
	if err := json.Unmarshal(data, &atoms); err != nil {
		return err
	}
	*l = ListOf(atoms...)
	return nil
}
