package shop

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
)

// maxFactor keeps every makespan finite.
const maxFactor = 1e100

// FactorError is a factor that is NaN, huge or not above zero, with the
// values at which the model gave it.
type FactorError struct {
	Machine Machine
	Step    learning.Step
	Factor  float64
	name    string // of the machine, in any shop
	reads   learning.Inputs
}

func (e *FactorError) Error() string {
	var values []string
	show := func(input learning.Inputs, name string, value float64) {
		if e.reads.Any(input) {
			values = append(values, fmt.Sprintf("%s = %.12g", name, value))
		}
	}
	show(learning.Position, "r", float64(e.Step.Position))
	show(learning.Sum, "S", e.Step.Sum)
	show(learning.Time, "p", e.Step.Time)
	show(learning.Index, "index", e.Step.Index)
	show(learning.Total, "P", e.Step.Total)
	show(learning.Jobs, "n", float64(e.Step.Jobs))
	show(learning.Start, "start", e.Step.Start)
	show(learning.Idle, "idle", e.Step.Idle)
	if e.reads.Any(learning.Own) {
		values = append(values, fmt.Sprintf("the job's own values %v", *e.Step.Own))
	}
	where := "everywhere"
	if values != nil {
		where = "at " + strings.Join(values, ", ")
	}
	limit := "finite and above 0"
	if e.Factor >= maxFactor && !math.IsInf(e.Factor, 1) {
		limit = fmt.Sprintf("below %g", maxFactor)
	}
	return fmt.Sprintf("the model gives the factor %v on %v %s; a factor must be %s", e.Factor, cmp.Or(e.name, e.Machine.String()), where, limit)
}

// RecoverFactorError, when deferred, turns a panic with a *FactorError into
// *err. The panic keeps error handling out of every solver's inner loop.
func RecoverFactorError(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *FactorError:
		*err = cause
	default:
		panic(cause)
	}
}

// Usable reports whether a model may give this factor.
func Usable(factor float64) bool { return factor > 0 && factor < maxFactor }

// Factor returns a model's factor on machine m, which has this name. It panics
// with a *FactorError if the factor is unusable.
func Factor(model learning.Model, step learning.Step, m Machine, name string) float64 {
	factor := model.Factor(step)
	if !Usable(factor) {
		panic(&FactorError{Machine: m, Step: step, Factor: factor, name: name, reads: model.Traits().Reads})
	}
	return factor
}

func (c *Curve) checked(step learning.Step) float64 { return Factor(c.model, step, c.machine, c.name) }

// probe looks for an unusable factor before any search, for a curve without a
// table. It tries every set of earlier jobs when they are few and the model
// claims nothing, and otherwise the extremes.
func (c *Curve) probe() {
	const fewJobs = 12
	n := len(c.times)
	if n <= fewJobs && c.has == 0 {
		c.probeEverySet()
		return
	}
	longest := slices.Clone(c.shortest)
	slices.Reverse(longest)
	for _, sequence := range [][]int{c.shortest, longest} {
		experience := 0.0
		for position, job := range sequence {
			c.Actual(job, 0, 0)
			c.Actual(job, position, experience)
			c.Last(job)
			experience += c.gains[job]
		}
	}
}

func (c *Curve) probeEverySet() {
	experience := make([]float64, 1<<len(c.times))
	for set := range experience {
		for job, gain := range c.gains {
			if set>>job&1 == 0 {
				c.Actual(job, bits.OnesCount(uint(set)), experience[set])
				experience[set|1<<job] = experience[set] + gain
			}
		}
	}
}
