package general

import (
	"cmp"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

// setups is the least that one machine must be set up for some jobs, in any order.
type setups struct {
	problem     *problem.Problem
	changeovers *problem.Changeovers // or nil
	machine     int

	least []float64 // by job
	order []int     // the jobs by least

	families []int     // of the jobs that have work here
	members  []int     // by family
	follow   []float64 // by family: the least changeover to it
	enter    []float64 // by family: what it takes beyond that to come from another
}

// newSetups returns nil for a problem that has none.
func newSetups(p *problem.Problem, machine int) *setups {
	if p.Features()&(problem.OwnSetups|problem.SequenceSetups) == 0 {
		return nil
	}
	s := &setups{problem: p, changeovers: p.Data().Changeovers, machine: machine, least: make([]float64, p.Len())}
	if s.changeovers != nil {
		count := len(s.changeovers.Families)
		s.members, s.follow, s.enter = make([]int, count), make([]float64, count), make([]float64, count)
	}
	return s
}

// fill takes on some jobs, and returns the steps that it took. Each follows
// another of them or, if afterLast is set, perhaps the family last.
func (s *setups) fill(jobs []int, last int, afterLast bool) (steps int) {
	if s.changeovers != nil {
		s.fillFamilies(jobs, last, afterLast)
	}
	for _, job := range jobs {
		j := s.problem.Job(job)
		s.least[job] = 0
		if j.Times[s.machine] > 0 && j.Setups != nil {
			s.least[job] = j.Setups[s.machine]
		}
		if j.Times[s.machine] > 0 && s.changeovers != nil {
			s.least[job] += s.follow[j.Family]
		}
	}
	s.order = append(s.order[:0], jobs...)
	slices.SortFunc(s.order, func(i, j int) int { return cmp.Compare(s.least[i], s.least[j]) })
	return stepsPerSorted*len(jobs) + len(s.families)*len(s.families)
}

func (s *setups) fillFamilies(jobs []int, last int, afterLast bool) {
	for _, family := range s.families {
		s.members[family] = 0
	}
	s.families = s.families[:0]
	for _, job := range jobs {
		if j := s.problem.Job(job); j.Times[s.machine] > 0 {
			s.members[j.Family]++
			if s.members[j.Family] == 1 {
				s.families = append(s.families, j.Family)
			}
		}
	}
	for _, to := range s.families {
		enter, stay := infinity, s.changeovers.At(s.machine, to, to)
		for _, from := range s.families {
			if from != to {
				enter = sweep.Lesser(enter, s.changeovers.At(s.machine, from, to))
			}
		}
		if afterLast && last != to {
			enter = sweep.Lesser(enter, s.changeovers.At(s.machine, last, to))
		}
		switch {
		case enter == infinity:
			enter = stay
		case s.members[to] == 1 && (!afterLast || last != to):
			stay = enter
		}
		s.follow[to] = sweep.Lesser(enter, stay)
		s.enter[to] = enter - s.follow[to]
	}
}

// add adds the setups to a machine's done, which is for all its jobs but skip,
// and returns their sum. The machine's last job was of the family last.
func (s *setups) add(done []float64, skip, last int) (sum float64) {
	r := 0
	for _, job := range s.order {
		if job != skip {
			sum += s.least[job]
			done[r] += sum
			r++
		}
	}
	// Each other family must be entered once.
	entries := 0.0
	for _, family := range s.families {
		if family != last {
			entries += s.enter[family]
		}
	}
	done[r-1] += entries
	return sum + entries
}
