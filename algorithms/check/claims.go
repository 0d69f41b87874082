package check

import (
	"context"
	"fmt"

	"learnshop/algorithms/check/internal/climb"
	"learnshop/algorithms/dominance"
)

// Effort sets how hard to look for a counterexample to a claim. It counts
// evaluations and not time, so a verdict is the same on every machine.
type Effort struct {
	Evaluations int // for each claim; one of a large instance counts as several
	Jobs        int // the most; 0 for 24, or more if the claim mentions a later position
	Seed        uint64
	Conditions  bool // try a claim that stands without each of its conditions
}

// Quick returns an effort of a few tenths of a second for a claim that stands.
func Quick() Effort { return Effort{Evaluations: 30_000, Seed: 1} }

// Thorough returns an effort of a second or two for a claim that stands.
func Thorough() Effort { return Effort{Evaluations: 160_000, Seed: 1, Conditions: true} }

// Finding is what became of a claim. None of them is a proof.
type Finding string

// The findings.
const (
	Refuted      Finding = "refuted"
	NotRefuted   Finding = "not refuted"
	NeverApplied Finding = "never applied"
)

// Verdict is what was found for one claim.
type Verdict struct {
	Rule, Kind, Formula string
	Finding             Finding
	Tried, Applied      int      // cases; those of which the claim said something
	Jobs                int      // the most in any case
	Unneeded            []string // conditions without any one of which it still stands
	Counterexample      *Refutation
}

// Claims looks for a counterexample to each rule on its own, exactly as it is
// typed. It fails if a rule does not compile, or the model suits no instance.
func Claims(ctx context.Context, setting Setting, rules []dominance.Typed, effort Effort) ([]Verdict, error) {
	verdicts := make([]Verdict, len(rules))
	for k, rule := range rules {
		c, err := setting.typed(rule, effort)
		if err != nil {
			return nil, err
		}
		verdicts[k] = Verdict{Rule: rule.Name, Kind: rule.Kind(), Formula: rule.Text()}
		if err := c.try(ctx, &verdicts[k], effort); err != nil {
			return nil, err
		}
		if effort.Conditions && verdicts[k].Finding == NotRefuted && rule.Bound == "" {
			verdicts[k].Unneeded, err = setting.unneeded(ctx, rule, effort)
		}
		if err != nil {
			return nil, err
		}
	}
	return verdicts, nil
}

// try fills in a verdict.
func (c *claim) try(ctx context.Context, v *Verdict, effort Effort) error {
	search := climb.New(ctx, c.judge, effort.Seed)
	found := c.find(search, effort.Evaluations)
	v.Tried, v.Applied, v.Jobs = search.Tried, search.Applied, search.Jobs
	switch {
	case found != nil:
		simplest := search.Simplify(found, min(effort.Evaluations/2, 30_000))
		v.Finding, v.Counterexample = Refuted, c.refutation(simplest)
	case v.Tried == 0 && ctx.Err() == nil:
		return fmt.Errorf("no instance could be tried: %w", search.Err)
	case v.Applied == 0:
		v.Finding = NeverApplied
	default:
		v.Finding = NotRefuted
	}
	return ctx.Err()
}

// find leaves zeros to the last, as a counterexample that needs them convinces less.
func (c *claim) find(search *climb.Search, evaluations int) *climb.Sample {
	positive := c.space
	positive.Zeros = false
	if !c.space.Zeros {
		return search.Find(positive, evaluations)
	}
	if found := search.Find(positive, evaluations-evaluations/5); found != nil {
		return found
	}
	return search.Find(c.space, evaluations/5)
}

// unneeded returns the conditions without which a rule is not refuted either. A
// glance refutes it without most, and the others then share one full effort.
func (s Setting) unneeded(ctx context.Context, rule dominance.Typed, effort Effort) (standing []string, err error) {
	conditions := rule.Conditions()
	var suspects []int
	for k := range conditions {
		suspects = append(suspects, k)
	}
	for _, share := range []int{4, 1} {
		evaluations := effort.Evaluations / share / max(2, len(suspects))
		var left []int
		for _, k := range suspects {
			c, err := s.typed(rule.Without(k), effort)
			if err != nil {
				return nil, err
			}
			if c.find(climb.New(ctx, c.judge, effort.Seed+uint64(share)), evaluations) == nil {
				left = append(left, k)
			}
		}
		suspects = left
	}
	for _, k := range suspects {
		standing = append(standing, conditions[k])
	}
	return standing, ctx.Err()
}
