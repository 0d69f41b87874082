package general

import (
	"context"
	"flag"
	"fmt"
	"math"
	"testing"
	"time"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

var (
	sample    = flag.Int("sample", 10, "the instances of each sub-benchmark")
	firstSeed = flag.Uint64("seed", 20_000, "the first seed; those below 1000 were used in tuning")
	nodeLimit = flag.Int64("nodes", 0, "a node limit in place of the time limit, for a busy machine")
)

var none = learning.Choice{Name: "none"}

func indexed(name string, index float64) learning.Choice {
	return learning.Choice{Name: name, Params: param.Values{"index": param.FormatNumber(index)}}
}

// measureReach solves each problem within the limit, and reports the share proved and the worst case.
func measureReach(b *testing.B, limit time.Duration, count int, draw func(i int) problemtest.Case) (results []problem.Result) {
	var proved, slowest, gap, nodes, most float64
	for i := range count {
		p := draw(i).Problem()
		ctx, cancel := context.WithTimeout(b.Context(), limit)
		if *nodeLimit > 0 {
			ctx = b.Context()
		}
		start := time.Now()
		result := Solve(ctx, p, 0, sweep.Limits{NodeLimit: *nodeLimit})
		took := time.Since(start).Seconds()
		cancel()
		if result.Status == problem.Optimal {
			proved++
		}
		if testing.Verbose() {
			b.Logf("%d: %s at %.10g, bound %.10g, %d nodes, %.2f s", i, result.Status, result.Value, result.LowerBound, result.Nodes, took)
		}
		slowest, gap = max(slowest, took), max(gap, (result.Value-result.LowerBound)/p.Scale(result.Value))
		results, nodes, most = append(results, result), nodes+float64(result.Nodes), max(most, float64(result.Nodes))
	}
	b.ReportMetric(100*proved/float64(count), "%proved")
	b.ReportMetric(slowest, "slowest-s")
	b.ReportMetric(100*gap, "%worst-gap")
	b.ReportMetric(most/1e6, "most-Mnodes")
	b.ReportMetric(nodes/1e6/b.Elapsed().Seconds(), "Mnodes/s")
	b.ReportMetric(0, "ns/op")
	return results
}

// fresh runs a sub-benchmark on instances with times from 1 to 100, for 10 s each.
func fresh(b *testing.B, name string, jobs int, s problem.Shop, model learning.Choice, goal string) {
	b.Run(fmt.Sprintf("jobs=%d/%s", jobs, name), func(b *testing.B) {
		measureReach(b, 10*time.Second, *sample, func(i int) problemtest.Case {
			c := problemtest.Uniform(portable.NewRand(*firstSeed+uint64(i)), jobs, s, model, goal)
			for j := range c.Jobs {
				c.Jobs[j].Due /= 2 // learning about halves the times, and would leave no job late
			}
			return c
		})
	})
}

// taillard returns a flow shop of five machines from the generator of Taillard (1993).
func taillard(seed int64, jobs int, goal string) problemtest.Case {
	s := problem.Shop{Components: 1, Stages: 4}
	c := problemtest.Case{Data: problem.Data{Shop: s, Jobs: make([]problem.Job, jobs)}, Models: problemtest.Everywhere(s, none), Objective: problemtest.Objective(goal)}
	for range s.Machines() {
		for j := range c.Jobs {
			seed = seed * 16807 % math.MaxInt32
			c.Jobs[j].Times = append(c.Jobs[j].Times, float64(1+seed*99/math.MaxInt32))
		}
	}
	return c
}

// The seeds of ta001 to ta010, and their published optima.
var (
	taillardSeeds       = []int64{873654221, 379008056, 1866992158, 216771124, 495070989, 402959317, 1369363414, 2021925980, 573109518, 88325120}
	taillardMakespans   = []float64{1278, 1359, 1081, 1293, 1235, 1195, 1234, 1206, 1230, 1108}
	taillardCompletions = []float64{14033, 15151, 13301, 15447, 13529}
)

func BenchmarkTaillard(b *testing.B) {
	published := func(goal string, limit time.Duration, optima []float64) {
		b.Run(goal, func(b *testing.B) {
			for i, result := range measureReach(b, limit, len(optima), func(i int) problemtest.Case { return taillard(taillardSeeds[i], 20, goal) }) {
				if result.LowerBound > optima[i] || result.Value < optima[i] || result.Status == problem.Optimal && result.Value != optima[i] {
					b.Errorf("ta%03d: %+v, but the optimum is %v", i+1, result, optima[i])
				}
			}
		})
	}
	published(objective.Default, 5*time.Second, taillardMakespans)
	published("total-completion", 30*time.Second, taillardCompletions)
	b.Run("jobs=50", func(b *testing.B) {
		measureReach(b, 10*time.Second, *sample, func(i int) problemtest.Case {
			return taillard(int64(1+portable.NewRand(*firstSeed+uint64(i)).IntN(math.MaxInt32-1)), 50, objective.Default)
		})
	})
}

func underSumOfTimes(b *testing.B, s problem.Shop, goal string, sizes ...int) {
	for _, jobs := range sizes {
		for _, index := range []float64{-0.322, -0.1, -0.01, -0.001} {
			fresh(b, fmt.Sprint("index=", index), jobs, s, indexed("sum-of-times", index), goal)
		}
	}
}

func BenchmarkTotalCompletion(b *testing.B) {
	underSumOfTimes(b, problem.PaperShop(), "total-completion", 22, 26, 30)
}

func BenchmarkFourComponentsTwoStages(b *testing.B) {
	underSumOfTimes(b, problem.Shop{Components: 4, Stages: 2}, objective.Default, 20, 30, 40)
}

func BenchmarkOrderDependent(b *testing.B) {
	for _, jobs := range []int{11, 16} {
		for _, model := range []string{"actual-sum", "forgetting", "deteriorating"} {
			choice := learning.Choice{Name: model}
			fresh(b, model+"/paper", jobs, problem.PaperShop(), choice, objective.Default)
			fresh(b, model+"/total-completion", jobs, problem.PaperShop(), choice, "total-completion")
			fresh(b, model+"/wider", jobs, problem.Shop{Components: 4, Stages: 2}, choice, objective.Default)
		}
	}
}

func BenchmarkObjectives(b *testing.B) {
	for _, jobs := range []int{20, 25, 40} {
		for _, goal := range []string{"weighted-completion", "total-tardiness", "weighted-tardiness", "max-lateness", "tardy-jobs"} {
			fresh(b, goal, jobs, problem.PaperShop(), indexed("sum-of-times", -0.1), goal)
		}
	}
}

func BenchmarkModels(b *testing.B) {
	for _, jobs := range []int{11, 20} {
		for _, model := range []struct {
			name string
			learning.Choice
		}{
			{"position", learning.Choice{Name: "position"}},
			{"job-position", learning.Choice{Name: "job-position"}},
			{"log-sum", learning.Choice{Name: "log-sum"}},
			{"sum-and-position", learning.Choice{Formula: "(1 - S/P)^1.2 * r^-0.15"}},
			{"fading-experience", learning.Choice{Formula: "(1 + S)^-0.1", Experience: "0.9 * S + p"}},
		} {
			fresh(b, model.name, jobs, problem.Shop{Components: 4, Stages: 2}, model.Choice, objective.Default)
		}
	}
}

// withTiming draws release dates from 0 to 20 × jobs, or setups from 1 to 50, by job or by pair.
func withTiming(rng *portable.Rand, c problemtest.Case, feature string) problemtest.Case {
	n, machines := len(c.Jobs), c.Shop.Machines()
	if feature == "changeovers" {
		c.Changeovers, _ = problem.NewChangeovers(machines, make([]string, n)) // far below the limit
	}
	for j := range c.Jobs {
		job := &c.Jobs[j]
		if feature == "releases" {
			job.Release = float64(rng.IntN(20*n + 1))
		}
		for m := range machines {
			if feature == "setups" {
				job.Setups = append(job.Setups, float64(1+rng.IntN(50)))
			}
			for from := problem.First; from < n && c.Changeovers != nil; from++ {
				job.Family = j
				c.Changeovers.Set(m, from, j, float64(1+rng.IntN(50)))
			}
		}
	}
	return c
}

func BenchmarkTiming(b *testing.B) {
	for _, row := range []struct {
		feature string
		sizes   []int
	}{{"releases", []int{22, 30, 40}}, {"setups", []int{20, 30, 40}}, {"changeovers", []int{16, 19, 22}}} {
		for _, jobs := range row.sizes {
			for _, goal := range []string{"makespan", "total-completion"} {
				b.Run(fmt.Sprintf("%s/jobs=%d/%s", row.feature, jobs, goal), func(b *testing.B) {
					measureReach(b, 10*time.Second, *sample, func(i int) problemtest.Case {
						rng := portable.NewRand(*firstSeed + uint64(i))
						c := problemtest.Uniform(rng, jobs, problem.PaperShop(), indexed("sum-of-times", -0.1), goal)
						return withTiming(rng, c, row.feature)
					})
				})
			}
		}
	}
}

func BenchmarkWeightedCompletion(b *testing.B) {
	for _, model := range []string{"sum-of-times", "none"} {
		b.Run("jobs=40/"+model, func(b *testing.B) {
			measureReach(b, 3*time.Second, *sample, func(i int) problemtest.Case {
				rng := portable.NewRand(*firstSeed + uint64(i))
				return problemtest.Uniform(rng, 40, problem.PaperShop(), learning.Choice{Name: model}, "weighted-completion")
			})
		})
	}
}
