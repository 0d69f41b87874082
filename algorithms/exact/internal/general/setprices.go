package general

import (
	"math"
	"math/bits"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

// mostSetJobs limits a table that has an entry for every set of jobs.
const mostSetJobs = 26

// setPrices is the bound of one flow where the jobs are few: the least weighted
// time of each set of open jobs, over all its orders. Unlike positionPrices, it
// takes learning and changeovers as they are.
type setPrices struct {
	*term
	jobs    int
	carried [][]float64
	rest    []float32 // by set or, with changeovers, by the last job and the set
	byLast  bool
	all     float64 // of all jobs
	margin  float64 // for rounding

	open uint // the parent's
}

// setPricer makes them, once.
type setPricer struct {
	*solver
	*term
}

// suitsSetPrices asks for something that the other bounds get far wrong: changeovers,
// or a model of experience under which the shortest job need not go first.
func (m *model) suitsSetPrices(t *term) bool {
	awkward := m.Features().Has(problem.SequenceSetups) ||
		slices.ContainsFunc(m.machines, func(mc machine) bool { return mc.learns && mc.exact() && mc.law != shortest })
	return m.hasFlows(t) && m.jobs <= mostSetJobs && awkward
}

func (p setPricer) entries() int {
	if p.Features().Has(problem.SequenceSetups) {
		return p.jobs << (p.jobs - 1)
	}
	return 1 << p.jobs
}

// stepsPerSet includes its entries.
func (p setPricer) stepsPerSet() int { return p.jobs * (p.leastSteps/4 + p.entries()>>p.jobs/3) }

func (p setPricer) steps() int64 {
	const patience = 3 // most searches that last for an eighth of the cost end before it has paid
	return patience * (int64(p.stepsPerSet())<<p.jobs + (&positionPricer{solver: p.solver}).steps())
}

func (p setPricer) forLayer(*sweeper, sweep.Layer) []prices { return nil }

func (p setPricer) forRoot() prices {
	flows := &positionPricer{solver: p.solver, term: p.term, reorders: p.Features().Has(problem.SequenceSetups)}
	p.openAll()
	if !p.store.give(4*p.entries(), p.jobs) || !flows.prepare() || !flows.optimise(p.root, p.open, rootRounds) {
		return nil
	}
	flows.setFixedCosts(&flows.mean, p.Best)
	table := &setPrices{
		term: p.term, jobs: p.jobs, carried: flows.mean.carried, rest: make([]float32, p.entries()), byLast: flows.reorders,
	}
	if !table.fill(flows, p.stepsPerSet()) {
		return nil
	}
	return table
}

// place returns where an entry is. The last job is not in the set, so its bit is left out.
func (t *setPrices) place(open uint, last int) uint {
	if !t.byLast {
		return open
	}
	below := uint(1)<<last - 1
	return uint(last)<<(t.jobs-1) | open>>1&^below | open&below
}

// fill works out each set from those that are one job smaller. It reports whether the table can be used.
func (t *setPrices) fill(p *positionPricer, stepsPerSet int) bool {
	n, all, largest := t.jobs, uint(1)<<t.jobs-1, 0.0
	changeovers, experience := p.weighChangeovers(&p.mean), make([]float64, len(p.machines))
	teach := func(job int, sign float64) {
		for m := range p.machines {
			if gains := p.machines[m].gains; gains != nil {
				experience[m] += float64(sign * gains[job])
			}
		}
	}
	for job := range n {
		teach(job, 1)
	}
	jobs, lengths := make([]int, 0, n), make([]float64, n)
	for open := uint(1); open <= all; open++ {
		if !p.Spend(stepsPerSet) {
			return false
		}
		lowest := bits.TrailingZeros(open)
		for job := range lowest {
			teach(job, 1)
		}
		teach(lowest, -1)

		position := n - bits.OnesCount(open)
		jobs = jobs[:0]
		for left := open; left != 0; left &= left - 1 {
			job := bits.TrailingZeros(left)
			lengths[len(jobs)] = p.costs[position][job] + float64(t.rest[t.place(open&^(1<<job), job)])
			jobs = append(jobs, job)
		}
		lengths := lengths[:len(jobs)]
		for m := range p.machines {
			p.machines[m].addTimes(lengths, jobs, p.mean.through[m][position], position, max(experience[m], 0))
		}

		switch {
		case open == all && t.byLast:
			t.all = leastAfter(changeovers[0][n], jobs, lengths)
		case t.byLast:
			for placed := all &^ open; placed != 0; placed &= placed - 1 {
				last := bits.TrailingZeros(placed)
				t.rest[t.place(open, last)] = float32(leastAfter(changeovers[position][last], jobs, lengths))
			}
		default:
			t.all = slices.Min(lengths)
			t.rest[open] = float32(t.all)
		}
	}
	for _, rest := range t.rest {
		largest = max(largest, math.Abs(float64(rest)))
	}
	for _, costs := range p.costs {
		largest = max(largest, -slices.Min(costs))
	}
	// Each entry along a path is rounded to 24 bits, or to the least float32.
	t.margin = float64(float64(n+1) * (float64(0x1p-23*(largest+math.Abs(t.all))) + 0x1p-126))
	return t.margin < infinity
}

func leastAfter(changeovers []float64, jobs []int, lengths []float64) float64 {
	least := infinity
	for k, job := range jobs {
		least = min(least, lengths[k]+changeovers[job])
	}
	return least
}

func (t *setPrices) load(open []int, _ *node) {
	t.open = 0
	for _, job := range open {
		t.open |= 1 << job
	}
}

func (t *setPrices) bound(n *node, job int, _ bool) float64 {
	if n.back > 0 {
		return -infinity
	}
	value := t.all
	if job >= 0 {
		value = float64(t.rest[t.place(t.open&^(1<<job), job)])
	}
	for m, carried := range t.carried {
		value += float64(carried[n.Position] * n.Finish[m])
	}
	return float64(t.factor * (value - t.margin))
}
