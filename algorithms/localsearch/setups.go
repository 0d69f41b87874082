package localsearch

import (
	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

const setupFeatures = problem.OwnSetups | problem.SequenceSetups

// setupTable gives Problem.Setup for runs of jobs. Changeovers need every operation to take time.
type setupTable struct {
	own         lanes.Matrix // by machine and job
	changeovers []float64    // the problem's Numbers; nil without
	families    []int        // by job
	size        int          // how many there are

	queue []pair // whose setups flush will write
}

// pair is a job, and the place of its changeover among those of a machine.
type pair struct{ job, place int }

// newSetupTable returns nil for a problem without setups.
func newSetupTable(p *problem.Problem) *setupTable {
	if p.Features()&setupFeatures == 0 {
		return nil
	}
	s := &setupTable{own: lanes.NewMatrix(p.Shop().Machines(), p.Len()), families: make([]int, p.Len())}
	if c := p.Data().Changeovers; c != nil {
		s.changeovers, s.size = c.Numbers(), len(c.Families)
	}
	for job := range p.Len() {
		j := p.Job(job)
		s.families[job] = j.Family
		for m, setup := range j.Setups {
			if j.Times[m] > 0 {
				s.own[m][job] = setup
			}
		}
	}
	return s
}

// familyBefore returns the family of the job before a position.
func (s *setupTable) familyBefore(sequence []int, position int) int {
	if position == 0 {
		return problem.First
	}
	return s.families[sequence[position-1]]
}

func (s *setupTable) add(lastFamily, job int) {
	s.queue = append(s.queue, pair{job, (lastFamily-problem.First)*s.size + s.families[job]})
}

// flush writes the setups that were added to out, from a column on.
func (s *setupTable) flush(out lanes.Matrix, column int) {
	for m, own := range s.own {
		row := out[m][column:][:len(s.queue)]
		if s.changeovers == nil {
			for k, pair := range s.queue {
				row[k] = own[pair.job]
			}
			continue
		}
		changeovers := s.changeovers[m*(s.size+1)*s.size:]
		for k, pair := range s.queue {
			row[k] = own[pair.job] + changeovers[pair.place]
		}
	}
	s.queue = s.queue[:0]
}

// along writes the setups of positions from to to, each so many columns further on. A nil table has none.
func (s *setupTable) along(out lanes.Matrix, shift int, sequence []int, from, to int) {
	if s == nil {
		return
	}
	for k := from; k < to; k++ {
		s.add(s.familyBefore(sequence, k), sequence[k])
	}
	s.flush(out, from+shift)
}

// around writes, for each position from to to, the setups of a job that is inserted there and those of the next job.
func (s *setupTable) around(own, next lanes.Matrix, partial []int, job, from, to int) {
	if s == nil {
		return
	}
	for k := from; k < to; k++ {
		s.add(s.familyBefore(partial, k), job)
	}
	s.flush(own, 0)
	for _, follower := range partial[from:min(to, len(partial))] {
		s.add(s.families[job], follower)
	}
	s.flush(next, 0)
}

// reach returns how many positions past a change can have other setups.
func (s *setupTable) reach() int {
	if s == nil || s.changeovers == nil {
		return 0
	}
	return 1
}
