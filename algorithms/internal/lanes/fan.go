package lanes

import "math"

// Fan tries many jobs, a lane each, after one prefix.
type Fan struct {
	Free, Scales, Weights []float64 // by machine
	Setups, Times         Rows      // a machine's Times are multiplied by its Scale
	Releases              []float64
	Components, Blocks    int

	Completions []float64
	Starts      []float64 // gets the sum of a job's starting times, each by its machine's weight
}

func (f *Fan) run() {
	for column := 0; column < f.Blocks*Width; column += Width {
		releases := (*[Width]float64)(f.Releases[column:])
		ready, starts := (*[Width]float64)(f.Completions[column:]), (*[Width]float64)(f.Starts[column:])
		*ready, *starts = *releases, [Width]float64{}
		for m, free := range f.Free {
			setups, times, arrivals := f.Setups.block(m, column), f.Times.block(m, column), ready
			if m < f.Components {
				arrivals = releases
			}
			scale, weight := f.Scales[m], f.Weights[m]
			for i := range Width {
				start := max(free+setups[i], arrivals[i])
				starts[i] += float64(weight * start)
				ready[i] = max(ready[i], start+float64(scale*times[i]))
			}
		}
	}
}

// Squeeze tries many jobs, a lane each, at one end of a flow shop's sequence, and guesses the makespan.
//
// Each machine has a guess: when the job starts there, plus the machine's Rest.
// If the next job, which takes Step on each machine, would arrive after this one
// has left, that wait counts too. A lane's guide is the 8-norm of the guesses
// that are above 0, plus the sum of the starting times, each by its machine's weight.
type Squeeze struct {
	Free, Rests, Weights []float64 // by machine
	Times                Rows
	Step                 float64
	Blocks               int
	Guides               []float64
}

func (s *Squeeze) run() {
	for column := 0; column < s.Blocks*Width; column += Width {
		var ready, next, starts, powers [Width]float64
		for m, free := range s.Free {
			times, rest, weight := s.Times.block(m, column), s.Rests[m], s.Weights[m]
			for i := range Width {
				start := max(free, ready[i])
				starts[i] += float64(weight * start)
				ready[i] = start + times[i]
				next[i] = max(next[i]+s.Step, ready[i])
				x := max(next[i]-times[i]+rest, 0)
				x *= x
				x *= x
				powers[i] += float64(x * x)
			}
		}
		for i := range Width {
			s.Guides[column+i] = math.Sqrt(math.Sqrt(math.Sqrt(powers[i]))) + starts[i]
		}
	}
}
