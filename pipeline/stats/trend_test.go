package stats

import (
	"math"
	"testing"
)

// The values are R's: lm, and the sandwich estimate from its model matrix and residuals.
func TestSlopeAgreesWithR(t *testing.T) {
	x, y := []float64{1, 2, 4, 1, 2, 4, 1, 2, 4, 1, 2, 4}, []float64{3, 5, 6, 1, 1, 4, 7, 9, 15, 2, 2, 1}
	for want, clusters := range map[Interval][]int{
		{1.08928571429, -1.01265952603, 3.19123095460}: {0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3},
		{1.08928571429, -1.30629836949, 3.48486979806}: {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
	} {
		got := Slope(x, y, clusters)
		if miss := math.Abs(got.Estimate-want.Estimate) + math.Abs(got.Low-want.Low) + math.Abs(got.High-want.High); !(miss < 1e-9) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if got := Slope([]float64{0.1, 0.1, 0.1}, y[:3], []int{0, 1, 2}); !math.IsNaN(got.Estimate) {
		t.Errorf("without a second x the slope is %v", got)
	}
	if got := Slope(x[:3], y[:3], []int{0, 0, 0}); !math.IsNaN(got.Low) {
		t.Errorf("one cluster gives the interval %v", got)
	}
}

// BlocksNeeded is exactly where a clean sweep starts to count.
func TestBlocksNeeded(t *testing.T) {
	for groups := 2; groups <= 6; groups++ {
		for blocks := 3; blocks <= 11; blocks++ {
			var sample Sample
			for i := range groups * blocks {
				group, block := i%groups, i/groups
				sample.Values = append(sample.Values, float64(group*(block+1)))
				sample.Groups = append(sample.Groups, string(rune('a'+group)))
				sample.Blocks = append(sample.Blocks, string(rune('a'+block)))
			}
			a := analyse(t, sample)
			if enough := blocks >= a.BlocksNeeded; a.Wilcoxon[0].Differ != enough || (a.Notes == nil) != enough {
				t.Errorf("%d groups on %d of %d blocks: %+v, notes %q", groups, blocks, a.BlocksNeeded, a.Wilcoxon[0], a.Notes)
			}
		}
	}
}
