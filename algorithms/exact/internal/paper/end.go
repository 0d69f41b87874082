package paper

import (
	"cmp"
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

var infinity = math.Inf(1)

// times sums up a partial sequence. For a prefix it is when each machine
// finishes. For a suffix it is how long the suffix still takes once that
// machine is free.
type times [3]float64

// join returns the makespan of a prefix followed by a suffix, given in either order.
func (t *times) join(other *times) float64 {
	return shop.Later(shop.Later(t[0]+other[0], t[1]+other[1]), t[2]+other[2])
}

// append sets the times of a prefix and one more job.
func (t *times) append(prefix, actual *times) {
	m1, m2 := prefix[0]+actual[0], prefix[1]+actual[1]
	t[0], t[1], t[2] = m1, m2, shop.Later(shop.Later(m1, m2), prefix[2])+actual[2]
}

// prepend sets the times of one more job and a suffix.
func (t *times) prepend(suffix, actual *times) {
	assembly := suffix[2] + actual[2]
	t[0], t[1], t[2] = shop.Later(suffix[0], assembly)+actual[0], shop.Later(suffix[1], assembly)+actual[1], assembly
}

// end is the front or the back of the sequence, from which a sweep places jobs.
type end struct {
	inst *shop.Instance
	back bool
	// lag is how long a job at the opposite end keeps the shop going while some
	// machine stands still: its assembly if it is last, its parts if it is first.
	lag   []float64
	byLag []int
	// idle is the least that each machine stands still at the opposite end, whichever jobs are there. It is 0 until known.
	idle times
	// twin is the identical job that must be placed before each job, or -1.
	twin []int
	// workloads are those of the label being expanded.
	workloads [3]workload
}

func newEnd(inst *shop.Instance, twins []int, back bool) *end {
	e := &end{inst: inst, back: back, twin: twins, lag: make([]float64, inst.Len()), byLag: inst.Listed()}
	for job := range e.lag {
		if back {
			e.lag[job] = shop.Later(inst.Curve(shop.M1).Actual(job, 0, 0), inst.Curve(shop.M2).Actual(job, 0, 0))
		} else {
			e.lag[job] = inst.Curve(shop.Assembly).Last(job)
		}
	}
	slices.SortFunc(e.byLag, func(i, j int) int { return cmp.Compare(e.lag[i], e.lag[j]) })
	for _, m := range shop.Machines {
		e.workloads[m] = newWorkload(inst.Curve(m), back)
	}
	return e
}

// waits reports whether a job must wait for its twin.
func (e *end) waits(job int, open sweep.JobSet) bool {
	return e.twin[job] >= 0 && open.Has(e.twin[job])
}

// cut is the border between the jobs placed at an end and the open ones.
type cut struct {
	position   int        // the number of jobs before it
	experience [3]float64 // from those jobs
}

// cutAt returns the cut between the placed jobs and the open ones.
func (e *end) cutAt(placed, open sweep.JobSet) (c cut) {
	before := placed
	if e.back {
		before = open
	}
	m1, m2, assembly := e.inst.Curve(shop.M1), e.inst.Curve(shop.M2), e.inst.Curve(shop.Assembly)
	var sum1, sum2, sum3 float64
	for job := range before.All() {
		c.position++
		sum1, sum2, sum3 = sum1+m1.Gain(job), sum2+m2.Gain(job), sum3+assembly.Gain(job)
	}
	c.experience = [3]float64{sum1, sum2, sum3}
	return c
}

// place puts a job at the cut. It sets next to the new cut and actual to the job's times.
func (e *end) place(next *cut, actual *times, at *cut, job int) {
	before, direction := at, 1
	if e.back {
		before, direction = next, -1
	}
	next.position = at.position + direction
	for m := range actual {
		curve := e.inst.Curve(shop.Machine(m))
		next.experience[m] = at.experience[m] + float64(float64(direction)*curve.Gain(job))
		actual[m] = curve.Actual(job, before.position, before.experience[m])
	}
}

// extend sets next to the times after one more job, which takes these actual times.
func (e *end) extend(next, t, actual *times) {
	if e.back {
		next.prepend(t, actual)
	} else {
		next.append(t, actual)
	}
}

// leastLag bounds the time that the open jobs need besides a machine's work,
// once one more of them is placed.
func (e *end) leastLag(m shop.Machine, open sweep.JobSet, placed int) float64 {
	if (m == shop.Assembly) != e.back {
		return 0
	}
	for _, job := range e.byLag {
		if job != placed && open.Has(job) {
			return shop.Later(e.lag[job], e.idle[m])
		}
	}
	return 0
}
