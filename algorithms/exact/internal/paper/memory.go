package paper

import "learnshop/algorithms/exact/internal/sweep"

const (
	labelBytes = 48 // without its set and numbers

	// No layer grows beyond this part of the store. That limits the tables which
	// serve one layer to tableBytes for each label of the store: two hash tables
	// of up to 16 bytes a label and the ranks of 8, and as much again outgrown.
	layersInStore = 8
	tableBytes    = 2 * (16 + 16 + 8) / layersInStore
)

// shareMemory divides a limit between labels and prices. An eighth is left for
// the allocator's overhead and for all that grows only with the number of jobs.
func (s *solver) shareMemory(bytes int) {
	n, eighth, stride := s.inst.Len(), bytes/8, 0
	if s.method == byPositions {
		stride = len(spans{}.straight)
	}
	labels := 6 * eighth / (labelBytes + 8*(sweep.WordsFor(n)+stride) + tableBytes)
	s.store, s.priceRoom = sweep.NewStore[times](n, stride, labels, layersInStore), eighth
}
