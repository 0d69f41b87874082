package lanes

// Pass gives each lane of a block one more job, so many times over.
type Pass struct {
	// Free and Finish are before and after the job, and may be one. Setups may be empty. All three have one Stride.
	Free, Finish, Setups Rows

	Times       Rows      // a machine's are multiplied by its Scale
	Scales      []float64 // by machine
	Releases    []float64
	Completions []float64 // gets a block for each round
	Components  int

	Rounds int
	// After each round, so many columns further on: in Free and Finish, and in the jobs' numbers.
	StateStep, JobStep int
}

func (p *Pass) run() {
	for round := range p.Rounds {
		state, job := round*p.StateStep, round*p.JobStep
		releases, ready := (*[Width]float64)(p.Releases[job:]), (*[Width]float64)(p.Completions[round*Width:])
		*ready = *releases
		for m, scale := range p.Scales {
			free, finish := p.Free.block(m, state), p.Finish.block(m, state)
			setups, times, arrivals := p.Setups.block(m, job), p.Times.block(m, job), ready
			if m < p.Components {
				arrivals = releases
			}
			for i := range Width {
				finish[i] = max(free[i]+setups[i], arrivals[i]) + float64(scale*times[i])
				ready[i] = max(ready[i], finish[i])
			}
		}
	}
}

// Join raises each lane's value to its longest path: up to a machine's Finish, then through a setup and a tail.
type Join struct {
	Values                []float64
	Finish, Setups, Tails Rows // with one Stride; Setups may be empty
	Machines, Blocks      int
}

func (j *Join) run() {
	for column := 0; column < j.Blocks*Width; column += Width {
		values := (*[Width]float64)(j.Values[column:])
		for m := range j.Machines {
			finish, setups, tails := j.Finish.block(m, column), j.Setups.block(m, column), j.Tails.block(m, column)
			for i := range Width {
				values[i] = max(values[i], finish[i]+setups[i]+tails[i])
			}
		}
	}
}

// Charge counts the Completions of a Pass with a JobStep of 1 into a block of
// values. A job costs its weight times its lateness, which is at least Floor.
type Charge struct {
	Values, Completions []float64
	Due, Weights        []float64
	Floor               float64
	Worst               bool // the largest cost counts, not the sum
	Rounds              int
}

func (c *Charge) run() {
	for round := range c.Rounds {
		for i, completion := range c.Completions[round*Width:][:Width] {
			cost := float64(c.Weights[round+i] * max(completion-c.Due[round+i], c.Floor))
			if c.Worst {
				c.Values[i] = max(c.Values[i], cost)
			} else {
				c.Values[i] += cost
			}
		}
	}
}
