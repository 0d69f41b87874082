package exact

import (
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
)

const (
	// polishShare is the most of all work that polishing takes, as one part in so many.
	polishShare = 4
	// patience is how many rounds in a row may fail before polishing ends for good.
	patience = 2000
	// removals is the number of jobs that a round takes out and puts back.
	removals = 5
	// warmth is the temperature, as a share of the gap. The paper's is far
	// above the differences that are left by now.
	warmth = 0.02
)

// polisher is iterated greedy from the best sequence. Where two machines are
// critical the bounds rank prefixes poorly, and it finds what the sweeps miss.
type polisher struct {
	*solver
	searcher           *localsearch.Searcher
	rng                *portable.Rand
	current, candidate []int
	known              float64 // the best makespan when it last looked
	rounds, failures   int64
}

// polish catches up with its share of the work.
func (p *polisher) polish() {
	n := p.inst.Len()
	stepsPerRound := n * (n + removals) * p.childSteps / 4
	for n > removals && p.failures < patience && !p.proved() &&
		(p.rounds+1)*int64(stepsPerRound) <= p.steps/polishShare && p.spend(stepsPerRound) {
		if p.searcher == nil {
			// The tuned evaluation would take memory for tables of its own.
			p.searcher, p.rng = localsearch.New(p.inst, localsearch.Plain), portable.NewRand(1)
		}
		if p.makespan != p.known {
			p.current = append(p.current[:0], p.best...)
		}
		p.round()
		p.rounds, p.known = p.rounds+1, p.makespan
	}
}

func (p *polisher) round() {
	var removed [removals]int
	p.candidate = append(p.candidate[:0], p.current...)
	for i := range removed {
		place := p.rng.IntN(len(p.candidate))
		removed[i] = p.candidate[place]
		p.candidate = slices.Delete(p.candidate, place, place+1)
	}
	for _, job := range removed {
		p.candidate = p.searcher.Insert(p.candidate, job)
	}
	makespan := p.searcher.Reinsertions(p.ctx, p.candidate, p.rng)
	if p.failures++; makespan < p.cutoff {
		p.offer(p.candidate)
		p.failures = 0
	}
	temperature := warmth * (p.makespan - p.lower)
	if loss := makespan - p.inst.Makespan(p.current); loss <= 0 || p.rng.Float64() < portable.Exp(-loss/temperature) {
		p.current, p.candidate = p.candidate, p.current
	}
}
