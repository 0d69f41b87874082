package shop

import (
	"cmp"
	"math"
	"slices"

	"learnshop/algorithms/learning"
)

// Curve is one machine's learning model, applied to an instance's jobs.
//
// A job's actual time depends on its position, counted from 0, and on the
// machine's experience: the sum of Gain over the earlier jobs. Experience is in
// the curve's own unit. Where there is a Table, it is a whole number that indexes it.
type Curve struct {
	machine Machine
	name    string
	model   learning.Model
	traits  learning.Traits

	times    []float64
	indices  []float64
	values   [][]float64 // by job; nil unless the model reads any
	gains    []float64
	total    float64 // of gains
	sum      float64 // Step.Total: the total in the model's unit
	shortest []int
	rounds   bool // sums of gains depend on their order

	table      []float64 // by experience
	steps      []int     // gains as table offsets
	byPosition bool      // table counts experience in jobs
	reached    int       // how many entries of table are not padding
	perUnit    float64   // units of experience in one unit of Step.Sum; 0 if the table is not by Sum
	byJob      []float64 // by job, then position, for a model that reads the job but not Sum
	floors     []float64 // the least entry of table or byJob at or after each one
	has        learning.Properties
}

// Load is one machine's part of the jobs, under a model that is BySet.
type Load struct {
	Name    string
	Model   learning.Model
	Times   []float64
	Indices []float64
	Values  [][]float64 // of each job, in the order of the model's Traits.Values
}

// NewCurves prepares the factor tables of any number of machines, whose times
// have been checked. An unusable factor is a *FactorError.
func NewCurves(loads []Load) (curves []Curve, err error) {
	defer RecoverFactorError(&err)
	built := make([]Curve, len(loads))
	for m, load := range loads {
		built[m] = newCurve(Machine(m), load)
		curve := &built[m]
		curve.tabulate(built[:m])
		if curve.table == nil {
			curve.snapGains()
			curve.probe()
		}
	}
	return built, nil
}

func newCurve(m Machine, load Load) Curve {
	c := Curve{
		machine: m, name: load.Name, model: load.Model, traits: load.Model.Traits(),
		times: load.Times, indices: load.Indices, values: load.Values, shortest: identity(len(load.Times)),
	}
	c.has = c.traits.Has
	c.gains = make([]float64, len(c.times))
	for j, time := range c.times {
		c.gains[j] = c.traits.Experience(time)
		c.sum += c.gains[j]
	}
	for j, time := range c.times {
		if c.traits.Learn != nil && time > 0 {
			c.gains[j] = c.traits.Learn(c.step(j, 0, 0))
		}
		c.total += c.gains[j]
	}
	slices.SortFunc(c.shortest, func(i, j int) int { return cmp.Or(cmp.Compare(c.times[i], c.times[j]), i-j) })
	return c
}

// snapGains rounds the gains to the precision of their total, after which they
// add up exactly, in any order. It leaves them alone if that would be more than
// a rounding error to the smallest.
func (c *Curve) snapGains() {
	_, exponent := math.Frexp(c.total)
	grain := math.Ldexp(1, max(exponent-52, -1000))
	snapped, total := make([]float64, len(c.gains)), 0.0
	for j, gain := range c.gains {
		snapped[j] = float64(math.Round(gain/grain) * grain)
		total += snapped[j]
		if math.Abs(snapped[j]-gain) > 1e-11*gain {
			c.rounds = true
			return
		}
	}
	c.gains, c.total = snapped, total
}

// SumsExactly reports whether a set of jobs gives the same experience, to the
// last bit, in any order. Only times of wildly different sizes do not.
func (c *Curve) SumsExactly() bool { return !c.rounds }

// Factor returns the multiplier on a job's normal time, which must not be zero.
func (c *Curve) Factor(job, position int, experience float64) float64 {
	switch {
	case c.table != nil:
		return c.table[int(experience)]
	case c.byJob != nil:
		return c.byJob[job*len(c.times)+position]
	}
	// Experience found by subtraction can round to just below zero.
	step := c.step(job, position, Later(experience, 0))
	return c.checked(step)
}

// Load returns what the curve was made from.
func (c *Curve) Load() Load {
	return Load{Name: c.name, Model: c.model, Times: c.times, Indices: c.indices, Values: c.values}
}

// Time returns a job's normal time.
func (c *Curve) Time(job int) float64 { return c.times[job] }

// Gain returns the experience that a job adds.
func (c *Curve) Gain(job int) float64 { return c.gains[job] }

// Total returns the experience after all jobs.
func (c *Curve) Total() float64 { return c.total }

// Shortest returns the jobs by normal time, then by number. Do not modify it.
func (c *Curve) Shortest() []int { return c.shortest }

// GainsTime reports whether Gain is proportional to the normal time.
func (c *Curve) GainsTime() bool {
	return c.traits.Gain == nil && c.traits.Learn == nil && !c.byPosition
}

// Reads returns what the model depends on. A job's own values count as its Index too.
func (c *Curve) Reads() learning.Inputs {
	if c.traits.Reads.Any(learning.Own) {
		return c.traits.Reads | learning.Index
	}
	return c.traits.Reads
}

// Has reports whether the properties hold: the model declares them, or the
// instance's factor table shows them.
func (c *Curve) Has(p learning.Properties) bool { return c.has.Include(p) }

// Table returns the factor for each experience from 0 to Total, and each job's
// Gain as an integer. Both are nil unless experience alone decides the factor
// and its values are few enough. Do not modify them.
func (c *Curve) Table() (factors []float64, steps []int) { return c.table, c.steps }

// ComputesFactors reports whether Actual asks the model each time, for want of a table of any kind.
func (c *Curve) ComputesFactors() bool { return c.table == nil && c.byJob == nil }

// Actual returns how long a job takes at a position, after that experience.
//
// A model without a table may turn out only here to give an unusable factor.
// Actual then panics with a *FactorError: see RecoverFactorError.
func (c *Curve) Actual(job, position int, experience float64) float64 {
	if c.table == nil {
		return c.compute(job, position, experience)
	}
	return c.fromTable(job, experience)
}

func (c *Curve) fromTable(job int, experience float64) float64 {
	return float64(c.times[job] * c.table[int(experience)])
}

// Last returns how long a job takes when it is the last of all.
func (c *Curve) Last(job int) float64 {
	experience := c.total - c.gains[job]
	if c.rounds && experience < c.gains[job] { // the subtraction may have lost the other jobs
		experience = 0
		for other, gain := range c.gains {
			if other != job {
				experience += gain
			}
		}
	}
	return c.Actual(job, len(c.times)-1, experience)
}

// Least returns a lower bound on how long a job takes at this or any later
// point of a sequence. It is 0 when nothing is known of the model.
func (c *Curve) Least(job, position int, experience float64) float64 {
	switch {
	case c.Has(learning.NonIncreasing):
		return c.Last(job)
	case c.table != nil:
		return float64(c.times[job] * c.floors[int(experience)])
	case c.byJob != nil:
		return float64(c.times[job] * c.floors[job*len(c.times)+position])
	default:
		return 0
	}
}

func (c *Curve) compute(job, position int, experience float64) float64 {
	if c.times[job] == 0 {
		return 0
	}
	return float64(c.times[job] * c.Factor(job, position, experience))
}

func (c *Curve) step(job, position int, sum float64) learning.Step {
	step := learning.Step{
		Position: position + 1, Sum: sum, Time: c.times[job], Index: c.indices[job],
		Total: c.sum, Jobs: len(c.times),
	}
	if c.values != nil {
		step.Own = &c.values[job]
	}
	return step
}
