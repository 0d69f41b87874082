package plan

import (
	"fmt"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/store"
)

// proofTolerance allows each of two runs its own gap from the optimum.
const proofTolerance = 2 * shop.OptimalityGap

// Contradictions names each result whose makespan is below what a run on the
// same instance proved. One of the two comes from unsound code.
func (i *Instance) Contradictions() (found []string) {
	var strongest *store.Record
	for _, run := range i.Runs {
		if run.State == store.Done && (strongest == nil || proved(run.Record) > proved(strongest)) {
			strongest = run.Record
		}
	}
	for _, run := range i.Runs {
		if run.State != store.Done || run.Record.Makespan >= proved(strongest)*(1-proofTolerance) {
			continue
		}
		found = append(found, fmt.Sprintf("%v: %s %v is below the %s %v that %s proved",
			run.Slot, optimumOr("makespan", run.Record), run.Record.Makespan,
			optimumOr("lower bound", strongest), proved(strongest), strongest.Algorithm))
	}
	return found
}

// proved returns the makespan that, by this result, no sequence beats.
func proved(record *store.Record) float64 {
	if record.Status == shop.Optimal {
		return max(record.Makespan, record.LowerBound)
	}
	return record.LowerBound
}

func optimumOr(word string, record *store.Record) string {
	if record.Status == shop.Optimal {
		return "optimum"
	}
	return word
}
