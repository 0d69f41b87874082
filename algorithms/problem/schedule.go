package problem

import "learnshop/algorithms/shop"

// Append sets *next, which may be s itself, to the state after one more job,
// and returns when that job is complete.
//
// A model without a table may turn out only here to give an unusable factor.
// Append then panics with a *shop.FactorError: see shop.RecoverFactorError.
func (p *Problem) Append(next, s *State, job int) (completion float64) {
	return p.place(next, s, job, true, nil)
}

// Place is Append, and also fills in a slot from NewSlot.
func (p *Problem) Place(next, s *State, job int, slot *Slot) {
	slot.Job, slot.Completion = job, p.place(next, s, job, true, slot)
}

// place is the definition of a schedule. It goes through the curves, or asks
// the models alone, and fills in the slot if there is one.
func (p *Problem) place(next, s *State, job int, tabulated bool, slot *Slot) (completion float64) {
	j := &p.jobs[job]
	completion = j.Release
	for m := range p.machines {
		machine, experience := &p.machines[m], s.Experience[m]
		works, stage := machine.Times[job] > 0, m >= p.kind.Shop.Components

		setup := 0.0
		if s.Last != nil {
			setup, next.Last[m] = p.Setup(m, s.Last[m], job), s.Last[m]
			if works {
				next.Last[m] = j.Family
			}
		} else if j.Setups != nil {
			setup = p.Setup(m, First, job)
		}
		prepared := s.Finish[m] + setup
		start := prepared
		if stage {
			start = shop.Later(prepared, completion)
		} else if works {
			start = shop.Later(prepared, j.Release)
		}

		var actual float64
		switch {
		case tabulated && machine.table != nil: // Operation, without its two calls
			actual, experience = float64(machine.Times[job]*machine.table[int(experience)]), experience+machine.curve.Gain(job)
		case tabulated:
			actual, experience = p.Operation(m, job, s.Position, experience, start, start-prepared)
		default:
			actual, experience = machine.ask(job, s.Position, experience, start, start-prepared)
		}
		next.Finish[m], next.Experience[m] = start+actual, experience
		if stage || works {
			completion = shop.Later(completion, start+actual)
		}
		if slot != nil {
			slot.record(m, setup, start, start+actual)
		}
	}
	next.Position = s.Position + 1
	p.charge(next, s, job, completion)
	return completion
}

// Value returns the objective's value for a sequence, which may leave jobs out.
func (p *Problem) Value(sequence []int) float64 {
	if p.paper != nil {
		return p.paper.Makespan(sequence)
	}
	state := p.NewState()
	for _, job := range sequence {
		p.Append(&state, &state, job)
	}
	return state.Value
}

// Slot is when one job occupies each machine. A part of time zero starts and
// ends when its machine finished the job before.
type Slot struct {
	Job        int
	Start, End []float64
	Completion float64
	Setup      []float64 // the length of the setup that ends at Start; nil in a problem without setups
}

func (s *Slot) record(machine int, setup, start, end float64) {
	s.Start[machine], s.End[machine] = start, end
	if s.Setup != nil {
		s.Setup[machine] = setup
	}
}

// NewSlot returns room for the operations of one job.
func (p *Problem) NewSlot() Slot {
	m := len(p.machines)
	slot := Slot{Start: make([]float64, m), End: make([]float64, m)}
	if p.features&(OwnSetups|SequenceSetups) != 0 {
		slot.Setup = make([]float64, m)
	}
	return slot
}

// Schedule returns the earliest start and end of every operation of a sequence.
func (p *Problem) Schedule(sequence []int) []Slot {
	slots, state := make([]Slot, len(sequence)), p.NewState()
	for i, job := range sequence {
		slots[i] = p.NewSlot()
		p.Place(&state, &state, job, &slots[i])
	}
	return slots
}

// Evaluate returns the value and the makespan of a sequence of all the jobs,
// straight from the definition: it asks the models for every factor and shares
// no table with the solvers, so it can audit them.
func (p *Problem) Evaluate(sequence []int) (value, makespan float64, err error) {
	if err := shop.CheckSequence(sequence, len(p.jobs)); err != nil {
		return 0, 0, err
	}
	defer shop.RecoverFactorError(&err)
	state := p.NewState()
	for _, job := range sequence {
		makespan = max(makespan, p.place(&state, &state, job, false, nil))
	}
	return state.Value, makespan, nil
}

// Evaluate is Problem.Evaluate for a caller that needs no tables. It also returns the value's Scale.
func Evaluate(data Data, kind Kind, sequence []int) (value, makespan, scale float64, err error) {
	p, err := Plain(data, kind)
	if err != nil {
		return 0, 0, 0, err
	}
	value, makespan, err = p.Evaluate(sequence)
	return value, makespan, p.Scale(value), err
}
