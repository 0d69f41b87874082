package paper

import (
	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
)

// shares returns each machine's part in the weight of the whole sequence.
func (t *machinePaths) shares(order []int) (shares times) {
	actual := make([]times, len(order))
	t.timeOrder(actual, order)
	for position := range order {
		for m, weight := range t.weights.at(position) {
			shares[m] += float64(weight*actual[position][m]) + 1e-300
		}
	}
	normalize(shares[:])
	return shares
}

// startArcPrices sets arc prices under which, to first order, every machine's shortest path is this order.
func (t *machinePaths) startArcPrices(order []int, shares *times) {
	n := len(order)
	total := sweep.Matrix(n, n)
	for m := range t.machines {
		graph, weight := &t.machines[m], t.weightOn(m)
		load, lesson := graph.low[n], 0.0 // what one more unit of load changes later on
		for position := n - 1; position >= 0; position-- {
			load -= graph.steps[order[position]]
			for job, step := range graph.steps {
				cost := float64(weight(position)*graph.time(position, load, job)) + float64(lesson*float64(step))
				t.arcPrices[m][position][job] = -cost
				total[position][job] += cost
			}
			below, above := max(load-1, graph.low[position]), min(load+1, graph.high[position])
			change := graph.time(position, above, order[position]) - graph.time(position, below, order[position])
			lesson += weight(position) * change / float64(max(above-below, 1))
		}
	}
	// Neighbours in the order are priced midway between changing places.
	for position := range n - 1 {
		i, j := order[position], order[position+1]
		t.job[j] = t.job[i] + float64((total[position][j]-total[position][i]+total[position+1][j]-total[position+1][i])/2)
	}
	for m, share := range shares {
		for position, arcPrices := range t.arcPrices[m] {
			ascent.AddScaled(arcPrices, share, total[position])
			ascent.AddScaled(arcPrices, -share, t.job)
		}
	}
}

// The settings of the ascent. Four times as many rounds close little more of the gap.
const (
	ascentRounds = 150
	ascentCells  = 32   // of the coarse grid, at the position with the most loads
	momentum     = 0.85 // the share of a supergradient that the next round keeps
	nearby       = 0.8  // the share of a change that the next position gets too
	priceShare   = 0.3  // how fast the jobs' prices move, beside arc prices
	// The pace slows after every few rounds that find nothing better.
	slowing, roundsToSlow = 0.7, 10
)

// chooseArcPrices raises the bound on all sequences towards a target, by supergradient ascent on a coarse grid.
func (t *machinePaths) chooseArcPrices(order []int, target float64, b *sweep.Budget) {
	a := newArcAscent(t, order)
	t.startArcPrices(order, &a.shares)
	n := len(order)
	bestPrices, bestArcPrices := make([]float64, n), [3][][]float64{sweep.Matrix(n, n), sweep.Matrix(n, n), sweep.Matrix(n, n)}
	highest, pace, stale := -infinity, 1.0, 0
	for round := 0; round < ascentRounds && !b.Exhausted(); round++ {
		value := a.evaluate(b)
		stale++
		if value > highest {
			highest, stale = value, 0
			copy(bestPrices, t.job)
			for m, arcPrices := range t.arcPrices {
				for position, row := range arcPrices {
					copy(bestArcPrices[m][position], row)
				}
			}
		} else if stale%roundsToSlow == 0 {
			pace *= slowing
		}
		if !(value < target) || !a.climb(float64(pace*(target-value))) {
			break
		}
	}
	t.job, t.arcPrices = bestPrices, bestArcPrices
}

// arcAscent follows how the machines' shortest paths differ from one sequence.
type arcAscent struct {
	*machinePaths
	shares    times
	jobs      [3][]int       // of each machine's path
	unused    []float64      // by job: how much too seldom the paths have used it of late
	strays    [3][][]float64 // like arc prices: how much more often than the others a machine has taken an option of late
	direction [3][][]float64
}

func newArcAscent(t *machinePaths, order []int) *arcAscent {
	n := len(order)
	a := &arcAscent{machinePaths: t, shares: t.shares(order), unused: make([]float64, n)}
	for m := range t.paths {
		t.paths[m] = newPaths(&t.machines[m], max(1, t.machines[m].loads(n/2)/ascentCells))
		a.jobs[m], a.strays[m], a.direction[m] = make([]int, n), sweep.Matrix(n, n), sweep.Matrix(n, n)
	}
	return a
}

// evaluate estimates the bound, and takes note of the paths.
func (a *arcAscent) evaluate(b *sweep.Budget) (value float64) {
	for job, price := range a.job {
		value += price
		a.unused[job] = float64(momentum*a.unused[job]) + 1
	}
	for m := range a.paths {
		b.Spend(a.paths[m].estimate(a.weightOn(m), a.arcPrices[m]) + 24*len(a.job)*len(a.job))
		a.paths[m].follow(a.jobs[m], a.weightOn(m), a.arcPrices[m])
		value += a.paths[m].rest[0][0]
	}
	for m, strays := range a.strays {
		for position, row := range strays {
			for job := range row {
				row[job] = float64(momentum * row[job])
			}
			row[a.jobs[m][position]]++
			for other, share := range a.shares {
				row[a.jobs[other][position]] -= share
			}
			a.unused[a.jobs[m][position]] -= a.shares[m]
		}
	}
	return value
}

// climb takes the step that would gain so much if the bound were linear. It returns false if there is none.
//
// A path has one job in each position, so a supergradient touches few of the arc prices. The
// step also goes to the same job nearby, and to all jobs in proportion to their times.
func (a *arcAscent) climb(gain float64) bool {
	slope := float64(priceShare * ascent.Dot(a.unused, a.unused))
	for m, strays := range a.strays {
		blur(a.direction[m], strays)
		for position, row := range a.direction[m] {
			for k := range a.machines {
				if base := a.machines[k].base[position]; ascent.Dot(base, base) > 0 {
					ascent.AddScaled(row, float64(len(base))*ascent.Dot(base, strays[position])/ascent.Dot(base, base), base)
				}
			}
			slope += float64(a.shares[m] * ascent.Dot(row, strays[position]))
		}
	}
	if !(slope > 0) {
		return false
	}
	step := gain / slope
	ascent.AddScaled(a.job, step*priceShare, a.unused)
	for m, share := range a.shares {
		for position, arcPrices := range a.arcPrices[m] {
			ascent.AddScaled(arcPrices, step*share, a.direction[m][position])
			ascent.AddScaled(arcPrices, -step*share*priceShare, a.unused)
		}
	}
	return true
}

// blur spreads each row over those nearby.
func blur(to, from [][]float64) {
	carried := make([]float64, len(from))
	for position, row := range from {
		for job := range carried {
			carried[job] = float64(nearby*carried[job]) + row[job]
		}
		copy(to[position], carried)
	}
	clear(carried)
	for position := len(from) - 1; position >= 0; position-- {
		ascent.AddScaled(to[position], 1, carried)
		for job := range carried {
			carried[job] = float64(nearby * (carried[job] + from[position][job]))
		}
	}
}
