package portable

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Rand is a seeded random stream. It takes only raw bits from the standard
// library, so its draws do not change with the Go release either.
type Rand struct {
	source rand.PCG
}

// NewRand returns the stream of a seed.
func NewRand(seed uint64) *Rand {
	const goldenRatio = 0x9e3779b97f4a7c15 // spreads small seeds over the state
	r := new(Rand)
	r.source.Seed(seed, (seed+1)*goldenRatio)
	return r
}

// IntN returns a uniform integer in [0, n), by Lemire's multiply-and-reject. n must be positive.
func (r *Rand) IntN(n int) int {
	size := uint64(n)
	for {
		high, low := bits.Mul64(r.source.Uint64(), size)
		if low >= size || low >= -size%size {
			return int(high)
		}
	}
}

// Float64 returns a uniform number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(float64(r.source.Uint64()>>11) * 0x1p-53)
}

// Normal returns a standard normal number, by Marsaglia's polar method.
func (r *Rand) Normal() float64 {
	for {
		x, y := float64(2*r.Float64())-1, float64(2*r.Float64())-1
		if square := float64(x*x) + float64(y*y); square > 0 && square < 1 {
			return float64(x * math.Sqrt(-2*Log(square)/square))
		}
	}
}

// Shuffle puts items in a uniformly random order.
func (r *Rand) Shuffle(items []int) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.IntN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
