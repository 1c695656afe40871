package rt

import (
	"math/rand/v2"
	"testing"
)

func TestStackAgreesWithASlice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var s stack[int]
	var want []int
	for round := range 200 {
		for range rng.IntN(3 * blockSize) {
			want = append(want, rng.Int())
			s.push(want[len(want)-1])
		}
		// Every other round stops exactly at the end of a block.
		keep := rng.IntN(len(want) + 1)
		for keep -= round % 2 * (keep % blockSize); len(want) > keep; want = want[:len(want)-1] {
			if got := s.pop(); got != want[len(want)-1] {
				t.Fatalf("round %d: entry %d is wrong", round, len(want))
			}
		}
		if rng.IntN(5) == 0 {
			s.empty()
			want = nil
		}
		if s.len() != len(want) {
			t.Fatalf("round %d: %d entries, want %d", round, s.len(), len(want))
		}
	}
}
