package portable

import (
	"hash/fnv"
	"math"
	"strconv"
	"testing"
)

func TestAgreesWithPackageMath(t *testing.T) {
	rng := NewRand(1)
	check := func(name string, x, got, want, tolerance float64) {
		if math.Abs(got-want) > tolerance*math.Abs(want) {
			t.Fatalf("%s(%v) = %v, want %v", name, x, got, want)
		}
	}
	for range 100_000 {
		x := (rng.Float64() - 0.5) * math.Pow(10, 6*rng.Float64()-3)
		check("Exp", x, Exp(x), math.Exp(x), 6e-16)
		y := math.Exp(x)
		check("Log", y, Log(y), math.Log(y), 6e-16)
		base, index := 1+7000*rng.Float64(), -rng.Float64()
		check("Pow", base, Pow(base, index), math.Pow(base, index), 4e-15)
	}
	check("Log", 0x1p-1070, Log(0x1p-1070), -1070*math.Ln2, 6e-16)
	check("Exp", 709, Exp(709), 8.218407461554972e307, 6e-16)
}

func TestSpecialValues(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for i, c := range [][2]float64{
		{Exp(0), 1}, {Exp(-inf), 0}, {Exp(inf), inf}, {Exp(nan), nan}, {Exp(709.9), inf},
		{Log(1), 0}, {Log(0), -inf}, {Log(-1), nan}, {Log(inf), inf}, {Log(nan), nan},
		{Pow(0, 0), 1}, {Pow(0, 1.5), 0}, {Pow(0, -0.1), inf}, {Pow(-3, 2), 9}, {Pow(-1, 3), -1}, {Pow(-1, 4), 1}, {Pow(-2, 0.5), nan},
	} {
		if got, want := c[0], c[1]; got != want && (!math.IsNaN(got) || !math.IsNaN(want)) {
			t.Errorf("case %d is %v, want %v", i, got, want)
		}
	}
}

func TestDrawsHaveTheirDistributions(t *testing.T) {
	const draws = 60_000
	rng := NewRand(2)
	orders, withinOne, squares := map[[3]int]int{}, 0, 0.0
	for range draws {
		order := [3]int{0, 1, 2}
		rng.Shuffle(order[:])
		orders[order]++
		z := rng.Normal()
		squares += z * z
		if z > -1 && z < 1 {
			withinOne++
		}
	}
	for order, count := range orders {
		if math.Abs(float64(count)-draws/6) > 400 {
			t.Errorf("order %v came %d times in %d", order, count, draws)
		}
	}
	if share := float64(withinOne) / draws; math.Abs(share-0.6827) > 0.008 || math.Abs(squares/draws-1) > 0.025 {
		t.Errorf("normal draws: %v within one deviation, variance %v", share, squares/draws)
	}
}

// Stored seeds must give the same draws on every processor and in every release.
func TestBitsNeverChange(t *testing.T) {
	rng, digest := NewRand(2018), fnv.New64a()
	for range 10_000 {
		x := rng.Normal()
		for _, value := range []float64{x, Exp(x), Pow(float64(1+rng.IntN(7000)), -rng.Float64())} {
			digest.Write(strconv.AppendFloat(nil, value, 'x', -1, 64))
		}
	}
	if got := digest.Sum64(); got != 0x5b96a52b3ff2d616 {
		t.Errorf("the digest is %#x", got)
	}
}
