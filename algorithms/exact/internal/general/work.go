package general

import "learnshop/algorithms/exact/internal/sweep"

// queue is one machine's open jobs, in the orders that its law needs.
type queue struct {
	*machine
	jobs     []int
	teaching []int
	load     float64 // the sum of their times
	gain     float64
	changes  *setups // of these jobs; nil without any
}

func (q *queue) fill(open sweep.JobSet) {
	q.jobs, q.teaching = open.Keep(q.jobs, q.order), open.Keep(q.teaching, q.teachers)
	q.load, q.gain = 0, 0
	for _, job := range q.jobs {
		q.load += q.times[job]
		if q.gains != nil {
			q.gain += q.gains[job]
		}
	}
}

// work bounds the time that the machine spends on the queue without one job, or
// on all of it for skip = -1. It sets done[r] to a bound for any r+1 of them.
func (q *queue) work(done []float64, skip, position int, experience, start float64) (work float64) {
	r := 0
	switch {
	case q.table != nil:
		level := int(experience)
		for _, job := range q.jobs {
			if job != skip {
				work += float64(q.times[job] * q.table[level])
				level += q.tableSteps[job]
				done[r], r = work, r+1
			}
		}
	case q.law == floored:
		for _, job := range q.jobs {
			if job != skip {
				work += q.floors[job]
				done[r], r = work, r+1
			}
		}
	case q.law == falling:
		// Each position gets the most experience that any order could give it.
		teachers := q.teaching
		for _, job := range q.jobs {
			if job != skip {
				if teachers[0] == skip {
					teachers = teachers[1:]
				}
				work += q.curve.Actual(job, position+r, sweep.Lesser(experience, q.most))
				experience, teachers = experience+q.gains[teachers[0]], teachers[1:]
				done[r], r = work, r+1
			}
		}
	default:
		if q.law == selfPaced && experience < q.sampled.steady {
			experience = q.sampled.settled
		}
		for _, job := range q.jobs {
			if job != skip {
				actual := q.next(job, position+r, experience, start+work)
				work += actual
				if q.law == selfPaced {
					experience += actual
				} else if q.gains != nil {
					experience += q.gains[job]
				}
				done[r], r = work, r+1
			}
		}
	}
	return work
}
