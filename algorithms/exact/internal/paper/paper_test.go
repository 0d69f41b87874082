package paper

import (
	"context"
	"reflect"
	"strings"
	"testing"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

func solverOf(t *testing.T, inst *shop.Instance, limits sweep.Limits) *solver {
	return newSolver(t.Context(), problem.FromShop(inst), nil, limits)
}

func solve(ctx context.Context, inst *shop.Instance, incumbent []int, limits sweep.Limits) problem.Result {
	return Solve(ctx, problem.FromShop(inst), incumbent, limits)
}

// check holds a result to everything that Solve promises, whatever its status.
func check(t *testing.T, c shoptest.Case, result problem.Result, optimum float64) {
	t.Helper()
	if err := shop.CheckSequence(result.Sequence, len(c.Jobs)); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if makespan := c.Instance().Makespan(result.Sequence); makespan != result.Makespan {
		t.Fatalf("%v: makespan %v, but the sequence takes %v", c, result.Makespan, makespan)
	}
	if result.LowerBound > optimum {
		t.Fatalf("%v: bound %v is above the optimum %v", c, result.LowerBound, optimum)
	}
	if proved := shoptest.Close(result.LowerBound, result.Makespan); result.Status == shop.Optimal && !proved {
		t.Fatalf("%v: optimal at %v, with a bound of only %v", c, result.Makespan, result.LowerBound)
	}
}

func checkOptimal(t *testing.T, c shoptest.Case, result problem.Result, optimum float64) {
	t.Helper()
	check(t, c, result, optimum)
	if result.Status != shop.Optimal || !shoptest.Close(result.Makespan, optimum) {
		t.Fatalf("%v: %s at %v, but the optimum is %v", c, result.Status, result.Makespan, optimum)
	}
}

func TestReferenceOptima(t *testing.T) {
	for _, r := range shoptest.References() {
		checkOptimal(t, r.Case, solve(t.Context(), r.Instance(), nil, sweep.Limits{}), r.Optimum)
	}
}

func TestEqualsEnumerationUnderEveryModel(t *testing.T) {
	rng := portable.NewRand(1)
	for range 600 {
		c := shoptest.Random(rng, 1+rng.IntN(7))
		optimum := c.Optimum()
		checkOptimal(t, c, solve(t.Context(), c.Instance(), nil, sweep.Limits{}), optimum)
		if !shoptest.Close(optimumOf(c), optimum) {
			t.Fatalf("%v: the tests' dynamic programme gives %v, enumeration %v", c, optimumOf(c), optimum)
		}
	}
}

func TestAnyNodeLimitGivesAValidBoundAndReplays(t *testing.T) { checkNodeLimits(t, 30) }

func checkNodeLimits(t *testing.T, cases int) {
	rng := portable.NewRand(2)
	stopped := 0
	for range cases {
		c := shoptest.Random(rng, 8+rng.IntN(3))
		inst, optimum := c.Instance(), optimumOf(c)
		full := solve(t.Context(), inst, nil, sweep.Limits{})
		checkOptimal(t, c, full, optimum)
		for range 3 {
			opts := sweep.Limits{NodeLimit: 1 + int64(rng.IntN(int(full.Nodes)+1))}
			result := solve(t.Context(), inst, nil, opts)
			check(t, c, result, optimum)
			if result.Nodes > opts.NodeLimit || result.Status != shop.Optimal && result.Status != shop.NodeLimit {
				t.Fatalf("%v: %s after %d nodes of %d", c, result.Status, result.Nodes, opts.NodeLimit)
			}
			if again := solve(t.Context(), inst, nil, opts); !reflect.DeepEqual(result, again) {
				t.Fatalf("%v: first %v, then %v", c, result, again)
			}
			if result.Status == shop.NodeLimit {
				stopped++
			}
		}
	}
	if stopped < 3*cases/2 {
		t.Errorf("only %d runs were stopped", stopped)
	}
}

func TestProvesWithRoomForFewLabels(t *testing.T) {
	rng := portable.NewRand(3)
	for range 60 {
		c := shoptest.Random(rng, 8+rng.IntN(2))
		s := solverOf(t, c.Instance(), sweep.Limits{})
		s.store.Room = 2 * len(c.Jobs) * len(c.Jobs)
		s.search()
		checkOptimal(t, c, s.result(), optimumOf(c))
		if most := s.store.Room + 3*(len(c.Jobs)+2); s.store.Allocated() >= most+sweep.PageSize {
			t.Fatalf("%v: took room for %d labels, not %d", c, s.store.Allocated(), most)
		}
	}
}

func TestMoreJobsThanBitsInAWord(t *testing.T) {
	rng := portable.NewRand(4)
	for i := range 12 {
		c := shoptest.Random(rng, 3)
		if i%2 == 0 {
			c = shoptest.Paper(rng, 3, -0.1)
		}
		// The two rare jobs end up on both sides of a word's border.
		for common := c.Jobs[0]; len(c.Jobs) < 66+6*i; {
			c.Jobs = append(c.Jobs, common)
		}
		c.Jobs[1], c.Jobs[64] = c.Jobs[64], c.Jobs[1]
		checkOptimal(t, c, solve(t.Context(), c.Instance(), nil, sweep.Limits{}), optimumOf(c))
	}
}

func TestTimesOfWildlyDifferentSizes(t *testing.T) {
	rng := portable.NewRand(12)
	irreversible := 0
	for range 200 {
		c := shoptest.Paper(rng, 2+rng.IntN(5), -0.3)
		if rng.IntN(2) == 0 {
			c.Models = learning.Everywhere(learning.Choice{Formula: "(1 + S)^-0.1 * r^-0.2"})
		}
		for j := range c.Jobs {
			c.Jobs[j].M1 *= []float64{1e-7, 1, 1e12}[rng.IntN(3)] * rng.Float64()
			c.Jobs[j].Assembly *= []float64{1e-7, 1, 1e12}[rng.IntN(3)] * rng.Float64()
		}
		checkOptimal(t, c, solve(t.Context(), c.Instance(), nil, sweep.Limits{}), c.Optimum())
		if !c.Instance().SumsExactly() {
			irreversible++
		}
	}
	if irreversible < 50 {
		t.Errorf("only %d instances have sums that round", irreversible)
	}
}

// Beyond the reach of the plain dynamic programme, a sweep without prices is the reference.
func TestSearchWithPricesAgreesWithASweepWithout(t *testing.T) { checkPricedSearches(t, 1) }

func checkPricedSearches(t *testing.T, cases int) {
	rng := portable.NewRand(13)
	for compared := 0; compared < cases; {
		c := shoptest.Paper(rng, 24, -0.1)
		s := solverOf(t, c.Instance(), sweep.Limits{})
		s.search()
		if s.pricers == [3]*pricer{} {
			continue
		}
		plain := solverOf(t, s.inst, sweep.Limits{NodeLimit: 1e7})
		plain.BestValue, plain.Cutoff = infinity, s.BestValue*(1+1e-10)
		plain.sweep(sweep.Plan{Width: 1 << 20}, setting{end: plain.front, bottleneck: criticalPathOf(s.inst, s.Best).bottleneck, slack: 0.2})
		if !plain.Exhausted() {
			checkOptimal(t, c, s.result(), plain.BestValue)
			compared++
		}
	}
}

// Few jobs seldom need more than the work bounds, so these have more. Each search
// starts from the listed order, and is run in full, with little memory, and cut short.
func TestSearchByPositionsOrPathsEqualsThePlainProgramme(t *testing.T) {
	rng := portable.NewRand(17)
	for wanted, models := range [][]learning.Choice{byPositions: positionModels[:6], byPaths: pathModels[:5]} {
		for used := 0; models != nil && used < 2; {
			c := suiting(rng, 13, method(wanted), models)
			s := solverOf(t, c.Instance(), sweep.Limits{})
			s.search()
			if s.positional == nil && s.paths == nil {
				continue
			}
			used++
			optimum := optimumOf(c)
			checkOptimal(t, c, s.result(), optimum)

			opts := sweep.Limits{NodeLimit: s.Nodes() - int64(rng.IntN(int(s.Nodes()/2)))}
			result := solve(t.Context(), s.inst, nil, opts)
			check(t, c, result, optimum)
			if !reflect.DeepEqual(result, solve(t.Context(), s.inst, nil, opts)) {
				t.Fatalf("%v does not replay at %d nodes", c, opts.NodeLimit)
			}

			s = solverOf(t, s.inst, sweep.Limits{NodeLimit: 1e6})
			s.store.Room = 2 * len(c.Jobs) * len(c.Jobs)
			s.search()
			check(t, c, s.result(), optimum)
		}
	}
}

// countdown is a context that ends after some looks at it.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestStopsAtOnceWhenTheContextEnds(t *testing.T) {
	for _, n := range []int{70, 1000, 10000} {
		inst := shoptest.Paper(portable.NewRand(5), n, -0.1).Instance()
		for _, looks := range []int{0, 5} {
			result := solve(&countdown{t.Context(), looks}, inst, nil, sweep.Limits{})
			if result.Status != shop.TimeLimit || result.Nodes > int64(looks+1)*4096 {
				t.Errorf("%d jobs, %d looks: %s after %d nodes", n, looks, result.Status, result.Nodes)
			}
			if listed := inst.Makespan(inst.Listed()); result.Makespan > listed || result.LowerBound < shop.Target(bound.Root(inst)) || result.LowerBound > result.Makespan {
				t.Errorf("%d jobs: %v to %v, from %v", n, result.LowerBound, result.Makespan, listed)
			}
		}
	}
}

