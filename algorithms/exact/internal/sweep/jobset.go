package sweep

import (
	"iter"
	"math/bits"
)

// JobSet has one bit for each job.
type JobSet []uint64

// WordsFor returns the length of a JobSet.
func WordsFor(jobs int) int { return (jobs + 63) / 64 }

// NewJobSet returns an empty set.
func NewJobSet(jobs int) JobSet { return make(JobSet, WordsFor(jobs)) }

// AllJobs returns the set of so many.
func AllJobs(jobs int) JobSet {
	all := NewJobSet(jobs)
	all.Complement(all, jobs)
	return all
}

// Sum adds up the values of the jobs in the set.
func (s JobSet) Sum(values []float64) (sum float64) {
	for job := range s.All() {
		sum += values[job]
	}
	return sum
}

// Assign is copy without a call, which would cost more than a word or two do.
func (s JobSet) Assign(other JobSet) {
	for i, word := range other { //nolint:staticcheck // see above
		s[i] = word
	}
}

// Equals reports whether the sets have the same jobs.
func (s JobSet) Equals(other JobSet) bool {
	for i, word := range other {
		if s[i] != word {
			return false
		}
	}
	return true
}

// Has reports whether the job is in the set.
func (s JobSet) Has(job int) bool { return s[job>>6]>>(job&63)&1 != 0 }

// Toggle adds a job, or removes it.
func (s JobSet) Toggle(job int) { s[job>>6] ^= 1 << (job & 63) }

// Complement makes s the jobs that are not in other.
func (s JobSet) Complement(other JobSet, jobs int) {
	for i, word := range other {
		s[i] = ^word
	}
	s[len(s)-1] &= ^uint64(0) >> (64*len(s) - jobs)
}

// All yields the jobs in order. The loop may toggle a job if it toggles it back.
func (s JobSet) All() iter.Seq[int] {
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

// Keep copies the jobs of an order that are in the set. It has no branch, which would be taken at random.
func (s JobSet) Keep(into, order []int) []int {
	into, kept := into[:len(order)], 0
	for _, job := range order {
		into[kept] = job
		kept += int(s[job>>6] >> (job & 63) & 1)
	}
	return into[:kept]
}

// Hash spreads sets over all 64 bits.
func (s JobSet) Hash() (h uint64) {
	for _, word := range s {
		h = Mix(h, word)
	}
	return h
}

// Mix takes one more word into a hash.
func Mix(hash, word uint64) uint64 {
	high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
	return high ^ low
}
