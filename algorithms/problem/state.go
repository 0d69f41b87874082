package problem

import "slices"

// State is the shop after a prefix of a sequence. Two prefixes of the same jobs
// with equal states have the same completions, whatever the problem's features.
type State struct {
	Position   int       // the number of jobs done
	Finish     []float64 // when each machine finished them
	Experience []float64 // in the unit of the machine's Curve, if it has one
	Value      float64   // of the objective, over those jobs
	Last       []int     // the family of each machine's last job, or First; nil without changeovers
	Terms      []float64 // of the objective; nil unless it has SeveralTerms
}

// NewState returns the state before any job.
func (p *Problem) NewState() State {
	m := len(p.machines)
	numbers := make([]float64, 2*m)
	s := State{Finish: numbers[:m:m], Experience: numbers[m:], Value: p.Empty(), Terms: p.emptyTerms()}
	if p.changeovers != nil {
		s.Last = slices.Repeat([]int{First}, m)
	}
	return s
}

// Set makes s equal to another state of the same problem.
func (s *State) Set(other *State) {
	s.Position, s.Value = other.Position, other.Value
	copy(s.Finish, other.Finish)
	copy(s.Experience, other.Experience)
	copy(s.Last, other.Last)
	copy(s.Terms, other.Terms)
}

// Encode appends the whole state, as StateLen numbers.
func (s *State) Encode(numbers []float64) []float64 {
	numbers = append(numbers, float64(s.Position), s.Value)
	numbers = append(numbers, s.Finish...)
	numbers = append(numbers, s.Experience...)
	numbers = append(numbers, s.Terms...)
	for _, family := range s.Last {
		numbers = append(numbers, float64(family))
	}
	return numbers
}

// Decode sets s, which came from NewState, to the state that Encode wrote.
func (s *State) Decode(numbers []float64) {
	s.Position, s.Value, numbers = int(numbers[0]), numbers[1], numbers[2:]
	numbers = numbers[copy(s.Finish, numbers):]
	numbers = numbers[copy(s.Experience, numbers):]
	numbers = numbers[copy(s.Terms, numbers):]
	for m := range s.Last {
		s.Last[m] = int(numbers[m])
	}
}

// StateLen returns how many numbers Encode writes.
func (p *Problem) StateLen() int {
	state := p.NewState()
	return len(state.Encode(nil))
}

// Makespan returns when the last of the machines is free.
func (s *State) Makespan() float64 { return slices.Max(s.Finish) }
