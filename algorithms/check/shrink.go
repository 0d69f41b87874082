package check

import (
	"iter"
	"math"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// shrink simplifies the counterexample until no single step keeps the fault.
func (s *subject) shrink(models [3]learning.Model) {
	for shrunk := true; shrunk; {
		shrunk = false
		for jobs := range simpler(s.Counterexample.Jobs) {
			t, err := newTrial(jobs, models)
			if err != nil || t.inst.Meets(s.needs) != s.Counterexample.Used {
				continue
			}
			if fault, _ := s.try(t); fault != "" {
				s.Counterexample.Jobs, s.Counterexample.Fault, shrunk = jobs, fault, true
				break
			}
		}
	}
}

// simpler yields the instances with one job fewer, with all times halved, or with one time lower.
func simpler(jobs []shop.Job) iter.Seq[[]shop.Job] {
	return func(yield func([]shop.Job) bool) {
		for j := range jobs {
			if !yield(slices.Delete(slices.Clone(jobs), j, j+1)) {
				return
			}
		}
		halved := slices.Clone(jobs)
		for _, time := range times(halved) {
			*time = min(*time, math.Ceil(*time/2))
		}
		if !slices.Equal(halved, jobs) && !yield(halved) {
			return
		}
		for i, time := range times(jobs) {
			// Times stay at 1 or more, as zeros make an example harder to believe.
			for _, lower := range []float64{1, math.Ceil(*time / 2), math.Ceil(*time) - 1} {
				changed := slices.Clone(jobs)
				*times(changed)[i] = lower
				if lower >= 1 && lower < *time && !yield(changed) {
					return
				}
			}
		}
	}
}

func times(jobs []shop.Job) (all []*float64) {
	for j := range jobs {
		all = append(all, &jobs[j].M1, &jobs[j].M2, &jobs[j].Assembly)
	}
	return all
}
