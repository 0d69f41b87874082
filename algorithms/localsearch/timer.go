package localsearch

import (
	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// timer gives the actual times of runs of jobs on a machine that has a Curve.
type timer struct {
	*shop.Curve
	times  []float64 // normal
	shifts bool      // swapping two jobs can change the times between them

	// The first of these that is set serves.
	fixed []float64 // by job, where the model reads neither the position nor the experience
	table []float64
	batch *formulaBatch

	steps, repeats []int
	sums, actual   []float64 // the batch's columns
}

func newTimer(p *problem.Problem, machine int) timer {
	t := timer{Curve: p.Curve(machine), times: p.Times(machine)}
	t.table, t.steps = t.Table()
	t.shifts = t.Reads().Any(learning.Sum)
	switch {
	case !t.Reads().Any(learning.Sum | learning.Position):
		t.fixed = make([]float64, p.Len())
		for job := range t.fixed {
			t.fixed[job] = t.Actual(job, 0, 0)
		}
	case t.ComputesFactors():
		t.batch = newFormulaBatch(p, machine, p.Len(), expression.Position)
		if t.batch != nil {
			t.sums, t.actual = t.batch.Column(expression.Sum), t.batch.NewColumn()
			t.batch.emitActual(t.actual)
		}
	}
	return t
}

// one returns a job's time at a position, given the experience before each.
func (t *timer) one(job, position int, experience []float64) float64 {
	if t.fixed != nil {
		return t.fixed[job]
	}
	return t.Actual(job, position, experience[position])
}

// run sets out to the times of the jobs in turn, from a position and an experience.
func (t *timer) run(out []float64, jobs []int, position int, experience float64) {
	out = out[:len(jobs)]
	switch {
	case t.fixed != nil:
		fixed := t.fixed
		for k, job := range jobs {
			out[k] = fixed[job]
		}
	case t.table != nil:
		level, times, table, steps := int(experience), t.times, t.table, t.steps
		for k, job := range jobs {
			out[k], level = float64(times[job]*table[level]), level+steps[job]
		}
	default:
		if t.batch != nil && len(jobs) > 0 {
			sum := experience
			for k, job := range jobs {
				t.sums[k], sum = sum, sum+t.Gain(job)
			}
			if t.batched(out, jobs, position) {
				return
			}
		}
		for k, job := range jobs {
			out[k], experience = t.Actual(job, position+k, experience), experience+t.Gain(job)
		}
	}
}

// inserted sets out to a job's time at each position from this one on, given the experience before each.
func (t *timer) inserted(out []float64, job, position int, experience []float64) {
	out = out[:len(experience)]
	if t.table != nil && t.fixed == nil {
		time, table := t.times[job], t.table
		for k, level := range experience {
			out[k] = float64(time * table[int(level)])
		}
		return
	}
	if t.batch != nil {
		t.repeats = t.repeats[:0]
		for range out {
			t.repeats = append(t.repeats, job)
		}
		copy(t.sums, experience)
		if t.batched(out, t.repeats, position) {
			return
		}
	}
	for k := range out {
		out[k] = t.Actual(job, position+k, experience[k])
	}
}

// batched times jobs whose experience is in sums. It fails at an unusable factor.
func (t *timer) batched(out []float64, jobs []int, position int) bool {
	t.batch.fill(jobs)
	ok := t.batch.Run(position+1, len(jobs))
	copy(out, t.actual)
	return ok
}
