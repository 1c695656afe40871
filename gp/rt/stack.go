package rt

// stack is a log that grows by blocks, so that a long one is never copied.
type stack[T any] struct {
	top    []T   // the block being filled
	blocks [][]T // all of them, in order; those past top are spare
	below  int   // blocks under top, which are full
}

const blockSize = 256

func (s *stack[T]) len() int { return s.below*blockSize + len(s.top) }

func (s *stack[T]) at(i int) *T { return &s.blocks[i/blockSize][i%blockSize] }

func (s *stack[T]) push(entry T) {
	if len(s.top) == cap(s.top) {
		if s.top != nil {
			s.below++
		}
		if s.below == len(s.blocks) {
			s.blocks = append(s.blocks, make([]T, blockSize))
		}
		s.top = s.blocks[s.below][:0]
	}
	s.top = append(s.top, entry)
}

// pop leaves nothing behind for the garbage collector to keep.
func (s *stack[T]) pop() T {
	if len(s.top) == 0 {
		s.below--
		s.top = s.blocks[s.below]
	}
	var zero T
	last := len(s.top) - 1
	entry := s.top[last]
	s.top[last], s.top = zero, s.top[:last]
	return entry
}

// empty drops every entry, and every block but the first.
func (s *stack[T]) empty() {
	if len(s.blocks) > 1 {
		s.top, s.below = s.blocks[0], 0
		s.blocks = [][]T{s.top}
	}
	clear(s.top)
	s.top = s.top[:0]
}
