package plan

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/internal/program"
	"learnshop/pipeline/store"
)

// Claims returns what a record's status and bound rest on, unproved: its typed
// rules, or else the name of its algorithm. It is empty for a proof.
func Claims(record *store.Record) []string {
	result := record.Outcome()
	if result.Claims == nil && result.Status == problem.Claimed {
		return []string{record.Use}
	}
	return result.Claims
}

// BeatenClaim is a claim that other results show to be false, with the runs that made it.
type BeatenClaim struct {
	culprits []string // typed rules, at least one of which is false, or else the runs' label
	Examples
}

// BeatenClaims holds each run's claim against the best result for the instance.
func (i *Instance) BeatenClaims() (found []BeatenClaim) {
	for _, runs := range i.finished() {
		for _, run := range runs {
			if Claims(run.Record) == nil {
				continue
			}
			best := highest(runs, func(result problem.Result) float64 { return -result.Value })
			tolerance := proofTolerance
			if run.Program != nil {
				tolerance = program.BoundTolerance
			}
			if beats(run.AsSolved(), best.Outcome(), asserted(run.Record.Outcome()), tolerance) {
				found = append(found, beatenClaim(run, best))
			}
		}
	}
	return found
}

func beatenClaim(run *Run, best *store.Record) BeatenClaim {
	result, what := run.Record.Outcome(), "lower bound"
	if result.Status == problem.Claimed {
		what = "optimum"
	}
	culprits, grounds := result.Claims, ""
	switch {
	case run.Program != nil || culprits == nil:
		culprits = []string{run.Label}
	case len(culprits) == 1:
		grounds = " by the typed rule " + culprits[0]
	default:
		grounds = " by the typed rules " + strings.Join(culprits, ", ")
	}
	message := fmt.Sprintf("study %s, instance %s: %s claimed the %s %.12g%s, but %s found %.12g",
		run.Slot.Study, run.Slot.Instance, run.Label, what, asserted(result), grounds, best.Algorithm, best.Outcome().Value)
	return BeatenClaim{culprits, Examples{Count: 1, First: message}}
}

func (s *Survey) addBeaten(claim BeatenClaim) {
	if i := slices.IndexFunc(s.beaten, func(known *BeatenClaim) bool { return slices.Equal(known.culprits, claim.culprits) }); i >= 0 {
		s.beaten[i].Count++
	} else {
		s.beaten = append(s.beaten, &claim)
	}
}

// BeatenClaims returns the runs whose claims another result beats, by what they
// relied on. A set of rules is left out if a part of it is already shown to be false.
func (s *Survey) BeatenClaims() (all []Examples) {
	for _, claims := range s.beaten {
		explains := func(other *BeatenClaim) bool {
			outside := func(rule string) bool { return !slices.Contains(claims.culprits, rule) }
			return other != claims && !slices.ContainsFunc(other.culprits, outside)
		}
		if !slices.ContainsFunc(s.beaten, explains) {
			all = append(all, claims.Examples)
		}
	}
	return all
}
