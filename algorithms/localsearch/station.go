package localsearch

import (
	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/vector"
	"learnshop/algorithms/problem"
)

// station is one machine in all the lanes of ordered.
type station struct {
	p       *problem.Problem
	machine int
	stage   bool
	times   []float64     // normal, by job
	batch   *formulaBatch // nil where a table is faster, or there is no formula

	// By lane.
	finish, experience []float64
	last               []int     // the family of its last job
	ready              []float64 // when its job has passed the stations before; all stations share it
	arrival            []float64 // when its job can start here: ready, or its release date
}

func newStation(p *problem.Problem, machine int, release, ready []float64) *station {
	s := &station{
		p: p, machine: machine, stage: machine >= p.Shop().Components, times: p.Times(machine),
		finish: make([]float64, len(ready)), experience: make([]float64, len(ready)), last: make([]int, len(ready)),
		ready: ready, arrival: release,
	}
	if s.stage {
		s.arrival = ready
	}
	if p.Curve(machine) == nil {
		s.batch = newFormulaBatch(p, machine, len(ready)-vector.Width, expression.Start|expression.Idle|expression.Actual)
	}
	if s.batch != nil {
		s.compile()
	}
	return s
}

// compile writes oneByOne as a program, which changes the lanes only after it has found the factors usable.
func (s *station) compile() {
	b, start := s.batch, s.finish
	if s.stage || s.p.Features().Has(problem.ReleaseDates) {
		start = b.NewColumn()
		b.Emit(vector.Later, start, s.finish, s.arrival)
	}
	b.Use(expression.Start, start)
	b.Use(expression.Sum, s.experience)
	if (b.Factor.Reads()|b.Experience.Reads())&expression.Idle != 0 {
		b.Emit(vector.Subtract, b.Column(expression.Idle), start, s.finish)
	}
	actual := b.Column(expression.Actual)
	b.emitActual(actual)
	switch {
	case b.Experience.IsSumPlus(expression.Actual):
		b.Emit(vector.Add, s.experience, s.experience, actual)
	case b.Experience != nil:
		b.Emit(vector.Multiply, s.experience, b.Compile(b.Experience), []float64{1, 1, 1, 1})
	case b.Factor.Reads()&expression.Sum != 0:
		b.Emit(vector.Add, s.experience, s.experience, b.timeColumn)
	}
	b.Emit(vector.Add, s.finish, start, actual)
	b.Emit(vector.Later, s.ready, s.ready, s.finish)
}

// advance gives each lane its job, with the arithmetic of Problem.Append.
func (s *station) advance(jobs []int, position int) {
	if s.p.Features()&setupFeatures != 0 {
		s.setUp(jobs)
	}
	if s.batch == nil || !s.batch.fill(jobs) || !s.batch.Run(position+1, len(jobs)) {
		s.oneByOne(jobs, position)
	}
}

// setUp moves each lane's finish to the end of its setup.
func (s *station) setUp(jobs []int) {
	for k, job := range jobs {
		if s.times[job] > 0 {
			s.finish[k] += s.p.Setup(s.machine, s.last[k], job)
			s.last[k] = s.p.Job(job).Family
		}
	}
}

func (s *station) oneByOne(jobs []int, position int) {
	finish, experience := s.finish[:len(jobs)], s.experience[:len(jobs)]
	ready, arrival := s.ready[:len(jobs)], s.arrival[:len(jobs)]
	bySet := s.p.Curve(s.machine) != nil
	for k := 0; k < len(jobs); {
		job, before, start := jobs[k], experience[k], finish[k]
		counts := s.stage || s.times[job] > 0
		if counts {
			start = laterTime(start, arrival[k])
		}
		actual, after := s.p.Operation(s.machine, job, position, before, start, start-finish[k])
		// On a Curve, a run of lanes with one set of jobs behind them takes the same time.
		for first := k; k < len(jobs) && (k == first || bySet && jobs[k] == job && experience[k] == before); k++ {
			if counts {
				finish[k] = laterTime(finish[k], arrival[k]) + actual
				ready[k] = laterTime(ready[k], finish[k])
			}
			experience[k] = after
		}
	}
}
