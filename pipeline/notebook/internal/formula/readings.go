package formula

import (
	"math"

	"learnshop/pipeline/notebook/internal/frame"
)

// Improvement is a new best value of a run, and what the run had spent by then.
// Evaluations is NaN if they were not counted.
type Improvement struct{ Seconds, Evaluations, Value float64 }

func (i Improvement) seconds() float64     { return i.Seconds }
func (i Improvement) evaluations() float64 { return i.Evaluations }

// reading looks a number up in the improvements of the row's run.
type reading func(trace []Improvement, x float64) float64

var readings = map[string]reading{
	"value_at":       valueAfter(Improvement.seconds),
	"value_after":    valueAfter(Improvement.evaluations),
	"time_to":        costOf(Improvement.seconds),
	"evaluations_to": costOf(Improvement.evaluations),
}

// valueAfter reads the best value that the run had when it had spent so much.
func valueAfter(spent func(Improvement) float64) reading {
	return func(trace []Improvement, limit float64) float64 {
		value := math.NaN()
		for _, step := range trace {
			if spent(step) <= limit {
				value = step.Value
			}
		}
		return value
	}
}

// costOf reads what the run had spent when it first had a value no higher than the target.
func costOf(spent func(Improvement) float64) reading {
	return func(trace []Improvement, target float64) float64 {
		for _, step := range trace {
			if difference(step.Value, target) <= 0 {
				return spent(step)
			}
		}
		return math.NaN()
	}
}

// reading overwrites each row's number with what it reads in the row's run.
func (e evaluator) reading(read reading, numbers []float64) []float64 {
	runs := e.source.Get(frame.RunOfRow)
	for row, x := range numbers {
		numbers[row] = math.NaN()
		if !runs.Missing(row) {
			numbers[row] = read(e.scope.Trace(int(runs.Number(row))), x)
		}
	}
	return numbers
}
