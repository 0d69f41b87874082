package sweeptest

import (
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// truth is what a label really leads to.
type truth struct {
	front, open, back []int
	// values has one for each order of the open jobs, in lexicographic order:
	// the least that any of the label's own orders reaches with it.
	values   []float64
	children map[sweep.Move]*truth // those that the search has spoken of
}

func (t *truth) String() string { return fmt.Sprintf("%v ... %v", t.front, t.back) }

func (t *truth) best() float64 { return slices.Min(t.values) }

func enumerate(p *problem.Problem) *truth {
	root := &truth{open: p.Listed()}
	var visit func(state *problem.State, open []int)
	visit = func(state *problem.State, open []int) {
		if len(open) == 0 {
			root.values = append(root.values, state.Value)
			return
		}
		next := p.NewState()
		for i, job := range open {
			p.Append(&next, state, job)
			visit(&next, without(open, i))
		}
	}
	visit(new(p.NewState()), root.open)
	return root
}

func without(jobs []int, i int) []int { return slices.Concat(jobs[:i], jobs[i+1:]) }

// after returns the truth of a child.
func (t *truth) after(move sweep.Move) *truth {
	i, job := slices.Index(t.open, move.Job()), []int{move.Job()}
	child := &truth{front: t.front, open: without(t.open, i), back: t.back}
	if !move.AtBack() {
		size := len(t.values) / len(t.open)
		child.front, child.values = slices.Concat(t.front, job), slices.Clone(t.values[i*size:(i+1)*size])
		return child
	}
	child.back = slices.Concat(job, t.back)
	for order, last := range lasts[len(t.open)] {
		if last == i {
			child.values = append(child.values, t.values[order])
		}
	}
	return child
}

// lasts has the last item of each order of so many.
var lasts = func() (lasts [8][]int) {
	lasts[1] = []int{0}
	for n := 2; n < len(lasts); n++ {
		for first := range n {
			for _, last := range lasts[n-1] {
				if last >= first {
					last++
				}
				lasts[n] = append(lasts[n], last)
			}
		}
	}
	return lasts
}()

// Skew returns a time that is often far below the given one, and now and then far above.
// A few long jobs among short ones show faults that uniform times hide.
func Skew(rng *portable.Rand, time float64) float64 {
	return math.Ceil(float64(time*portable.Exp(1.5*rng.Normal()))) / 4
}

// Cutoff draws one for a search that has no sequence yet: above all values, or just above one of the better.
func (w *Watcher) Cutoff(rng *portable.Rand) float64 {
	values := w.Values()
	value := []float64{values[0], values[rng.IntN(1+len(values)/8)], values[len(values)-1]}[rng.IntN(3)]
	return value + float64([]float64{1e-10, 1e-3, 0.1}[rng.IntN(3)]*w.problem.Scale(value))
}
