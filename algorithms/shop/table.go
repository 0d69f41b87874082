package shop

import (
	"math"
	"reflect"
	"slices"

	"learnshop/algorithms/learning"
)

// maxTable caps a factor table at 16 MB. Beyond it, factors are computed as needed.
const maxTable = 1 << 21

// maxTables caps all the tables of one shop, at what the paper's three machines can take.
const maxTables = 3 * maxTable

// room returns how many entries the next machine's table may have.
func room(earlier []Curve) int {
	left := maxTables
	for i := range earlier {
		left -= len(earlier[i].table) + len(earlier[i].byJob)
	}
	return min(left, maxTable)
}

// tabulate stores the factors, if what the model reads allows it. Earlier
// machines lend the entries that they have in common with this one.
func (c *Curve) tabulate(earlier []Curve) {
	reads := c.Reads()
	switch perJob := reads.Any(learning.Time | learning.Index); {
	case !reads.Any(learning.Sum) && perJob:
		c.tabulateByJob(room(earlier))
	case !reads.Any(learning.Sum):
		c.tabulateByPosition()
	case !perJob && !reads.Any(learning.Position):
		c.tabulateBySum(earlier)
	}
}

func (c *Curve) tabulateByJob(room int) {
	n := len(c.times)
	if n*n > room {
		return
	}
	factors := make([]float64, n*n)
	c.floors = make([]float64, 0, n*n)
	has := learning.NonIncreasing
	for job := range n {
		row := factors[job*n : (job+1)*n]
		for position := 0; position < n && c.times[job] > 0; position++ {
			step := c.step(job, position, 0)
			row[position] = c.checked(step)
		}
		c.floors = append(c.floors, floorsOf(row)...)
		if !nonIncreasing(row) {
			has = 0
		}
	}
	c.byJob, c.has = factors, c.has|has
}

// tabulateByPosition counts experience in jobs, which makes a model of the
// position one more table by experience.
func (c *Curve) tabulateByPosition() {
	n := len(c.times)
	factors := slices.Repeat([]float64{1}, n)
	if longest := c.shortest[n-1]; c.times[longest] > 0 {
		for position := range factors {
			step := c.step(longest, position, 0)
			factors[position] = c.checked(step)
		}
	}
	if nonIncreasing(factors) {
		c.has |= learning.Regular
	}
	c.byPosition = true
	c.setTable(factors, slices.Repeat([]int{1}, n))
}

func (c *Curve) tabulateBySum(earlier []Curve) {
	steps, perUnit := wholeSteps(c.gains, c.total, room(earlier))
	if steps == nil {
		return
	}
	// Only a job that takes time asks for a factor, so the top sums never occur.
	total, least := 0, math.MaxInt
	for job, step := range steps {
		total += step
		if c.times[job] > 0 {
			least = min(least, step)
		}
	}
	if least == math.MaxInt {
		c.tabulateByPosition() // an idle machine
		return
	}
	factors := make([]float64, total-least+1, total+1)
	for level := copy(factors, c.borrow(earlier, perUnit)); level < len(factors); level++ {
		step := c.step(0, 0, float64(level)/perUnit)
		factors[level] = c.model.Factor(step)
		if !Usable(factors[level]) {
			if reachable(steps, level) {
				c.checked(step)
			}
			return
		}
	}
	if !c.Has(learning.Regular) {
		c.has |= propertiesOf(factors, c.traits)
	}
	c.perUnit = perUnit
	c.setTable(factors, steps)
}

// wholeSteps expresses gains of up to four decimals as whole numbers of their
// last decimal place. It returns nil if that fails or the table would be too large.
func wholeSteps(gains []float64, total float64, room int) (steps []int, perUnit float64) {
	for perUnit = 1; perUnit <= 1e4 && total*perUnit < float64(room); perUnit *= 10 {
		fractional := func(gain float64) bool { return math.Round(gain*perUnit)/perUnit != gain }
		if slices.ContainsFunc(gains, fractional) {
			continue
		}
		steps = make([]int, len(gains))
		for job, gain := range gains {
			steps[job] = int(math.Round(gain * perUnit))
		}
		return steps, perUnit
	}
	return nil, 0
}

// borrow returns the longest table of the same function among earlier machines.
func (c *Curve) borrow(earlier []Curve, perUnit float64) (factors []float64) {
	if c.traits.Reads.Any(learning.Total) || !reflect.ValueOf(c.model).Comparable() {
		return nil
	}
	for i := range earlier {
		if other := &earlier[i]; other.model == c.model && other.perUnit == perUnit && other.reached > len(factors) {
			factors = other.table[:other.reached]
		}
	}
	return factors
}

// setTable switches experience to table offsets. It pads the factors up to the
// total, where jobs of time zero and callers' estimates may look.
func (c *Curve) setTable(factors []float64, steps []int) {
	c.total = 0
	for job, step := range steps {
		c.gains[job] = float64(step)
		c.total += c.gains[job]
	}
	c.reached = len(factors)
	for len(factors) <= int(c.total) {
		factors = append(factors, factors[c.reached-1])
	}
	c.table, c.steps = factors, steps
	if !c.Has(learning.NonIncreasing) {
		c.floors = floorsOf(factors)
	}
}

// floorsOf returns the least value at or after each one.
func floorsOf(values []float64) []float64 {
	floors := slices.Clone(values)
	for i := len(floors) - 2; i >= 0; i-- {
		floors[i] = min(floors[i], floors[i+1])
	}
	return floors
}

// reachable reports whether some of the steps add up to level.
func reachable(steps []int, level int) bool {
	sums := make([]bool, level+1)
	sums[0] = true
	for _, step := range steps {
		for sum := level; sum >= step && !sums[level]; sum-- {
			sums[sum] = sums[sum] || sums[sum-step]
		}
	}
	return sums[level]
}
