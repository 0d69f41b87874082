package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
)

const (
	// cellsPerJob cells of the coarse grid span the longest job. Half as many prune worse; more cost what they save.
	cellsPerJob = 12
	// endingJobs is how many of the longest job fit in the part of the grid that is complete.
	endingJobs = 2
)

// prefix is a label with what the relaxation needs to know of its set.
type prefix struct {
	times times
	at    cut
	open  sweep.JobSet
}

// dual measures how well multipliers bound a sample of prefixes. For speed it
// solves the relaxation on a coarse grid, so its values are estimates.
type dual struct {
	*prices
	sample []prefix
	cutoff float64
	grid   []cell
	cellOf []int  // by load
	flows  []flow // by cell
}

// flow is what the shortest paths of the sample bring to the start of a cell.
type flow struct {
	paths  float64
	charge limitPrices // the derivative of the dual by each part of the cell's limit prices
}

func newDual(r *relaxation) *dual {
	return &dual{prices: r.newPrices(), cellOf: make([]int, r.total()+1)}
}

// focus sets the sample and lays out the grid, which lasts until the next call of cells.
func (d *dual) focus(sample []prefix, cutoff float64) {
	d.sample, d.cutoff = sample, cutoff
	r := d.relaxation
	var starts []int
	for i := range sample {
		starts = append(starts, int(sample[i].at.experience[r.bottleneck]))
	}
	slices.Sort(starts)
	// Near the total it matters which jobs fit exactly, so the grid is complete there.
	longest := r.arcs[len(r.arcs)-1].step
	ending, stride := r.total()-endingJobs*longest, longest/cellsPerJob
	d.grid = r.cells(starts[0], func(load, previous int) bool {
		_, isStart := slices.BinarySearch(starts, load)
		return isStart || load >= ending || load-previous >= stride
	})
	for i, c := range d.grid {
		for load := c.from; load < c.to; load++ {
			d.cellOf[load] = i
		}
	}
	d.cellOf[r.total()] = len(d.grid)
	d.flows = sweep.Resized(d.flows, len(d.grid)+1)
}

// evaluate returns minus the 3-norm of the sample's distances from the cutoff, which
// is concave, and sets the direction of a supergradient. The norm favours the
// prefixes that are furthest from being pruned, for they have most descendants.
func (d *dual) evaluate(multipliers, gradient []float64) float64 {
	d.solve(multipliers, d.grid)
	clear(gradient)
	clear(d.flows)
	norm, total := 0.0, 0.0
	for i := range d.sample {
		p := &d.sample[i]
		if gap := d.cutoff - d.bound(&p.times, &p.at, p.open.Sum(d.job)); gap > 0 {
			weight := float64(gap * gap)
			norm += float64(weight * gap)
			total += weight
			d.start(p, weight, gradient)
		}
	}
	if total == 0 {
		return 0
	}
	d.follow(gradient)
	for i, multiplier := range multipliers {
		gradient[i] /= total
		if i >= len(d.arcs) && multiplier < 0 {
			gradient[i] = -gradient[i]
		}
	}
	return -portable.Pow(norm/float64(len(d.sample)), 1.0/3)
}

// start sends a flow of paths from a prefix.
func (d *dual) start(p *prefix, paths float64, gradient []float64) {
	for job := range p.open.All() {
		gradient[job] += paths
	}
	f := &d.flows[d.cellOf[int(p.at.experience[d.bottleneck])]]
	f.paths += paths
	f.charge.allowance -= paths
	for m := range f.charge.backlog {
		backlog, excess := d.standing(m, &p.times, &p.at)
		f.charge.backlog[m] += float64(paths * backlog)
		f.charge.excess[m] += float64(paths * excess)
	}
}

// follow takes the flows along the shortest paths. A job's derivative is how
// much too seldom they use it; a limit's is by how much they break it.
func (d *dual) follow(gradient []float64) {
	var sum limitPrices
	for i := range d.grid {
		c, f := &d.grid[i], &d.flows[i]
		if f.paths > 0 {
			d.leave(i, gradient)
		}
		sum.allowance += f.charge.allowance
		for m := range sum.backlog {
			sum.backlog[m] += f.charge.backlog[m]
			sum.excess[m] += f.charge.excess[m]
			breach := sum.backlog[m] + float64(sum.excess[m]*c.weight[m]) + float64(sum.allowance*c.most[m])
			gradient[d.multiplier(m, c.segment)] += float64(c.share * breach)
		}
	}
}

// leave moves the flow of a cell along its best arc, and shares it between the
// starts of the two cells around the landing.
func (d *dual) leave(i int, gradient []float64) {
	c, f, a := &d.grid[i], &d.flows[i], &d.arcs[d.grid[i].best]
	uses := float64(f.paths * max(1, float64(c.to-c.from)/float64(a.step)))
	gradient[a.job] -= uses
	f.charge.backlog[0] += float64(uses * a.m1)
	f.charge.backlog[1] += float64(uses * a.m2)
	f.charge.excess[0] += float64(uses * a.square1 * d.limits[0][c.from].slope)
	f.charge.excess[1] += float64(uses * a.square2 * d.limits[1][c.from].slope)
	load := c.from + a.step
	if load == d.total() {
		return
	}
	below := d.cellOf[load]
	part := float64(load-d.grid[below].from) / float64(d.grid[below].to-d.grid[below].from)
	for side, share := range [2]float64{1 - part, part} {
		next, arriving := &d.flows[below+side], float64(uses*share)
		next.paths += arriving
		for m := range next.charge.backlog {
			next.charge.backlog[m] -= float64(arriving * a.assembly)
		}
	}
}
