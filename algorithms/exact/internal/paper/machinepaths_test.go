package paper

import (
	"slices"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

var pathModels = []learning.Choice{
	{Name: "log-sum"}, {Name: "log-sum"}, {Name: "sum-of-times"}, {Formula: "(1 - S/P)^1.2 * r^-0.15"}, {Formula: "(1 + S)^-0.1 * r^-0.2"},
	{Formula: "1 - 0.9 * (S/P)^2"}, {Formula: "1 + S/50"}, {Formula: "0.3 + (S/P - r/n)^2"},
}

// pathsOvershoot returns the most by which paths overstate the weighted times
// after some job of a sequence below the cutoff, relative to the cutoff.
func pathsOvershoot(s *solver, t *machinePaths, sequences [][]int) float64 {
	most := -infinity
	for _, sequence := range sequences {
		open, rest := sweep.NewJobSet(len(sequence)), 0.0
		for position, slot := range slices.Backward(s.inst.Schedule(sequence)) {
			job := sequence[position]
			open.Toggle(job)
			loads, openValue := t.standing(open)
			most = max(most, t.restAfter(position, &loads, job)+openValue-t.job[job]-rest)
			for m, weight := range t.weights.at(position) {
				rest += weight * (slot.End[m] - slot.Start[m])
			}
		}
		most = max(most, rest-s.inst.Makespan(sequence))
	}
	return most / s.Cutoff
}

func TestPathsBoundEveryPrefixOfEverySequenceBelowTheCutoff(t *testing.T) {
	rng := portable.NewRand(24)
	const cases = 80
	caught := 0
	for range cases {
		c := suiting(rng, 2+rng.IntN(4), byPaths, pathModels)
		s := justAbove(t, rng, c.Instance(), c.Optimum())
		cutoff := s.Cutoff
		bounds := s.pathsFor()
		s.Cutoff = cutoff
		if bounds == nil { // it offers a sequence
			t.Fatalf("%v has no bounds", c)
		}
		sequences, _ := belowCutoff(c, cutoff)
		if over := pathsOvershoot(s, bounds, sequences); over > 1e-14 {
			t.Fatalf("%v: a bound is too high by %g", c, over)
		}
		// The same check must catch paths from the second position that are a thousandth too long.
		for i := range bounds.paths[shop.M1].rest[1] {
			bounds.paths[shop.M1].rest[1][i] += 1e-3 * cutoff
		}
		if pathsOvershoot(s, bounds, sequences) > 1e-14 {
			caught++
		}
		// Nor need the arc prices be sensible, or small.
		scale, n := []float64{0.01, 1, 1e9}[rng.IntN(3)], len(c.Jobs)
		for range 1 + rng.IntN(6) {
			bounds.job[rng.IntN(n)], bounds.arcPrices[rng.IntN(3)][rng.IntN(n)][rng.IntN(n)] = scale*rng.Normal(), scale*rng.Normal()
		}
		if bounds.certify(cutoff, &s.Budget) && pathsOvershoot(s, bounds, sequences) > 1e-14 {
			t.Fatalf("%v: a bound is too high at the prices %v and arcPrices %v", c, bounds.job, bounds.arcPrices)
		}
	}
	if caught < cases*3/4 {
		t.Errorf("the check is blunt: %d broken bounds were caught", caught)
	}
}

func TestPathsNeverOverstateATime(t *testing.T) {
	rng := portable.NewRand(25)
	for range 100 {
		c := suiting(rng, 2+rng.IntN(12), byPaths, pathModels)
		s := solverOf(t, c.Instance(), sweep.Limits{})
		bounds, order, least := s.newMachinePaths(), s.inst.Listed(), make([]times, len(c.Jobs))
		bounds.timeOrder(least, order)
		var state shop.State
		for position, job := range order {
			for _, m := range shop.Machines {
				if actual := s.inst.Actual(m, &state, job); least[position][m] > actual*(1+1e-13) {
					t.Fatalf("%v: job %d takes %v on %v, not %v", c, job, actual, m, least[position][m])
				}
			}
			before := state
			s.inst.Append(&state, &before, job)
		}
	}
}

func TestSweepsByPaths(t *testing.T) {
	rng := portable.NewRand(26)
	for range 40 {
		c := suiting(rng, 7+rng.IntN(4), byPaths, pathModels)
		optimum := optimumOf(c)
		s := justAbove(t, rng, c.Instance(), optimum)
		cutoff, p := s.Cutoff, anyPlan(rng, s)
		p.end, p.machines = s.front, s.pathsFor()
		s.BestValue, s.Cutoff = infinity, cutoff
		if rng.IntN(3) == 0 {
			s.Cutoff *= 1.1
		}
		checkSweep(t, c, s, p, optimum)
		p.Width = 1 << 20
		checkSweep(t, c, s, p, optimum)
	}
}
