package paper

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

const (
	// mostPathJobs limits the jobs. Beyond it, choosing the arc prices takes many seconds.
	mostPathJobs = 300
	// mostGraphArcs limits jobs² × the loads at a position, so that a pass over every load takes a tenth of a second at most.
	mostGraphArcs = 1 << 26
	// A graph has up to fewLoads at a position, or manyLoads if its gains cannot be rounded.
	fewLoads, manyLoads = 1 << 12, 1 << 16
)

// graph holds one machine's part of any sequence, as a path through positions and
// loads. A load is experience in whole units, rounded up where gains are not whole.
type graph struct {
	steps     []int       // each job's load
	low, high []int       // by border: the least and the most load of that many jobs
	base      [][]float64 // by position, then job
	factors   [][]float64 // by position, then load from low: at most the factor on base
}

// graphScale returns the units of load in one of experience, or false if the machine can have no graph.
func graphScale(c *shop.Curve) (scale float64, ok bool) {
	order := c.Shortest()
	n, width, whole := len(order), 0.0, c.Total() < 1<<30
	for i, job := range order {
		whole = whole && c.Gain(job) == math.Trunc(c.Gain(job))
		if i < n/2 {
			width += c.Gain(order[n-1-i]) - c.Gain(job)
		}
	}
	switch room := float64(mostGraphArcs / n / n); {
	case !c.Reads().Any(learning.Sum):
		return 0, true
	case c.Reads().Any(learning.Time|learning.Index) || !c.SumsExactly():
		return 0, false
	case whole && width <= min(room, fewLoads):
		return 1, true
	case fallsWithSum(c):
		// A power of two scales without rounding. The total counts where all gains are alike.
		_, exponent := math.Frexp(min(room, fewLoads) / max(width, c.Total()/64, 1e-200))
		return math.Ldexp(1, exponent-1), true
	default:
		return 1, whole && width <= min(room, manyLoads)
	}
}

// fallsWithSum reports whether more experience is known never to raise the factor.
func fallsWithSum(c *shop.Curve) bool {
	load := c.Load()
	written, ok := load.Model.(expression.Written)
	if !ok || !c.ComputesFactors() || c.Has(learning.NonIncreasing) {
		return c.Has(learning.NonIncreasing)
	}
	low := expression.Step{Position: 1, Jobs: len(load.Times)}
	for _, time := range load.Times {
		low.Total += load.Model.Traits().Experience(time)
	}
	high := low
	high.Position, high.Sum = low.Jobs, reach.MostExperience(c)
	return written.Formulas().Factor.Shape(expression.Sum, &low, &high).Is(expression.Falling)
}

// newGraph lays out the loads.
func newGraph(c *shop.Curve, scale float64) graph {
	n := len(c.Shortest())
	t := graph{steps: make([]int, n), low: make([]int, n+1), high: make([]int, n+1)}
	for job := range t.steps {
		t.steps[job] = int(math.Ceil(c.Gain(job) * scale))
	}
	sorted := slices.Sorted(slices.Values(t.steps))
	for i := range n {
		t.low[i+1], t.high[i+1] = t.low[i]+sorted[i], t.high[i]+sorted[n-1-i]
	}
	return t
}

// loads returns how many there are at a border.
func (t *graph) loads(border int) int { return t.high[border] - t.low[border] + 1 }

// tabulate fills in the times. A load that no order reaches may have no usable factor, which is an error.
func (t *graph) tabulate(c *shop.Curve, scale float64, b *sweep.Budget) (err error) {
	defer shop.RecoverFactorError(&err)
	n, most := len(t.steps), reach.MostExperience(c)
	longest := c.Shortest()[n-1]
	for position := 0; position < n && b.Spend(stepsPerFactor*(n+t.loads(position))); position++ {
		base, factors := make([]float64, n), slices.Repeat([]float64{1}, t.loads(position))
		for job := range base {
			base[job] = c.Time(job)
			if scale == 0 {
				base[job] = c.Actual(job, position, float64(position))
			}
		}
		for i := 0; i < len(factors) && scale > 0 && c.Time(longest) > 0; i++ {
			factors[i] = c.Factor(longest, position, min(float64(t.low[position]+i)/scale, most))
		}
		t.base, t.factors = append(t.base, base), append(t.factors, factors)
	}
	return nil
}

// time is at most what a job takes at a position and load.
func (t *graph) time(position, load, job int) float64 {
	return float64(t.base[position][job] * t.factors[position][load-t.low[position]])
}
