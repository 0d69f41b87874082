package exact

import (
	"iter"
	"math/bits"
)

// jobSet has one bit for each job.
type jobSet []uint64

func wordsFor(jobs int) int { return (jobs + 63) / 64 }

func newJobSet(jobs int) jobSet { return make(jobSet, wordsFor(jobs)) }

// assign is copy without a call, which would cost more than a word or two do.
func (s jobSet) assign(other jobSet) {
	for i, word := range other { //nolint:staticcheck // see above
		s[i] = word
	}
}

func (s jobSet) equals(other jobSet) bool {
	for i, word := range other {
		if s[i] != word {
			return false
		}
	}
	return true
}

func (s jobSet) has(job int) bool { return s[job>>6]>>(job&63)&1 != 0 }

func (s jobSet) toggle(job int) { s[job>>6] ^= 1 << (job & 63) }

// complement makes s the jobs that are not in other.
func (s jobSet) complement(other jobSet, jobs int) {
	for i, word := range other {
		s[i] = ^word
	}
	s[len(s)-1] &= ^uint64(0) >> (64*len(s) - jobs)
}

// all yields the jobs in order. The loop may toggle a job if it toggles it back.
func (s jobSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (s jobSet) hash() (h uint64) {
	for _, word := range s {
		high, low := bits.Mul64(h^word, 0x9e3779b97f4a7c15)
		h = high ^ low
	}
	return h
}