func TestNotesSayWhatIsRuledOut(t *testing.T) {
	rng := portable.NewRand(6)
	under := func(n int, model learning.Choice) *shop.Instance {
		c := shoptest.Paper(rng, n, -0.1)
		c.Models = learning.Everywhere(model)
		return c.Instance()
	}
	for inst, want := range map[*shop.Instance]string{
		under(6, learning.Choice{Name: "sum-of-times"}):      "",
		under(6, learning.Choice{Name: "log-sum"}):           "",
		under(6, learning.Choice{Name: "position"}):          "",
		under(6, learning.Choice{Formula: "(1 + S/p)^-0.1"}): "the Lagrangian bounds are off: a factor",
		under(301, learning.Choice{Name: "position"}):        "the Lagrangian bounds are off: 301 jobs",
	} {
		notes := strings.Join(solve(t.Context(), inst, nil, sweep.Limits{NodeLimit: 1000}).Notes, "; ")
		if !strings.HasPrefix(notes, want) || want == "" && notes != "" {
			t.Errorf("notes %q, want %q", notes, want)
		}
	}
	result := solve(t.Context(), shoptest.Paper(rng, 5000, -0.1).Instance(), nil, sweep.Limits{MemoryMB: 1})
	if result.Status != shop.Feasible || !strings.Contains(strings.Join(result.Notes, ""), "memory limit") {
		t.Errorf("without memory: %s, %q", result.Status, result.Notes)
	}
}
