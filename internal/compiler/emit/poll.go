package emit

// pollIf lets a matcher stop the run, before work that may be slow.
func (m *machine) pollIf(slow bool) []stmt {
	if !slow {
		return nil
	}
	return block(do(m.scratch("Poll")))
}

// pollIf leaves it to the matchers to stop the run, as a fused loop has part of
// the graph in its variables.
func (f fusing) pollIf(slow bool) []stmt {
	if !slow {
		return nil
	}
	return block(when(f.call("Cancelled"), f.giveUp()))
}

// slowAttempt reports whether a candidate of the rule in hand may take long. An
// edge test polls by itself, but not in a fused loop.
func (f fusing) slowAttempt() bool { return f.rule.SlowTests() || len(f.rule.Reads.EdgeTests) > 0 }
