package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

const (
	roundoff = 0x1p-53 // the relative error of one operation
	// tableError is a few times the relative distance from a convex,
	// non-increasing table that package shop forgives.
	tableError = 1e-13
)

// loadCurve is a machine whose factor is a convex, non-increasing table by load:
// the normal time done so far, in whole units.
type loadCurve struct {
	*shop.Curve
	factors []float64
	steps   []int   // each job's load
	unit    float64 // the normal time of one unit
	// ideal is the time to reach each load if the machine learned after every
	// unit. What it takes beyond that, learning only between jobs, is its excess.
	ideal []float64
}

// hasLoads reports whether newLoadCurve suits a machine.
func hasLoads(c *shop.Curve) bool {
	factors, _ := c.Table()
	return factors != nil && c.GainsTime() && c.Has(learning.Regular)
}

func newLoadCurve(c *shop.Curve) loadCurve {
	factors, steps := c.Table()
	longest := c.Shortest()[len(steps)-1]
	l := loadCurve{Curve: c, factors: factors, steps: steps, unit: c.Time(longest) / c.Gain(longest)}
	l.ideal = make([]float64, int(c.Total())+1)
	for load := range l.total() {
		l.ideal[load+1] = l.ideal[load] + float64(l.unit*factors[load])
	}
	return l
}

func (l *loadCurve) total() int { return len(l.ideal) - 1 }

// normalTimeWithin inverts ideal, which it continues in a straight line at both ends.
func (l *loadCurve) normalTimeWithin(time float64) float64 {
	above, _ := slices.BinarySearch(l.ideal, time)
	load := max(above-1, 0)
	return float64(float64(load)*l.unit) + (time-l.ideal[load])/l.factors[load]
}

// mostExcess is the excess of longest-first, which no order exceeds.
func (l *loadCurve) mostExcess() float64 {
	time, load := 0.0, 0
	for _, job := range slices.Backward(l.Shortest()) {
		time += float64(l.Time(job) * l.factors[load])
		load += l.steps[job]
	}
	return max(time-l.ideal[load], 0)
}

// leastRest returns, for each load, the least time in which some of the jobs
// take the machine from there to its total. It is infinite where none do.
func (l *loadCurve) leastRest() []float64 {
	rest := slices.Repeat([]float64{infinity}, l.total()+1)
	rest[l.total()] = 0
	for _, job := range slices.Backward(l.Shortest()) {
		for load, step := 0, l.steps[job]; load+step < len(rest); load++ {
			rest[load] = sweep.Lesser(rest[load], float64(l.Time(job)*l.factors[load])+rest[load+step])
		}
	}
	return rest
}

// mostLoad returns, for each load of l, the most load that jobs within it put on another machine.
func (l *loadCurve) mostLoad(other *loadCurve) []int {
	most := make([]int, l.total()+1)
	for job, step := range l.steps {
		for load := l.total(); load >= step; load-- {
			most[load] = max(most[load], most[load-step]+other.steps[job])
		}
	}
	return most
}
