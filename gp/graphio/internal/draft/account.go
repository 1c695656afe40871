package draft

// An Account says how a file was read, for a user who asks.
type Account struct {
	// Of a table only.
	Separator  string
	HeaderLine int
	Columns    []ColumnUse

	Skipped []Skipped
	// The attributes that labels were made of.
	NodeLabel, EdgeLabel []string
}

// A ColumnUse says what became of a table's column.
type ColumnUse struct{ Heading, Use string }

// Skipped is a run of lines that added nothing to the graph.
type Skipped struct {
	First, Last int
	Reason      string
}

// Skip notes a line that adds nothing to the graph, and what it is taken for.
func (d *Draft) Skip(line int, reason string) {
	a := d.Account
	if a == nil {
		return
	}
	if last := len(a.Skipped) - 1; last >= 0 && a.Skipped[last].Last == line-1 && a.Skipped[last].Reason == reason {
		a.Skipped[last].Last = line
		return
	}
	a.Skipped = append(a.Skipped, Skipped{line, line, reason})
}

// Undirected notes a line that says some edge has no direction.
func (d *Draft) Undirected(line int) {
	if d.UndirectedAt == 0 {
		d.UndirectedAt = line
	}
}

// sources names what labels are made of, in order.
func (l *labeller) sources() []string {
	var names []string
	if l.exact != nil && l.chosen == nil {
		names = append(names, ExactLabel)
	}
	for _, part := range l.parts {
		if part == nil {
			names = append(names, ID)
		} else {
			names = append(names, part.name)
		}
	}
	if l.chosen == nil && l.name != nil {
		names = append(names, ID)
	}
	return names
}
