package check

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/dominance"
	"learnshop/algorithms/shop"
)

// General is Claims for a rule that is written in Go for any problem. It is
// asked only where it says that it holds. An interchange is asked in the
// search's fixed order of a pair, unless asWritten is set.
func General(ctx context.Context, setting Setting, rule dominance.Rule, asWritten bool, effort Effort) (Verdict, error) {
	g := rule.General
	if g.Prune != nil { // its claim is about the whole search
		verdict, err := Together(ctx, setting, nil, []dominance.Rule{{Name: rule.Name, General: g}}, effort)
		verdict.Rule = rule.Name
		return verdict, err
	}
	verdict := Verdict{Rule: rule.Name, Formula: rule.Doc}
	c, err := setting.newClaim(nil, effort)
	if err != nil {
		return verdict, err
	}
	c.tabulate()
	inUse := func(prefix *dominance.Prefix) bool { return g.Refuses(prefix.Problem()) == nil }
	var malformed error
	switch {
	case g.Bound != nil:
		verdict.Kind = "bound"
		c.bounds(func(prefix *dominance.Prefix) float64 {
			if !inUse(prefix) {
				return math.NaN()
			}
			return g.Bound(prefix)
		})
	case g.Complete != nil:
		verdict.Kind = "complete"
		c.completes(func(prefix *dominance.Prefix) []int {
			if !inUse(prefix) {
				return nil
			}
			rest := g.Complete(prefix)
			if rest != nil && shop.CheckSequence(slices.Concat(prefix.Jobs(), rest), prefix.Problem().Len()) != nil {
				malformed = fmt.Errorf("rule %s completes the prefix %v with %v, which is no order of the open jobs",
					rule.Name, prefix.Jobs(), rest)
				return nil
			}
			return rest
		}, func(*dominance.Prefix) float64 { return 0 })
	default:
		verdict.Kind = "interchange"
		c.interchanges(func(swap *dominance.Swap) bool {
			return (asWritten || swap.Precedes()) && g.Refuses(swap.Problem()) == nil && g.Interchange(swap)
		}, func(*dominance.Swap) float64 { return 0 })
	}
	err = c.try(ctx, &verdict, effort)
	return verdict, errors.Join(err, malformed)
}
