package beam

import (
	"math"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// children is what a forecast needs to know of one node.
type children struct {
	open        []int     // its columns, in the order in which the jobs are expected
	completions []float64 // by column, if the job is next
	steps       []float64 // by column: from the completion before to the job's own
	delays      []float64 // by child: of the other jobs, if it is next
	clock       float64   // when the steps begin
	pace        float64   // a typical step
	idle        float64   // of the node, as it counts in delays

	guides, merits []float64 // by child, which each term adds to
}

// forecast guesses what one term of the objective will come to after each child, in O(1) a child.
//
// The child's job leaves its expected place. That delays the jobs before that
// place by its step, and all by its idle time, each at the slope of its cost.
type forecast struct {
	problem.Term
	p     *problem.Problem
	index int     // of the term
	rate  float64 // of the value, by this term

	layerSlope              float64   // of all the open jobs of the layer's first node
	jobs                    []int     // by column
	columnDue, columnWeight []float64 // the same
	next, costs, slopes     []float64 // by child: its cost if next, as expected, and per unit of time after that
}

func newForecast(p *problem.Problem, term int, rate float64) forecast {
	row := func() []float64 { return make([]float64, p.Len()) }
	return forecast{
		Term: p.TermList()[term], p: p, index: term, rate: rate,
		columnDue: row(), columnWeight: row(), next: row(), costs: row(), slopes: row(),
	}
}

func (t *forecast) work() int {
	if t.Linear == nil {
		return 25
	}
	return 3
}

func (t *forecast) prepare(jobs []int) {
	t.jobs, t.layerSlope = jobs, math.NaN()
	for column := 0; column < len(jobs) && t.Linear != nil; column++ {
		t.columnDue[column], t.columnWeight[column] = t.Linear.Due[jobs[column]], t.Linear.Weight[jobs[column]]
	}
}

// add counts the term, which has this value so far, into the children's guides and merits.
func (t *forecast) add(value float64, c *children) {
	total, slope := t.expect(c)
	if t.Max {
		t.addWorst(value, c)
		return
	}
	if math.IsNaN(t.layerSlope) {
		t.layerSlope = slope * float64(len(c.open)-1) / float64(len(c.open))
	}
	n, before := len(c.open), 0.0 // the slope of the jobs before this one
	guides, merits := c.guides[:n], c.merits[:n]
	next, costs, slopes, delays := t.next[:n], t.costs[:n], t.slopes[:n], c.delays[:n]
	for k, column := range c.open {
		change := next[k] - costs[k] + float64(c.steps[column]*before) + float64(delays[k]*(slope-slopes[k]))
		guides[k] += float64(t.rate * (value + total + change))
		// The forecast errs by which job came last, so a merit has none.
		merits[k] += float64(t.rate * (value + next[k] + float64(t.layerSlope*(c.idle+delays[k]))))
		before += slopes[k]
	}
}

// expect fills in the children's costs and slopes, and returns their sums.
func (t *forecast) expect(c *children) (total, slope float64) {
	n, clock, pace := len(c.open), c.clock, c.pace
	next, costs, slopes, perPace := t.next[:n], t.costs[:n], t.slopes[:n], 1/max(pace, 1e-100)
	for k, column := range c.open {
		clock += c.steps[column]
		var cost, later float64
		if t.Linear != nil {
			due, weight, floor := t.columnDue[column], t.columnWeight[column], t.Linear.Floor
			next[k] = weight * shop.Later(c.completions[column]-due, floor)
			cost, later = float64(weight*shop.Later(clock-due, floor)), float64(weight*shop.Later(clock-due+pace, floor))
		} else {
			job, at := t.jobs[column], max(clock, 0)
			next[k] = t.p.TermCost(t.index, job, c.completions[column])
			cost, later = t.p.TermCost(t.index, job, at), t.p.TermCost(t.index, job, at+pace)
		}
		costs[k], slopes[k] = cost, float64((later-cost)*perPace)
		total += cost
		slope += slopes[k]
	}
	return total, slope
}

func (t *forecast) addWorst(value float64, c *children) {
	// share is how much the open jobs count even where a placed one is worse, so that guides do not tie.
	const share = 1.0 / 16
	n, worst := len(c.open), 0
	for k := range n {
		if t.costs[k] > t.costs[worst] {
			worst = k
		}
	}
	others := math.Inf(-1) // the worst but for that job, if it goes next
	for k := range n {
		if k < worst {
			others = shop.Later(others, t.costs[k]+float64(c.steps[c.open[worst]]*t.slopes[k]))
		} else if k > worst {
			others = shop.Later(others, t.costs[k])
		}
	}
	slope, before := t.slopes[worst], math.Inf(-1)
	for k, column := range c.open {
		rest := shop.Later(t.costs[worst], before+float64(c.steps[column]*slope))
		if k == worst {
			rest = others
		}
		rest = shop.Later(rest+float64(c.delays[k]*slope), t.next[k])
		guide := float64(t.rate * (float64((1-share)*shop.Later(value, rest)) + float64(share*rest)))
		c.guides[k] += guide
		c.merits[k] += guide
		before = shop.Later(before, t.costs[k])
	}
}
