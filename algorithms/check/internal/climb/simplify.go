package climb

import (
	"math"
	"strconv"
	"strings"
)

// Simplify returns a sample that refutes the claim with as few jobs as it can
// find, in round numbers. It spends about this many evaluations, and leaves the counts as they were.
func (s *Search) Simplify(x *Sample, evaluations int) *Sample {
	tried, applied, space := s.Tried, s.Applied, *s.space
	for len(x.Order) > space.Open && s.ctx.Err() == nil {
		smaller := s.withFewerJobs(x, space, evaluations/3)
		if smaller == nil {
			break
		}
		x = smaller
	}
	// Another counterexample may lead to rounder numbers than this one does.
	const starts = 4
	space.Jobs = len(x.Order)
	best, least := s.rounder(x, space, evaluations/(4*starts))
	for range starts - 1 {
		if other := s.Find(space, evaluations/(4*starts)); other != nil {
			x = other
		}
		if rounder, cost := s.rounder(x, space, evaluations/(4*starts)); cost < least {
			best, least = rounder, cost
		}
	}
	s.Tried, s.Applied = tried, applied
	return best
}

// withFewerJobs drops a job, then drops one and climbs again, and at last starts afresh.
func (s *Search) withFewerJobs(x *Sample, space Space, evaluations int) *Sample {
	space.Jobs = len(x.Order) - 1
	s.space, s.work = &space, evaluations/2*typicalWork
	var r Reading
	for position := range x.Order {
		smaller := x.Clone()
		space.remove(smaller, position)
		s.read(smaller, &r)
		if r.Refutes {
			return smaller
		}
	}
	for s.work > 0 {
		smaller := x.Clone()
		space.remove(smaller, s.rng.IntN(len(x.Order)))
		s.drawStyle(space.Jobs)
		s.style.roams = true
		if found := s.climb(smaller); found != nil {
			return found
		}
	}
	return s.Find(space, evaluations/2)
}

// rounder walks among refuting samples towards plainer numbers, and returns the plainest with its cost.
func (s *Search) rounder(x *Sample, space Space, evaluations int) (*Sample, float64) {
	s.space, s.work = &space, evaluations*typicalWork
	s.drawStyle(len(x.Order))
	s.style.roams, s.style.resizes, s.style.aim = true, false, onShare
	for place := range s.style.boxes {
		s.style.boxes[place] = box{1, 10, 1}
		if place == len(space.Columns) || space.Columns[place].Role != Time && space.Columns[place].Role != Weight {
			s.style.boxes[place].low = 0
		}
	}
	current, next, reading, nextReading := x.Clone(), &Sample{}, &Reading{}, &Reading{}
	s.read(current, reading)
	cost := s.cost(current) + faintness(reading)
	for s.work > 0 {
		next.set(current)
		for again := true; again; again = s.oneIn(3) {
			if s.oneIn(3) {
				s.mutate(next, reading)
			} else {
				s.round(next)
			}
		}
		s.work -= overhead / 4
		if s.cost(next) > cost {
			continue
		}
		s.read(next, nextReading)
		if !nextReading.Holds && nextReading.Err == nil {
			s.repair(next, nextReading)
		}
		if nextCost := s.cost(next) + faintness(nextReading); nextReading.Refutes && nextCost <= cost {
			current, next, reading, nextReading, cost = next, current, nextReading, reading, nextCost
		}
	}
	return current, cost
}

// round makes one number plainer, or all that equal it, or rescales all times.
func (s *Search) round(x *Sample) {
	k := s.rng.IntN(len(x.numbers))
	was := x.numbers[k]
	if s.oneIn(8) {
		factor := pick(s, 0.1, 0.5, 0.7, 2, 10, 16, 1024, 1/max(was, tiniest))
		for k, value := range x.numbers {
			if c, _ := s.space.column(k); c.Role <= Release {
				s.putPlain(x, k, math.Round(value*factor))
			}
		}
		return
	}
	if s.space.Changeovers && s.oneIn(8) { // few of them matter
		for k := range s.space.table() {
			x.numbers[k] *= pick(s, 0.0, 1)
		}
		return
	}
	value := pick(s, was, was, was, was/2, was*0.9, was*1.1, was/10, was-1, 0, 1, float64(s.rng.IntN(10)))
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', pick(s, 0, 0, 1, 2, 4), 64), 64) // it is a number
	if s.oneIn(2) {
		value = math.Round(value)
	}
	all := s.oneIn(3)
	for other := range x.numbers {
		if other == k || all && x.numbers[other] == was {
			s.putPlain(x, other, value)
		}
	}
}

// putPlain gives 1 to a time or a weight that would become 0.
func (s *Search) putPlain(x *Sample, k int, value float64) {
	if c, _ := s.space.column(k); value <= 0 && x.numbers[k] > 0 && (c.Role == Time || c.Role == Weight) {
		value = 1
	}
	s.put(x, k, value)
}

// cost is how hard a sample is to follow by hand. A job outweighs any number.
func (s *Search) cost(x *Sample) float64 {
	cost := float64(1e7*len(x.Order) + x.Prefix)
	for k, value := range x.numbers {
		if c, _ := s.space.column(k); value == 0 && (c.Role == Time || c.Role == Weight) {
			cost += 1000
		}
		value = math.Abs(value)
		cost += math.Sqrt(value)
		if value >= 10 || value != math.Floor(value) {
			text := strconv.FormatFloat(value, 'f', -1, 64)
			_, decimals, _ := strings.Cut(text, ".")
			cost += float64(2*len(strings.Trim(text, "0.")) + 20*len(decimals))
		}
	}
	return cost
}

// faintness is the cost of an excess that shows only after the second digit, or worse, the seventh.
func faintness(r *Reading) float64 {
	_, exponent := math.Frexp(r.Excess() / (math.Abs(r.Claimed) + math.Abs(r.Actual)))
	return float64(max(0, -7-exponent)+200*max(0, -23-exponent)) / 2
}
