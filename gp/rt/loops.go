package rt

// LoopWork counts the steps that a run took in one loop, and those of them that
// were in a round that failed. Only the command's executables count them.
type LoopWork struct{ Steps, Undone int64 }

// LoopEnds counts the steps since the loop at site began.
func (t *Topology) LoopEnds(site int, began int64) {
	if loops := t.settings.Loops; site < len(loops) {
		loops[site].Steps += t.Steps() - began
	}
}

// RoundFails counts the steps since a round of the loop at site began.
func (t *Topology) RoundFails(site int, began int64) {
	if loops := t.settings.Loops; site < len(loops) {
		loops[site].Undone += t.Steps() - began
	}
}
