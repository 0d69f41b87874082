package plan

import (
	"fmt"
	"math"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/published"
	"learnshop/pipeline/store"
)

// proofTolerance allows each of two runs its own gap from the optimum.
const proofTolerance = 2 * shop.OptimalityGap

// finished returns the done runs, apart by the problem that they solved: see Run.Misread.
func (i *Instance) finished() (groups [2][]*Run) {
	for k := range i.Runs {
		switch run := &i.Runs[k]; {
		case run.State != store.Done:
		case run.Misread():
			groups[1] = append(groups[1], run)
		default:
			groups[0] = append(groups[0], run)
		}
	}
	return groups
}

// Contradictions names each result whose value is below what a run on the same
// instance proved. One of the two comes from unsound code.
func (i *Instance) Contradictions() (found []string) {
	for _, runs := range i.finished() {
		strongest := highest(runs, proved)
		for _, run := range runs {
			if how := Contradiction(run.AsSolved(), run.Record.Outcome(), strongest.Outcome()); how != "" {
				found = append(found, fmt.Sprintf("%v: %s that %s proved", run.Slot, how, strongest.Algorithm))
			}
		}
	}
	return found
}

func highest(runs []*Run, score func(problem.Result) float64) (record *store.Record) {
	var most float64
	for _, run := range runs {
		if own := score(run.Record.Outcome()); record == nil || own > most {
			record, most = run.Record, own
		}
	}
	return record
}

// Contradiction says how a result beats what another proved, if it does.
func Contradiction(instance *generate.Instance, result, proof problem.Result) string {
	bound := proved(proof)
	if !beats(instance, result, bound, proofTolerance) {
		return ""
	}
	return fmt.Sprintf("%s %v is below the %s %v",
		optimumOr(instance.Cell.Objective.Name, result), result.Value, optimumOr("lower bound", proof), bound)
}

// beats reports whether a result is below a bound by more than a share of their scale.
func beats(instance *generate.Instance, result problem.Result, bound, tolerance float64) bool {
	if result.Value >= bound {
		return false
	}
	scale := math.Abs(bound)
	if instance.Cell.Objective.CanVanish() {
		if _, _, least, err := problem.Evaluate(instance.Data, instance.Cell.Kind(), result.Sequence); err == nil {
			scale = max(scale, least)
		}
	}
	return result.Value < bound-tolerance*scale
}

// asserted returns the value that, if this result is right, no sequence beats.
func asserted(result problem.Result) float64 {
	bound := math.Inf(-1)
	if result.Bounded {
		bound = result.LowerBound
	}
	if result.Status == problem.Optimal || result.Status == problem.Claimed {
		return max(result.Value, bound)
	}
	return bound
}

// proved is asserted for a result that rests on no claim.
func proved(result problem.Result) float64 {
	if result.Status == problem.Claimed || result.Claims != nil {
		return math.Inf(-1)
	}
	return asserted(result)
}

func optimumOr(word string, result problem.Result) string {
	if result.Status == problem.Optimal {
		return "optimum"
	}
	return word
}

// AgainstBestKnown says how the best result beats the instance's best known
// value, or how a proof shows that value to be out of reach. Neither holds within its rounding.
func (i *Instance) AgainstBestKnown() (beaten, unreachable string) {
	if i.BestKnown == nil {
		return "", ""
	}
	runs, known := i.finished()[0], *i.BestKnown
	if runs == nil {
		return "", ""
	}
	best, strongest := highest(runs, func(result problem.Result) float64 { return -result.Value }), highest(runs, proved)
	if beats(i.Instance, best.Outcome(), known, proofTolerance) && !published.RoundsTo(best.Outcome().Value, known) {
		beaten = fmt.Sprintf("%v has %.12g against %.12g", best.Slot, best.Outcome().Value, known)
	}
	bound := proved(strongest.Outcome())
	if bound > known+proofTolerance*max(1, math.Abs(known)) && !published.RoundsTo(bound, known) {
		unreachable = fmt.Sprintf("%v proved that nothing is below %.12g, against %.12g", strongest.Slot, bound, known)
	}
	return beaten, unreachable
}
