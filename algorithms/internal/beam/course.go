package beam

import (
	"slices"

	"learnshop/algorithms/problem"
)

// course is the shop seen as one machine, a weighted mean of all, and how a known sequence passes through it.
type course struct {
	weights []float64 // by machine; they add up to 1
	normal  []float64 // by job: its normal time
	setups  []float64 // by job: the setup that it cannot avoid

	marks []mark    // before each position of the known sequence, and at its end
	rates []float64 // by term: how fast the value rises with it
}

// mark is how far a sequence has come.
type mark struct {
	completion     float64 // the latest
	idle           float64 // with the setups that could have been avoided
	actual, normal float64
	setups         float64
}

func newCourse(p *problem.Problem, known []int, guide Guide) course {
	slots := p.Schedule(known)
	c := course{
		weights: machineWeights(p, slots, guide.Tilt), normal: make([]float64, p.Len()), setups: make([]float64, p.Len()),
		marks: make([]mark, 1, p.Len()+1), rates: termRates(p, known),
	}
	for position, slot := range slots {
		job, at, end := slot.Job, c.marks[position], 0.0
		for m, weight := range c.weights {
			c.normal[job] += float64(weight * p.Job(job).Times[m])
			c.setups[job] += float64(weight * p.LeastSetup(m, job))
			at.actual += float64(weight * (slot.End[m] - slot.Start[m]))
			end += float64(weight * slot.End[m])
		}
		at.completion = max(at.completion, slot.Completion)
		at.normal += c.normal[job]
		at.setups += c.setups[job]
		at.idle = end - at.actual - at.setups
		c.marks = append(c.marks, at)
	}
	return c
}

// machineWeights favours the busiest machines, and the early ones: a late machine must wait at some time in any case.
func machineWeights(p *problem.Problem, slots []problem.Slot, tilt float64) []float64 {
	s := p.Shop()
	weights := make([]float64, s.Machines())
	for _, slot := range slots {
		for m := range weights {
			weights[m] += slot.End[m] - slot.Start[m]
		}
		for m, setup := range slot.Setup {
			weights[m] += setup
		}
	}
	busiest, total := slices.Max(weights), 0.0
	for m, busy := range weights {
		share := 1.0
		if busiest > 0 {
			share = busy / busiest
		}
		cube := share * share * share
		depth := float64(max(0, m+1-s.Components)) / float64(max(1, s.Stages))
		weights[m] = float64(cube * cube * max(0.05, 1-float64(tilt*depth)))
		total += weights[m]
	}
	for m := range weights {
		weights[m] /= total
	}
	return weights
}

// termRates makes the objective linear in its terms, around those of the known sequence.
func termRates(p *problem.Problem, known []int) []float64 {
	if !p.Features().Has(problem.SeveralTerms) {
		return []float64{1}
	}
	state := p.NewState()
	for _, job := range known {
		p.Append(&state, &state, job)
	}
	var rates []float64
	for k, term := range state.Terms {
		step := float64(max(term, -term, 1) / 64)
		state.Terms[k] = term + step
		rates = append(rates, (p.ValueOf(state.Terms)-state.Value)/step)
		state.Terms[k] = term
	}
	return rates
}
