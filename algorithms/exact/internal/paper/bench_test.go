package paper

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"runtime"
	"testing"
	"time"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

var indices = []float64{-0.1, -0.01, -0.001}

var sample = flag.Int("sample", 0, "the instances of each size in BenchmarkReach and BenchmarkAgainstCBC; 0 for their own default")

// paperInstances draws the paper's instances, so many for each size and index.
// The solver was tuned on none of the seeds in this file.
func paperInstances(seed uint64, each int, sizes ...int) (instances []*shop.Instance) {
	rng := portable.NewRand(seed)
	for range each {
		for _, n := range sizes {
			for _, index := range indices {
				instances = append(instances, shoptest.Paper(rng, n, index).Instance())
			}
		}
	}
	return instances
}

// instancesUnder draws so many instances of each size under a model. A larger sample starts with a smaller one.
func instancesUnder(model learning.Choice, seed uint64, each int, sizes ...int) (instances []*shop.Instance) {
	rng, models := portable.NewRand(seed), learning.Everywhere(model)
	low, high, _ := models.JobIndexRange()
	for range each {
		for _, n := range sizes {
			c := shoptest.Case{Jobs: shoptest.Paper(rng, n, 0).Jobs, Models: models}
			for j := range c.Jobs {
				c.Jobs[j].Index = low + (high-low)*rng.Float64()
			}
			instances = append(instances, c.Instance())
		}
	}
	return instances
}

func igls3(inst *shop.Instance) []int {
	return greedy.Start(context.Background(), problem.FromShop(inst), 1)
}

// within runs a solver under a time limit.
func within(limit time.Duration, search func(context.Context) problem.Result) (problem.Result, time.Duration) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	start := time.Now()
	result := search(ctx)
	return result, time.Since(start)
}

// tally sums up the runs of one solver.
type tally struct {
	runs, proved, close int
	worstGap, gaps      float64 // in percent
	nodes               int64
	total, longest      time.Duration
}

func (t *tally) add(result problem.Result, took time.Duration) {
	gap := 100 * (result.Value - result.LowerBound) / result.LowerBound
	t.runs++
	if result.Status == shop.Optimal {
		t.proved++
	}
	if gap <= 0.01 {
		t.close++
	}
	t.worstGap, t.gaps, t.nodes = max(t.worstGap, gap), t.gaps+gap, t.nodes+result.Nodes
	t.total, t.longest = t.total+took, max(t.longest, took)
}

func (t *tally) percent(count int) float64 { return 100 * float64(count) / float64(t.runs) }

// atFiveSeconds gives each instance five seconds, its incumbent included.
func atFiveSeconds(b *testing.B, instances []*shop.Instance) {
	var t tally
	for b.Loop() {
		for _, inst := range instances {
			t.add(within(5*time.Second, func(ctx context.Context) problem.Result {
				return solve(ctx, inst, igls3(inst), sweep.Limits{})
			}))
		}
	}
	b.ReportMetric(t.percent(t.proved), "%proved")
	b.ReportMetric(t.percent(t.close), "%within-0.01%")
	b.ReportMetric(t.gaps/float64(t.runs), "%mean-gap")
	b.ReportMetric(t.worstGap, "%worst-gap")
	b.ReportMetric(t.longest.Seconds(), "longest-s")
	b.ReportMetric(float64(t.nodes)/1e6/t.total.Seconds(), "Mnodes/s")
}

// reachModels are at their default parameters.
var reachModels = []learning.Choice{
	{Name: "none"}, {Name: "position"}, {Name: "truncated-position"}, {Name: "exponential"}, {Name: "dejong"},
	{Name: "job-position"}, {Name: "log-sum"}, {Formula: "(1 - S/P)^1.2 * r^-0.15"},
}

// BenchmarkReach is the table of docs/exact.md. Its rows have names such as
// paper/40-70 and position/25. The paper's sample is for each of its three indices.
func BenchmarkReach(b *testing.B) {
	large := []int{40, 50, 60, 70}
	b.Run("paper/20", func(b *testing.B) { atFiveSeconds(b, paperInstances(3002, cmp.Or(*sample, 100), 20)) })
	b.Run("paper/40-70", func(b *testing.B) { atFiveSeconds(b, paperInstances(3001, cmp.Or(*sample, 20), large...)) })
	for _, model := range reachModels {
		name := cmp.Or(model.Name, "formula")
		b.Run(name+"/25", func(b *testing.B) { atFiveSeconds(b, instancesUnder(model, 3004, cmp.Or(*sample, 20), 25)) })
		b.Run(name+"/40-70", func(b *testing.B) { atFiveSeconds(b, instancesUnder(model, 3005, cmp.Or(*sample, 5), large...)) })
	}
}

