package localsearch

import (
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// scans are the cubic screen with and without vector instructions.
var scans = map[string]func(*row, []block, int, int) int{"cubic": scan, "portable": scanPortable}

func screened(inst *shop.Instance, sequence []int) (*tuned, *cubicScreen) {
	t := newTuned(inst, nil, new(int64))
	t.screen = newCubicScreen(inst)
	t.load(sequence)
	return t, t.screen
}

// Aimed at a swap's own makespan, a screen must let it through.
func TestScreensAreLowerBounds(t *testing.T) {
	eachCase(t, 600, 22, func(c shoptest.Case, inst *shop.Instance, sequence []int, rng *portable.Rand) {
		if !fitsCubicScreen(inst) {
			return
		}
		if rng.IntN(2) == 0 {
			For(problem.FromShop(inst), Tuned).Reinsertions(t.Context(), sequence, rng) // makes many paths nearly critical
		}
		for name, scan := range scans {
			swaps, s := screened(inst, sequence)
			for i := range sequence {
				swaps.seek(i)
				for j := i + 1; j < len(sequence); j++ {
					s.aim(&swaps.head, swap{i, j}.makespan(inst, sequence)+2*swaps.slack)
					if scan(&s.row, s.blocks, j, len(sequence)) != j {
						t.Fatalf("the %s screen overrates swap %d, %d of %v: %v", name, i, j, sequence, c)
					}
				}
			}
		}
	})
}

// A screen that let everything through would pass every other test.
func TestScreensRuleOutMostSwapsOfALocalOptimum(t *testing.T) {
	rng := portable.NewRand(2)
	passed, total := map[string]int{}, 0
	for range 12 {
		inst := shoptest.Paper(rng, 40, -0.1).Instance()
		sequence := inst.Listed()
		makespan := For(problem.FromShop(inst), Tuned).FirstSwaps(t.Context(), sequence)
		total += 40 * 39 / 2
		for name, scan := range scans {
			swaps, s := screened(inst, sequence)
			for i := range 39 {
				swaps.seek(i)
				s.aim(&swaps.head, shop.Target(makespan))
				for j := i + 1; j < 40; j++ {
					if scan(&s.row, s.blocks, j, j+1) == j {
						passed[name]++
					}
				}
			}
		}
	}
	if passed["cubic"] > total/50 || passed["cubic"] != passed["portable"] {
		t.Errorf("of %d swaps, the screens passed %v", total, passed)
	}
}

func requireTunedEqualsPlain(t *testing.T, c shoptest.Case, inst *shop.Instance, start []int) {
	t.Helper()
	for name, search := range swapSearches {
		got, want := slices.Clone(start), slices.Clone(start)
		search(For(problem.FromShop(inst), Tuned), t.Context(), got)
		search(For(problem.FromShop(inst), Plain), t.Context(), want)
		if !slices.Equal(got, want) {
			t.Fatalf("%s from %v: tuned gives %v, plain %v: %v", name, start, got, want, c)
		}
	}
}

func TestTunedEqualsPlainOnLongerSequences(t *testing.T) {
	eachCase(t, 80, 30, func(c shoptest.Case, inst *shop.Instance, start []int, _ *portable.Rand) {
		requireTunedEqualsPlain(t, c, inst, start)
	})
}

// Learning this weak puts the gains of swaps right at the tolerance, where an
// estimate and a full evaluation can fall on different sides.
func TestTunedEqualsPlainAtTheTolerance(t *testing.T) {
	rng := portable.NewRand(3)
	for range 150 {
		c := shoptest.Paper(rng, 30, -math.Pow(10, -7-4*rng.Float64()))
		inst := c.Instance()
		requireTunedEqualsPlain(t, c, inst, inst.Listed())
	}
}
