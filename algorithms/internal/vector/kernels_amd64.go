//go:build !purego

package vector

import (
	"math"
	"unsafe"

	"golang.org/x/sys/cpu"
)

//go:generate go run -C ../../../tools ./kernels -package vector -out ../algorithms/internal/vector/kernels_amd64.s

var hasAVX2 = cpu.X86.HasAVX2

type copies [Width]float64

// constants are those of package portable, and what takes a number's exponent apart.
type constants struct {
	one, half, log2E, ln2High, ln2Low copies
	whole, biased, rootOffset         copies
	usableRange, expRange, logRange   [2]copies // outside them the kernels give up
	expEven, expOdd, logEven, logOdd  [6]copies
}

func repeat(x float64) copies { return copies{x, x, x, x} }

func reciprocals(of ...float64) (series [6]copies) {
	for i, x := range of {
		series[i] = repeat(1 / x)
	}
	return series
}

const ln2High = 0x1.62e42feep-1

var table = constants{
	one: repeat(1), half: repeat(0.5), log2E: repeat(math.Log2E), ln2High: repeat(ln2High), ln2Low: repeat(math.Ln2 - ln2High),
	whole: repeat(0x1p52), biased: repeat(0x1p52 + 1023),
	rootOffset:  repeat(math.Float64frombits(math.Float64bits(1) - math.Float64bits(math.Sqrt2/2))),
	usableRange: [2]copies{repeat(0), repeat(1e100)},
	expRange:    [2]copies{repeat(-690), repeat(690)},
	logRange:    [2]copies{repeat(0x1p-1000), repeat(0x1p1000)},
	expEven:     reciprocals(2, 24, 720, 40320, 3628800, 479001600),
	expOdd:      reciprocals(6, 120, 5040, 362880, 39916800, 6227020800),
	logEven:     reciprocals(3, 7, 11, 15, 19, 23),
	logOdd:      reciprocals(5, 9, 13, 17, 21, 25),
}

//go:noescape
func runAVX2(program *Instruction, length, size, registers int, c *constants) (left int)

// kernel runs instructions up to the first that it must leave to Go.
func (p Program) kernel(n int) (rest Program) {
	if !hasAVX2 || len(p) == 0 || n == 0 {
		return p
	}
	_ = p[0].Out[n-1] // all columns have one size
	return p[len(p)-runAVX2(&p[0], len(p), int(unsafe.Sizeof(p[0])), n/Width, &table):]
}