// againstBnB runs both solvers from the same incumbents, whose time does not count.
func againstBnB(b *testing.B, instances []*shop.Instance, limit time.Duration, ruleNames ...string) {
	opts := bnb.Options{Bound: true}
	for _, name := range ruleNames {
		rule, _ := dominance.Lookup(name)
		opts.Rules = append(opts.Rules, rule)
	}
	var ours, theirs tally
	for b.Loop() {
		for _, inst := range instances {
			opts.Incumbent = igls3(inst)
			our, took := within(limit, func(ctx context.Context) problem.Result {
				return solve(ctx, inst, opts.Incumbent, sweep.Limits{})
			})
			ours.add(our, took)
			their, took := within(limit, func(ctx context.Context) problem.Result { return bnb.Search(ctx, problem.FromShop(inst), opts) })
			theirs.add(their, took)
			if our.LowerBound > their.Value || shop.Target(their.LowerBound) > our.Makespan {
				b.Fatalf("exact gives %v, but bnb %v", our, their)
			}
		}
	}
	b.ReportMetric(theirs.total.Seconds()/ours.total.Seconds(), "times-faster")
	b.ReportMetric(ours.percent(ours.proved), "%proved")
	b.ReportMetric(theirs.percent(theirs.proved), "%proved-by-bnb")
	b.ReportMetric(float64(ours.nodes)/1e6/ours.total.Seconds(), "Mnodes/s")
}

func BenchmarkElevenJobsAgainstBnB(b *testing.B) {
	againstBnB(b, paperInstances(3003, 100, 11), time.Minute, "p3", "p4", "p5", "p6", "p7", "p8", "p9", "p10")
}

// BenchmarkOtherModels compares with the strongest bnb that is valid for every model.
func BenchmarkOtherModels(b *testing.B) {
	for _, model := range []learning.Choice{
		{Name: "position"}, {Name: "log-sum"}, {Name: "job-position"},
		{Formula: "1 + S/50"}, {Formula: "0.5 + exp(-(S - p)^2/900)"},
	} {
		instances := instancesUnder(model, 1004, 5, 14)
		b.Run(model.Name+model.Formula, func(b *testing.B) { againstBnB(b, instances, 2*time.Second, "pair", "memory") })
	}
}

// tied draws an instance whose component machines have the same total, which keeps the solver busy.
func tied(n int) *shop.Instance {
	c := shoptest.Paper(portable.NewRand(1005), n, -0.1)
	for j := range c.Jobs {
		c.Jobs[j].M2 = c.Jobs[n-1-j].M1
	}
	return c.Instance()
}

// BenchmarkDeadline takes the worst of the paper's model and of one for each other kind of bound.
func BenchmarkDeadline(b *testing.B) {
	for _, n := range []int{70, 300, 1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			instances := []*shop.Instance{tied(n)}
			for _, model := range reachModels[5:] {
				instances = append(instances, instancesUnder(model, 1005, 1, n)...)
			}
			var late time.Duration
			for b.Loop() {
				for _, inst := range instances {
					for limit := 10 * time.Millisecond; limit < 3*time.Second; limit *= 4 {
						_, took := within(limit, func(ctx context.Context) problem.Result { return solve(ctx, inst, nil, sweep.Limits{}) })
						late = max(late, took-limit)
					}
				}
			}
			b.ReportMetric(1000*late.Seconds(), "ms-late")
		})
	}
}

// BenchmarkMemory counts all that a search allocates, garbage included.
func BenchmarkMemory(b *testing.B) {
	const megabytes = 64
	instances := []*shop.Instance{tied(70)}
	for _, name := range []string{"exponential", "log-sum"} {
		instances = append(instances, instancesUnder(learning.Choice{Name: name}, 1005, 1, 40)...)
	}
	var before, after runtime.MemStats
	var most uint64
	for b.Loop() {
		for _, inst := range instances {
			runtime.ReadMemStats(&before)
			solve(b.Context(), inst, nil, sweep.Limits{NodeLimit: 3e8, MemoryMB: megabytes})
			runtime.ReadMemStats(&after)
			most = max(most, after.TotalAlloc-before.TotalAlloc)
		}
	}
	b.ReportMetric(100*float64(most)/(megabytes<<20), "%of-limit")
}
