package paper

import (
	"slices"

	"learnshop/algorithms/shop"
)

// segments is the number of stretches of the bottleneck's load that each have
// one multiplier for each component machine.
const segments = 16

// relaxation is the Lagrangian relaxation of the rest of a sequence: a shortest
// path through the bottleneck's loads. A job may be used any number of times
// and the backlog limits may be broken, but each has a price.
//
// Its multipliers are one for each job, then those of M1's segments, then M2's.
type relaxation struct {
	bottleneck shop.Machine
	curves     [3]loadCurve
	arcs       []arc  // by step
	arcOf      []int  // by job
	reachable  []bool // by load: some of the jobs add up to it
	borders    []int  // of the segments: reachable loads from 0 to the total
	limits     [2][]backlogLimit
	sums       [2][]backlogLimit // of the limits before each load

	assemblyRest []float64
	assemblyLoad []int
	cellBuffer   []cell
}

// arc is a job as the relaxation sees it.
type arc struct {
	job              int
	step             int     // its load on the bottleneck
	time             float64 // its normal time there
	m1, m2, assembly float64 // its normal times
	square1, square2 float64 // multiplied by the factor's slope, these bound its excess on M1 and M2
	tail             float64 // what follows the bottleneck if it is last
}

// newRelaxation takes the least time that follows the bottleneck's last job in any sequence.
func newRelaxation(inst *shop.Instance, bottleneck shop.Machine, leastTail float64) *relaxation {
	r := &relaxation{bottleneck: bottleneck}
	for _, m := range shop.Machines {
		r.curves[m] = newLoadCurve(inst.Curve(m))
	}
	main, assembly := &r.curves[bottleneck], &r.curves[shop.Assembly]
	r.assemblyRest, r.assemblyLoad = assembly.leastRest(), main.mostLoad(assembly)
	r.arcOf, r.cellBuffer = make([]int, inst.Len()), make([]cell, main.total())
	for i, job := range main.Shortest() {
		r.arcOf[job] = i
		r.arcs = append(r.arcs, r.newArc(job, leastTail))
	}
	for _, rest := range main.leastRest() {
		r.reachable = append(r.reachable, rest < infinity)
	}
	for m := range r.limits {
		r.limits[m], r.sums[m] = make([]backlogLimit, r.total()+1), make([]backlogLimit, r.total()+1)
	}
	// Segments are short at the start, where the factor changes most.
	for i := range segments + 1 {
		load := main.total() * i * (3 + i) / (segments * (3 + segments))
		r.borders = append(r.borders, load+slices.Index(r.reachable[load:], true))
	}
	return r
}

func (r *relaxation) newArc(job int, leastTail float64) arc {
	main, m1, m2 := &r.curves[r.bottleneck], &r.curves[shop.M1], &r.curves[shop.M2]
	a := arc{
		job: job, step: main.steps[job], time: main.Time(job),
		m1: m1.Time(job), m2: m2.Time(job), assembly: r.curves[shop.Assembly].Time(job),
		square1: m1.Time(job) * (m1.Gain(job) - 1) / 2, square2: m2.Time(job) * (m2.Gain(job) - 1) / 2,
	}
	if r.bottleneck != shop.Assembly {
		a.tail = max(r.curves[shop.Assembly].Last(job), leastTail)
	}
	return a
}

// total returns the bottleneck's load after all jobs.
func (r *relaxation) total() int { return len(r.reachable) - 1 }

// multiplier returns the place of a component machine's multiplier for a segment.
func (r *relaxation) multiplier(m, segment int) int { return len(r.arcs) + m*segments + segment }

// tighten derives the backlog limits from a cutoff.
func (r *relaxation) tighten(cutoff float64) {
	for m := range r.limits {
		setBacklogLimits(r.limits[m], &r.curves[m], &r.curves[shop.Assembly], r.assemblyRest, r.assemblyLoad, cutoff)
		sums := r.sums[m]
		for load, limit := range r.limits[m][:r.total()] {
			sums[load+1] = backlogLimit{most: sums[load].most + limit.most, weight: sums[load].weight + limit.weight}
		}
	}
}

// cell is a stretch of load within one segment. Paths are worked out from the
// start of each cell, and interpolated between.
type cell struct {
	from, to int
	segment  int
	// The mean limits over the cell, and its share of the segment.
	most, weight [2]float64
	share        float64
	best         int // the first arc of the shortest path
}

// cells divides the loads from first on. A cell starts at each segment's
// border, and at each reachable load that startsCell accepts. The next call
// overwrites the result.
func (r *relaxation) cells(first int, startsCell func(load, previous int) bool) []cell {
	cells, from := r.cellBuffer[:0], first
	for segment, border := range r.borders[1:] {
		for to := from + 1; to <= border; to++ {
			if to < border && (!r.reachable[to] || !startsCell(to, from)) {
				continue
			}
			c := cell{from: from, to: to, segment: segment, share: float64(to-from) / float64(border-r.borders[segment])}
			for m, sums := range r.sums {
				c.most[m] = (sums[to].most - sums[from].most) / float64(to-from)
				c.weight[m] = (sums[to].weight - sums[from].weight) / float64(to-from)
			}
			cells, from = append(cells, c), to
		}
	}
	return cells
}
