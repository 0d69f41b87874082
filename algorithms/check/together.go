package check

import (
	"context"
	"math"
	"strings"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/check/internal/climb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/enumerate"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Every order is tried for each case, so these are small.
const mostJobsTogether = 5

// Together holds a search with all the rules to enumeration. Rules that are each
// true can still prune every optimum between them, through a cycle of ties.
func Together(ctx context.Context, setting Setting, typed []dominance.Typed, registered []dominance.Rule, effort Effort) (Verdict, error) {
	var names []string
	for _, rule := range typed {
		names = append(names, rule.Name)
	}
	for _, rule := range registered {
		names = append(names, rule.Name)
	}
	verdict := Verdict{Rule: "together", Kind: "search", Formula: strings.Join(names, ", ")}
	if effort.Jobs == 0 || effort.Jobs > mostJobsTogether {
		effort.Jobs = mostJobsTogether
	}
	c, err := setting.newClaim(typed, effort)
	if err != nil {
		return verdict, err
	}
	for _, rule := range typed {
		if _, err := rule.Compile(c.kind, c.ownValues()); err != nil {
			return verdict, err
		}
	}
	c.tabulate()
	c.judge = func(_ *climb.Space, s *climb.Sample, _ bool, r *climb.Reading) {
		c.readSearch(s, bnb.Options{Typed: typed, Rules: registered}, r)
	}
	err = c.try(ctx, &verdict, effort)
	return verdict, err
}

// readSearch leaves out the incumbent and the built-in bound, either of which could hide a lost optimum.
func (c *claim) readSearch(s *climb.Sample, options bnb.Options, r *climb.Reading) {
	defer shop.RecoverFactorError(&r.Err)
	p, err := c.problemOf(s)
	if err != nil {
		r.Err = err
		return
	}
	found, best := bnb.Search(context.Background(), p, options), enumerate.Search(context.Background(), p)
	c.rival = best.Sequence
	r.Valued, r.Claimed, r.Actual = true, math.Inf(1), best.Value
	if found.Status != problem.Failed {
		r.Claimed, r.Favoured = found.Value, append(r.Favoured, found.Sequence...)
	}
	for _, count := range found.Rules {
		r.Holds = r.Holds || count.Applied > 0
	}
	// The fewer nodes survive, the nearer the rules are to leaving no optimum.
	r.Guide = float64(best.Nodes+1) / float64(found.Nodes+1)
	r.Work = 100*(len(options.Typed)+1) + p.Shop().Machines()*int(best.Nodes+found.Nodes*int64(2+len(found.Rules)))
	r.Noise = 10 * p.ProofGap(best.Value)
	r.Refutes = r.Excess() > r.Noise
}
