package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
)

// pace bounds the jobs' times on a machine by the most that it can have learned by some time.
type pace struct {
	*machine
	width  float64
	head   float64   // before which it does nothing
	done   []float64 // no r+1 jobs take less than done[r]
	actual []float64 // by job, if it begins in the current cell

	position   int
	experience float64 // at the end of that cell, counting the job under way in proportion
	fastest    float64 // the most experience in a unit of time, ever
}

func (s *solver) newPace(m int, width float64) *pace {
	s.openAll()
	s.load(s.root)
	s.measure(s.root, m, s.root.Finish[m])
	p := &pace{machine: &s.machines[m], width: width, head: s.root.Finish[m], done: slices.Clone(s.done)}
	p.actual = slices.Clone(p.floors)
	p.fastest = p.rate()
	for job := range p.actual {
		p.actual[job] = infinity
	}
	return p
}

// rate returns the most experience in a unit of time, if the jobs take p.actual.
func (p *pace) rate() (rate float64) {
	for job, gain := range p.gains {
		if gain > 0 {
			rate = max(rate, gain/(p.actual[job]+p.leastSetup(job)))
		}
	}
	return rate
}

// advance moves on to the cell that begins at this time.
func (p *pace) advance(time float64) {
	const rounding = 1 + 1e-9
	worked := float64((time+p.width)*rounding) - p.head
	reached := p.position
	for reached < len(p.done)-1 && p.done[reached] <= worked {
		reached++
	}
	experience := p.most
	if gain := float64(p.width * p.fastest); gain < p.most {
		experience = p.experience + gain
	}
	for position := p.position; position <= reached; position++ {
		for job, least := range p.actual {
			p.actual[job] = sweep.Lesser(least, p.priced(job, position, experience))
		}
	}
	p.position = reached
	if worked > 0 && p.loaded() {
		p.experience = min(p.most, float64((p.experience+float64(p.width*p.rate()))*rounding))
	}
}
