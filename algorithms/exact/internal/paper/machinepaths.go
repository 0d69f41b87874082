package paper

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// suitsPaths reports whether every machine can have a graph.
func suitsPaths(inst *shop.Instance) bool {
	return inst.Len() <= mostPathJobs && !slices.ContainsFunc(shop.Machines[:], func(m shop.Machine) bool {
		_, ok := graphScale(inst.Curve(m))
		return !ok
	})
}

// machinePaths bounds a weighted mean of the routes where times depend on experience. Each
// machine takes its own shortest path, and arc prices draw them to the same jobs.
type machinePaths struct {
	machines  [3]graph
	weights   weights
	job       []float64      // the price of each
	arcPrices [3][][]float64 // by machine, position and job. A job's three and its price add up to 0.
	paths     [3]paths
	margin    float64 // more than rounding can add to a bound
}

// pathsFor returns the paths, or nil if there can be none.
func (s *solver) pathsFor() *machinePaths {
	if s.paths != nil {
		return s.paths
	}
	t := s.newMachinePaths()
	if t == nil {
		return nil
	}
	order, value := t.balanceRoutes(s.Best, &s.Budget)
	s.offer(order)
	t.chooseArcPrices(order, value, &s.Budget)
	if t.certify(s.Cutoff, &s.Budget) {
		s.paths = t
	}
	return s.paths
}

// newMachinePaths returns paths without weights or arc prices, or nil.
func (s *solver) newMachinePaths() *machinePaths {
	n := s.inst.Len()
	t := &machinePaths{weights: make(weights, n+1), job: make([]float64, n)}
	const perLoad, perOption = 24, 64
	for _, m := range shop.Machines {
		curve := s.inst.Curve(m)
		scale, _ := graphScale(curve)
		t.machines[m], t.arcPrices[m] = newGraph(curve, scale), sweep.Matrix(n, n)
		for position := range n {
			s.priceRoom -= perLoad*t.machines[m].loads(position) + perOption*n
		}
		if s.priceRoom < 0 || t.machines[m].tabulate(curve, scale, &s.Budget) != nil || s.Exhausted() {
			return nil
		}
	}
	return t
}

// weightOn returns how much of the mean passes a machine's operation in each position.
func (t *machinePaths) weightOn(m int) func(position int) float64 {
	return func(position int) float64 { return t.weights.at(position)[m] }
}

// certify makes the bounds valid for sequences below the cutoff, whatever the
// prices and the component machines' arc prices are. It returns false if they are useless.
func (t *machinePaths) certify(cutoff float64, b *sweep.Budget) bool {
	size := float64(cutoff * t.weights[len(t.job)][shop.Assembly]) // times 1, unless the weights are NaN
	for position, last := range t.arcPrices[shop.Assembly] {
		largest := 0.0
		for job := range last {
			first, second := t.arcPrices[shop.M1][position][job], t.arcPrices[shop.M2][position][job]
			last[job] = -t.job[job] - first - second
			largest = max(largest, math.Abs(t.job[job])+math.Abs(first)+math.Abs(second))
		}
		size += 2 * largest
	}
	for m := range t.paths {
		t.paths[m] = newPaths(&t.machines[m], 1)
		if !t.paths[m].solve(t.weightOn(m), t.arcPrices[m], b) {
			return false
		}
	}
	// A factor that falls in exact arithmetic may rise by its own rounding.
	const operationsPerJob, factorError = 8, 1e-11
	t.margin = float64(float64(roundoff*operationsPerJob*float64(len(t.job)+4))*size) + float64(factorError*cutoff)
	return t.margin < cutoff // and so not NaN
}

// standing returns the loads after all but the open jobs, and the sum of the open jobs' prices.
func (t *machinePaths) standing(open sweep.JobSet) (loads [3]int, openValue float64) {
	m1, m2, assembly, n := &t.machines[0], &t.machines[1], &t.machines[2], len(t.job)
	load1, load2, load3 := m1.low[n], m2.low[n], assembly.low[n]
	for job := range open.All() {
		load1, load2, load3 = load1-m1.steps[job], load2-m2.steps[job], load3-assembly.steps[job]
		openValue += t.job[job]
	}
	return [3]int{load1, load2, load3}, openValue
}

// leastTimes bounds the times of the next job.
func (t *machinePaths) leastTimes(position int, loads *[3]int, job int) (least times) {
	for m := range least {
		least[m] = t.machines[m].time(position, loads[m], job)
	}
	return least
}

// restAfter bounds the weighted times of the jobs after the next one, less their prices.
func (t *machinePaths) restAfter(position int, loads *[3]int, job int) (rest float64) {
	for m := range t.paths {
		p := &t.paths[m]
		rest += p.rest[position+1][loads[m]+p.steps[job]-p.low[position+1]]
	}
	return rest - t.margin
}
