package store

import (
	"hash/maphash"
	"iter"
	"slices"
)

// index finds records by key. An entry is half of the key's hash above the
// record's number, so that sorting groups equal keys, oldest first.
type index[K comparable] []uint64

const numberBits = 32

var indexSeed = maphash.MakeSeed()

func (x *index[K]) add(key K, number int) {
	*x = append(*x, maphash.Comparable(indexSeed, key)<<numberBits|uint64(number))
}

// candidates yields the numbers of all records with that key, and rarely others.
func (x *index[K]) candidates(key K) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := maphash.Comparable(indexSeed, key) << numberBits
		start, _ := slices.BinarySearch(*x, first)
		for _, entry := range (*x)[start:] {
			if entry>>numberBits != first>>numberBits || !yield(int(entry-first)) {
				return
			}
		}
	}
}
