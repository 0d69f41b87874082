package check

import (
	"math"
	"slices"

	"learnshop/algorithms/check/internal/climb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// claim is a statement about every prefix, and the space in which it is tried.
type claim struct {
	kind  problem.Kind
	space climb.Space

	// ask sets whether the claim holds after a sample's prefix. It sets Claimed
	// for a bound, and otherwise the order that it favours, if there is one.
	ask func(prefix *dominance.Prefix, open []int, r *climb.Reading)
	// judge is read, unless the claim is not about a prefix.
	judge climb.Judge

	tabulated       bool // problems get their tables, which a search or a rule in Go may use
	isBound, isPair bool
	ahead, behind   problem.State // of the favoured order and of its rival
	rival           []int
}

// typed returns a typed rule as a claim.
func (s Setting) typed(rule dominance.Typed, effort Effort) (*claim, error) {
	c, err := s.newClaim([]dominance.Typed{rule}, effort)
	if err != nil {
		return nil, err
	}
	compiled, err := rule.Compile(c.kind, c.ownValues())
	if err != nil {
		return nil, err
	}
	switch {
	case rule.Bound != "":
		c.bounds(compiled.Bound)
	case rule.Interchange != "":
		c.interchanges(compiled.Interchanges, compiled.SwapMargin)
	default:
		c.completes(compiled.Completes, compiled.Margin)
	}
	return c, nil
}

func (c *claim) bounds(bound func(*dominance.Prefix) float64) {
	c.judge, c.isBound, c.space.Open = c.read, true, 1
	c.ask = func(prefix *dominance.Prefix, _ []int, r *climb.Reading) {
		r.Claimed = bound(prefix)
		r.Holds = r.Claimed > math.Inf(-1)
	}
}

func (c *claim) interchanges(holds func(*dominance.Swap) bool, margin func(*dominance.Swap) float64) {
	c.judge, c.isPair = c.read, true
	c.ask = func(prefix *dominance.Prefix, open []int, r *climb.Reading) {
		swap := prefix.Swap(open[0], open[1])
		r.Holds, r.Favoured = holds(swap), append(append(r.Favoured, prefix.Jobs()...), open...)
		if !r.Holds {
			r.Distance = -margin(swap)
		}
	}
}

func (c *claim) completes(rest func(*dominance.Prefix) []int, margin func(*dominance.Prefix) float64) {
	c.judge = c.read
	c.ask = func(prefix *dominance.Prefix, _ []int, r *climb.Reading) {
		order := rest(prefix)
		r.Holds = order != nil
		if r.Holds {
			r.Favoured = append(append(r.Favoured, prefix.Jobs()...), order...)
		} else {
			r.Distance = -margin(prefix)
		}
	}
}

// rivalOf returns the order against which a sample holds the claim.
func (c *claim) rivalOf(s *climb.Sample) []int {
	c.rival = append(c.rival[:0], s.Order...)
	if c.isPair {
		slices.Reverse(c.rival[s.Prefix : s.Prefix+2])
	}
	return c.rival
}

// noise is the share of the numbers involved that rounding is taken to explain.
// Rounding itself stays some thousand times below it.
const noise = 1e-11

func (c *claim) read(_ *climb.Space, s *climb.Sample, always bool, r *climb.Reading) {
	defer shop.RecoverFactorError(&r.Err)
	prefix, err := c.prefixOf(s)
	if err != nil {
		r.Err = err
		return
	}
	r.Work = c.kind.Shop.Machines() * (s.Prefix + 4)
	c.ask(prefix, s.Order[s.Prefix:], r)
	if r.Holds || always && len(r.Favoured) > 0 {
		c.value(prefix, c.rivalOf(s), r)
		r.Refutes = r.Holds && r.Excess() > r.Noise && !c.failsByRounding(s, r)
	}
}

func (c *claim) problemOf(s *climb.Sample) (*problem.Problem, error) {
	if c.tabulated {
		return problem.New(c.space.Data(s), c.kind.Models, c.kind.Objective)
	}
	return problem.Plain(c.space.Data(s), c.kind)
}

// tabulate keeps the times small, as a table may grow with their sum.
func (c *claim) tabulate() {
	c.tabulated, c.space.Small = true, true
	for m := range c.kind.Shop.Machines() {
		c.space.Columns[m].Max, c.space.Columns[m].Whole = max(200, c.space.Columns[m].Min), true
		c.space.Columns[m].Min = math.Ceil(c.space.Columns[m].Min)
	}
}

func (c *claim) prefixOf(s *climb.Sample) (*dominance.Prefix, error) {
	p, err := c.problemOf(s)
	if err != nil {
		return nil, err
	}
	prefix := dominance.NewPrefix(p)
	for _, job := range s.Order[:s.Prefix] {
		prefix.Push(job)
	}
	return prefix, nil
}

// value takes the rival order, and the favoured one unless the claim is a bound, from the prefix to their end.
func (c *claim) value(prefix *dominance.Prefix, rival []int, r *climb.Reading) {
	p, first := prefix.Problem(), len(prefix.Jobs())
	if c.ahead.Finish == nil {
		c.ahead, c.behind = p.NewState(), p.NewState()
	}
	c.ahead.Set(prefix.State())
	c.behind.Set(prefix.State())
	r.Moments = append(r.Moments, c.ahead.Finish...)
	last := len(rival) - 1 // where the orders last differ
	for !c.isBound && last > first && rival[last] == r.Favoured[last] {
		last--
	}
	for k := first; k < len(rival); k++ {
		r.Moments = append(r.Moments, p.Append(&c.behind, &c.behind, rival[k]))
		if c.isBound {
			r.Apart += slices.Max(p.Job(rival[k]).Times)
			continue
		}
		r.Moments = append(r.Moments, p.Append(&c.ahead, &c.ahead, r.Favoured[k]))
		if k <= last {
			c.compare(r, k == last)
		}
	}
	r.Valued, r.Actual = true, c.behind.Value
	if !c.isBound {
		r.Claimed = c.ahead.Value
	}
	r.Work += 2 * c.kind.Shop.Machines() * (len(rival) - first)
	r.Noise = noise * max(math.Abs(r.Actual), magnitude(p, c.behind.Makespan()))
}

// compare notes how far apart the two orders are now and, where they join again, which leads.
func (c *claim) compare(r *climb.Reading, joined bool) {
	lead := func(ahead, behind float64) float64 {
		if math.Abs(ahead-behind) <= noise*math.Abs(behind) {
			return 0
		}
		return ahead - behind
	}
	for m, finish := range c.ahead.Finish {
		late := lead(finish, c.behind.Finish[m])
		r.Apart += math.Abs(late)
		if !joined {
			continue
		}
		r.Moments = append(r.Moments, finish, c.behind.Finish[m])
		r.Leads = append(r.Leads, climb.Lead{By: late, Machine: m})
		if !c.kind.Models[m].Traits().BySet() {
			r.Leads = append(r.Leads, climb.Lead{By: lead(c.behind.Experience[m], c.ahead.Experience[m]), Machine: m})
		}
	}
	if joined {
		r.Leads = append(r.Leads, climb.Lead{By: lead(c.ahead.Value, c.behind.Value), Machine: -1})
	}
}

// magnitude is the size of the numbers behind a value, which may itself be a small difference of them.
func magnitude(p *problem.Problem, makespan float64) float64 {
	horizon, weights := makespan, 0.0
	for j := range p.Len() {
		job := p.Job(j)
		horizon, weights = max(horizon, slices.Max(job.Times), job.Due), weights+job.Weight
	}
	if p.Objective().CanVanish() {
		return horizon * weights
	}
	return horizon
}
