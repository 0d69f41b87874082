package bound

import (
	"math"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// Work bounds the time that one machine spends on the unscheduled jobs, when
// the first of them is at this position and experience. It is valid for every model.
func Work(c *shop.Curve, position int, experience float64, scheduled []bool) float64 {
	switch {
	case c.Has(learning.ShortestFirst):
		return shortestFirst(c, position, experience, scheduled)
	case c.Has(learning.NonIncreasing) && !c.Reads().Any(learning.Time|learning.Index):
		return fastestLearner(c, position, experience, scheduled)
	default:
		return eachAtItsLeast(c, position, experience, scheduled)
	}
}

// shortestFirst is exact for a machine on its own, by Lemma 2.
func shortestFirst(c *shop.Curve, position int, experience float64, scheduled []bool) (work float64) {
	if factors, steps := c.Table(); factors != nil { // the same sum, without a call for each job
		at := int(experience)
		for _, job := range c.Shortest() {
			if !scheduled[job] {
				work += float64(c.Time(job) * factors[at])
				at += steps[job]
			}
		}
		return work
	}
	for _, job := range c.Shortest() {
		if !scheduled[job] {
			work += c.Actual(job, position, experience)
			experience += c.Gain(job)
			position++
		}
	}
	return work
}

// fastestLearner gives each position the most experience that any order could,
// that of the longest jobs. The factors then fall along the sequence, so the
// least total pairs the shortest job with the first.
func fastestLearner(c *shop.Curve, position int, experience float64, scheduled []bool) (work float64) {
	order := c.Shortest()
	teacher := len(order) - 1
	most := mostExperience(c, experience, scheduled)
	for _, job := range order {
		if scheduled[job] {
			continue
		}
		work += c.Actual(job, position, min(experience, most))
		for scheduled[order[teacher]] {
			teacher--
		}
		experience += c.Gain(order[teacher])
		position, teacher = position+1, teacher-1
	}
	return work
}

// mostExperience returns the most that an unscheduled job which takes time can
// start with. The model need not be defined beyond it.
func mostExperience(c *shop.Curve, experience float64, scheduled []bool) float64 {
	for job, done := range scheduled {
		if !done && c.Time(job) > 0 {
			experience = shop.Later(experience, c.Total()-c.Gain(job))
		}
	}
	return experience
}

// eachAtItsLeast charges every job the least that it could take, and then the
// smallest surcharge for being the one that comes next.
func eachAtItsLeast(c *shop.Curve, position int, experience float64, scheduled []bool) (work float64) {
	surcharge := math.Inf(1)
	for job, done := range scheduled {
		if !done {
			least := c.Least(job, position, experience)
			work += least
			surcharge = min(surcharge, c.Actual(job, position, experience)-least)
		}
	}
	if math.IsInf(surcharge, 1) {
		return 0
	}
	return work + surcharge
}
