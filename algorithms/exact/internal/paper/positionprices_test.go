package paper

import (
	"slices"
	"testing"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

var positionModels = []learning.Choice{
	{Name: "position"}, {Name: "truncated-position"}, {Name: "exponential"}, {Name: "dejong"}, {Name: "none"}, {Name: "job-position"},
	{Formula: "1 + 0.1 * r"}, {Formula: "r^(-p/200)"}, {Formula: "0.1^r"}, {Formula: "0.2 + (r/n - 0.5)^2"},
}

// suiting draws a case whose best method is this one, under some of these models.
func suiting(rng *portable.Rand, n int, wanted method, models []learning.Choice) shoptest.Case {
	for {
		choices := learning.Everywhere(models[rng.IntN(len(models))])
		if rng.IntN(3) == 0 {
			choices[rng.IntN(3)] = slices.Concat(models, positionModels)[rng.IntN(len(models)+len(positionModels))]
		}
		c := shoptest.Under(rng, n, choices)
		if inst := c.Instance(); bestMethod(inst) == wanted && inst.Makespan(inst.Listed()) > 0 {
			return c
		}
	}
}

// subproblemsOf returns what a sequence leaves open in every window.
func subproblemsOf(p *programme, sequence []int) (gaps []subproblem) {
	n := len(sequence)
	var front spans
	for from := range n {
		both := front
		for to := n; to > from; to-- {
			g := subproblem{window: window{from, to}, spans: both, open: sweep.NewJobSet(n)}
			for _, job := range sequence[from:to] {
				g.open.Toggle(job)
			}
			gaps = append(gaps, g)
			both.prepend(&g.spans, &p.actual[to-1][sequence[to-1]])
		}
		before := front
		front.append(&before, &p.actual[from][sequence[from]])
	}
	return gaps
}

// belowCutoff returns every sequence below the cutoff with its makespan, straight from the models.
func belowCutoff(c shoptest.Case, cutoff float64) (sequences [][]int, makespans []float64) {
	models, sequence := c.Build(), c.Instance().Listed()
	var visit func(from int)
	visit = func(from int) {
		if from == len(sequence) {
			if makespan, _ := shop.Evaluate(c.Jobs, models, sequence); makespan < cutoff {
				sequences, makespans = append(sequences, slices.Clone(sequence)), append(makespans, makespan)
			}
		}
		for i := from; i < len(sequence); i++ {
			sequence[from], sequence[i] = sequence[i], sequence[from]
			visit(from + 1)
			sequence[from], sequence[i] = sequence[i], sequence[from]
		}
	}
	visit(0)
	return sequences, makespans
}

// positionOvershoot is overshoot for the subproblems that a set of prices bounds.
func positionOvershoot(m *positionPrices, p *programme, sequences [][]int, makespans []float64) float64 {
	most := -infinity
	for i, sequence := range sequences {
		for _, g := range subproblemsOf(p, sequence) {
			if face := m.face(g.window); m.holds(g.window) {
				most = max(most, face.bound(&g.spans, g.open.Sum(m.job))/makespans[i]-1)
			}
		}
	}
	return most
}

func TestPositionPricesBoundEverySubproblemOfEverySequenceBelowTheCutoff(t *testing.T) {
	rng := portable.NewRand(20)
	tight, caught := 0, 0
	const cases = 200
	for range cases {
		c := suiting(rng, 2+rng.IntN(4), byPositions, positionModels)
		s := justAbove(t, rng, c.Instance(), c.Optimum())
		sequences, makespans := belowCutoff(c, s.Cutoff)
		m := s.positionPricerFor()
		m.begin()
		p := m.simplex.programme
		gaps := subproblemsOf(p, sequences[0])
		solved := m.solve(&gaps[rng.IntN(len(gaps))], labelPivots)
		over := max(positionOvershoot(m.root.positionPrices, p, sequences, makespans), positionOvershoot(solved.positionPrices, p, sequences, makespans))
		if over > 1e-14 {
			t.Fatalf("%v: a bound is too high by %g", c, over)
		}
		if over > -1e-8 {
			tight++
		}
		// The same check must catch a bound that is a millionth too high.
		solved.margin -= 1e-6 * s.Cutoff
		if positionOvershoot(solved.positionPrices, p, sequences, makespans) > 1e-14 {
			caught++
		}
	}
	if tight < cases*3/4 || caught < cases/2 {
		t.Errorf("the check is blunt: %d bounds were tight, and %d broken ones caught", tight, caught)
	}
}

// The simplex method may go wrong, so its numbers must not matter.
func TestPositionPricesHoldForAnyMultipliers(t *testing.T) {
	rng := portable.NewRand(21)
	for range 200 {
		n := 2 + rng.IntN(4)
		c := suiting(rng, n, byPositions, positionModels)
		s := justAbove(t, rng, c.Instance(), c.Optimum())
		p, m, drawn := newProgramme(s.inst, s.Cutoff), newPositionPrices(n), newMultipliers(n)
		scale := []float64{0.01, 1, 1e9}[rng.IntN(3)]
		for range 1 + rng.IntN(4) {
			drawn.parts[rng.IntN(2*n)], drawn.prices[rng.IntN(n)] = rng.Normal(), scale*rng.Normal()
		}
		if !m.certify(p, window{0, n}, drawn.parts, drawn.prices[:n], s.Cutoff) {
			continue
		}
		if sequences, makespans := belowCutoff(c, s.Cutoff); positionOvershoot(m, p, sequences, makespans) > 1e-14 {
			t.Fatalf("%v: a bound is too high at %v", c, drawn)
		}
	}
}

// A filling that is feasible and as long as the certified bound proves both optimal.
func TestSimplexReachesTheOptimumOfTheProgramme(t *testing.T) {
	rng := portable.NewRand(22)
	for i := range 24 {
		c := shoptest.Paper(rng, 10+i, 0)
		c.Models = learning.Everywhere(positionModels[i%5])
		s := solverOf(t, c.Instance(), sweep.Limits{})
		m := s.positionPricerFor()
		loads, used := make([]times, s.inst.Len()), make([]float64, 2*s.inst.Len())
		for i, e := range m.simplex.edges {
			flow := m.simplex.primal.flows[i]
			if flow < -1e-7 {
				t.Fatalf("%v: a flow of %v", c, flow)
			}
			ascent.AddScaled(loads[e.position][:], flow, e.actual[:])
			used[e.job] += flow
			used[len(loads)+e.position] += flow
		}
		var finish times
		for _, load := range loads {
			finish.append(&finish, &load)
		}
		if bound := m.begin(); slices.Min(used) < 1-1e-7 || slices.Max(used) > 1+1e-7 || finish[shop.Assembly] > bound*(1+1e-8) {
			t.Fatalf("%v: the bound is %v, but the filling takes %v and uses %v", c, bound, finish, used)
		}
	}
}

func TestSweepsByPositions(t *testing.T) {
	rng := portable.NewRand(23)
	for range 100 {
		c := suiting(rng, 6+rng.IntN(4), byPositions, positionModels)
		optimum := optimumOf(c)
		s := justAbove(t, rng, c.Instance(), optimum)
		if rng.IntN(3) == 0 {
			s.Cutoff *= 1.1
		}
		p := anyPlan(rng, s)
		p.end, p.slack, p.positions = s.front, 0, s.positionPricerFor()
		if rng.IntN(4) == 0 {
			s.Budget = sweep.NewBudget(t.Context(), 1+int64(rng.IntN(3000)))
		}
		checkSweep(t, c, s, p, optimum)
		p.Width = 1 << 20 // with the sets of prices of an earlier cutoff
		checkSweep(t, c, s, p, optimum)
	}
}
