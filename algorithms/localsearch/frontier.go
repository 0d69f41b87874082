package localsearch

import (
	"context"
	"math"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// frontier is the insertions that may still turn out best. Once the job is in,
// all of them hold the same set of jobs, so one that is clearly behind another
// can be dropped. Without stages or learning, only one is left at each step.
type frontier struct {
	lanes []lane // by position
	spare [][]float64
}

type lane struct {
	position int
	value    float64
	finish   []float64
}

// followFrontier takes each lane through the jobs behind it, for as long as it may be best.
func (b *bySet) followFrontier(ctx context.Context, partial []int, from, to int) (position int, value float64) {
	f, n := b.frontier, len(partial)
	_, weights := b.p.Terms()
	open := b.scratch[:n+1] // the weight of the jobs from each position on
	open[n] = 0
	for k := n - 1; k >= from; k-- {
		open[k] = open[k+1] + weights[partial[k]]
	}
	b.setHead(partial)
	// Beyond this, a value can neither be best nor change which of several near ties is taken.
	scale := max(b.p.Scale(b.laneTerms[0][to-1-from]), b.p.Scale(b.head.values[n]))
	margin := float64(4 * float64(n+16) * shop.Tolerance * scale)
	defer f.clear()
	for k := from; ; k++ {
		if k < to {
			f.open(k, b.laneTerms[0][k-from], b.finish, k-from)
		}
		if k == n {
			break
		}
		if overdue(ctx, k, n*len(b.timers)) {
			return n, unknown
		}
		if len(f.lanes) > 1 && !b.p.Features().Has(problem.Irregular) {
			b.prune(open[k], margin)
		}
		*b.work += int64(len(f.lanes) * (8 + 2*len(b.timers)))
		for i := range f.lanes {
			b.extend(&f.lanes[i], partial[k], b.p.Len()-n+k)
		}
	}
	values := b.scratch[:len(f.lanes)]
	for i := range values {
		values[i] = f.lanes[i].value
	}
	best, value := firstBest(b.p, values)
	return f.lanes[best].position, value
}

func (f *frontier) open(position int, value float64, states lanes.Matrix, column int) {
	var finish []float64
	if last := len(f.spare) - 1; last >= 0 {
		finish, f.spare = f.spare[last], f.spare[:last]
	} else {
		finish = make([]float64, len(states))
	}
	for m := range finish {
		finish[m] = states[m][column]
	}
	f.lanes = append(f.lanes, lane{position, value, finish})
}

func (f *frontier) clear() {
	for i := range f.lanes {
		f.spare = append(f.spare, f.lanes[i].finish)
	}
	f.lanes = f.lanes[:0]
}

func (b *bySet) extend(l *lane, job, column int) {
	ready, times := 0.0, b.p.Job(job).Times
	for m := range l.finish[:b.components] {
		l.finish[m] += b.rest.actual[m][column]
		if times[m] > 0 {
			ready = laterTime(ready, l.finish[m])
		}
	}
	for m := b.components; m < len(l.finish); m++ {
		ready = max(ready, l.finish[m]) + b.rest.actual[m][column]
		l.finish[m] = ready
	}
	l.value = b.p.Combine(l.value, b.p.Cost(job, ready))
}

// prune holds every lane against the most promising one. If that is at most d
// later on any machine, so is each open job, which costs at most d times their weight.
func (b *bySet) prune(weight, margin float64) {
	f := b.frontier
	// Where every job counts its completion, being earlier is a sure gain too.
	counts := b.linear && b.terms[0].Linear.Floor < 0 && !b.skipped[0]
	last := len(b.timers) - 1
	promise := func(l *lane) float64 {
		if counts {
			return l.value + float64(weight*l.finish[last])
		}
		return l.value
	}
	leader := f.lanes[0]
	for i := range f.lanes {
		if promise(&f.lanes[i]) < promise(&leader) {
			leader = f.lanes[i]
		}
	}
	kept := f.lanes[:0]
	for _, l := range f.lanes {
		later := math.Inf(-1)
		if l.position != leader.position {
			for m, finish := range l.finish {
				later = shop.Later(later, leader.finish[m]-finish)
			}
		}
		if !counts {
			later = max(later, 0)
		}
		switch {
		case l.position > leader.position && later <= 0 && leader.value <= l.value,
			l.position != leader.position && b.linear && leader.value+float64(weight*later)+margin < l.value:
			f.spare = append(f.spare, l.finish)
		default:
			kept = append(kept, l)
		}
	}
	f.lanes = kept
}
