package general

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// BenchmarkDeadline reports how long after its deadline a search returns.
func BenchmarkDeadline(b *testing.B) {
	for _, jobs := range []int{70, 1000, 100_000} {
		b.Run(fmt.Sprint("jobs=", jobs), func(b *testing.B) {
			var late time.Duration
			for _, model := range []learning.Choice{none, {Name: "sum-of-times"}, {Name: "forgetting"}} {
				for _, goal := range []string{objective.Default, "total-completion", "weighted-tardiness"} {
					p := problemtest.Uniform(portable.NewRand(*firstSeed), jobs, problem.Shop{Components: 4, Stages: 2}, model, goal).Problem()
					for _, limit := range []time.Duration{10 * time.Millisecond, 700 * time.Millisecond} {
						ctx, cancel := context.WithTimeout(b.Context(), limit)
						start := time.Now()
						Solve(ctx, p, 0, sweep.Limits{})
						late = max(late, time.Since(start)-limit)
						cancel()
					}
				}
			}
			b.ReportMetric(1000*late.Seconds(), "ms-late")
		})
	}
}

// BenchmarkMemory reports what a search allocates, garbage included, as a share of its limit.
func BenchmarkMemory(b *testing.B) {
	for _, test := range []struct {
		jobs, megabytes int
		goal            string
	}{{30, 4, objective.Default}, {30, 4, "total-completion"}, {30, 32, "total-completion"}, {20_000, 32, "total-completion"}} {
		b.Run(fmt.Sprintf("jobs=%d/%s/MB=%d", test.jobs, test.goal, test.megabytes), func(b *testing.B) {
			p := problemtest.Uniform(portable.NewRand(1), test.jobs, problem.Shop{Components: 4, Stages: 2}, indexed("sum-of-times", -0.1), test.goal).Problem()
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			Solve(b.Context(), p, 0, sweep.Limits{NodeLimit: 3e7, MemoryMB: test.megabytes})
			runtime.ReadMemStats(&after)
			b.ReportMetric(100*float64(after.TotalAlloc-before.TotalAlloc)/float64(test.megabytes<<20), "%of-limit")
		})
	}
}
