package algorithms_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// againstPlain times heuristics both ways on fresh problems, and reports the mean and the slowest.
func againstPlain(b *testing.B, names []string, draw func(*portable.Rand) problemtest.Case) {
	const instances = 5
	var tuned, plain, slowest float64
	for rng := portable.NewRand(11); b.Loop(); {
		for range instances {
			p, took := draw(rng).Problem(), 0.0
			for _, name := range names {
				got := attempt(b.Context(), b, name, p, algorithms.Attempt{})
				want := attempt(b.Context(), b, name, p, algorithms.Attempt{Values: param.Values{"evaluation": "plain"}})
				if got.Value != want.Value {
					b.Fatalf("%s: tuned gives %v, plain %v", name, got.Value, want.Value)
				}
				took, plain = took+got.Seconds, plain+want.Seconds
			}
			tuned, slowest = tuned+took, max(slowest, took)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(plain/tuned, "x")
	b.ReportMetric(1000*tuned/float64(instances*b.N), "tuned-ms")
	b.ReportMetric(1000*slowest, "slowest-ms")
}

// BenchmarkOrdered is IGLS3 on 50 jobs, under the models that depend on the order.
func BenchmarkOrdered(b *testing.B) {
	for _, model := range []string{"actual-sum", "forgetting", "deteriorating"} {
		b.Run(model, func(b *testing.B) {
			againstPlain(b, []string{"igls3"}, func(rng *portable.Rand) problemtest.Case {
				return problemtest.Uniform(rng, 50, problem.PaperShop(), learning.Choice{Name: model}, "makespan")
			})
		})
	}
}

// BenchmarkGeneral is the five heuristics on 30 jobs, with 4 components, 2 stages and the paper's model.
func BenchmarkGeneral(b *testing.B) {
	for _, goal := range []string{"makespan", "total-completion", "total-tardiness", "max-lateness"} {
		b.Run(goal, func(b *testing.B) {
			againstPlain(b, heuristics, func(rng *portable.Rand) problemtest.Case {
				return problemtest.Uniform(rng, 30, problem.Shop{Components: 4, Stages: 2}, learning.Choice{Name: "sum-of-times"}, goal)
			})
		})
	}
}

// BenchmarkFeatures is the five heuristics on 30 jobs, in the paper's shop and
// model, with release dates, setups or a typed objective.
func BenchmarkFeatures(b *testing.B) {
	for _, kind := range []struct {
		name, goal string
		features   problem.Features
	}{
		{"releases", "makespan", problem.ReleaseDates},
		{"setups", "makespan", problem.OwnSetups},
		{"changeovers", "makespan", problem.SequenceSetups},
		{"changeovers-tardiness", "total-tardiness", problem.SequenceSetups},
		{"two-terms", "0.3 * max(C) + 0.7 * mean(C)", 0},
		{"squares", "sum(C^2)", 0},
	} {
		b.Run(kind.name, func(b *testing.B) {
			againstPlain(b, heuristics, func(rng *portable.Rand) problemtest.Case {
				c := problemtest.Uniform(rng, 30, problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, kind.goal)
				c.Data = problemtest.DrawFeatures(rng, c.Data, kind.features)
				return c
			})
		})
	}
}

// BenchmarkInsertions moves each job of a flow shop to its best position, under the makespan.
func BenchmarkInsertions(b *testing.B) {
	for _, size := range [][2]int{{20, 5}, {50, 20}, {500, 20}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			rng, flowShop := portable.NewRand(13), problem.Shop{Components: 1, Stages: size[1] - 1}
			p := problemtest.Uniform(rng, size[0], flowShop, learning.Choice{Name: "none"}, "makespan").Problem()
			searcher, sequence := localsearch.For(p, localsearch.Tuned), p.Listed()
			for b.Loop() {
				searcher.Reinsertions(b.Context(), sequence, rng)
			}
			b.ReportMetric(float64(b.N*p.Len())/b.Elapsed().Seconds(), "insertions/s")
		})
	}
}

// BenchmarkEqualTime gives ils and the paper's heuristics one budget on the
// paper's large sizes, and reports each one's mean gap to the best, in parts per million.
func BenchmarkEqualTime(b *testing.B) {
	racers := append([]string{"ils"}, heuristics...)
	for _, model := range []string{"sum-of-times", "position"} {
		for _, budget := range []time.Duration{10 * time.Millisecond, 100 * time.Millisecond} {
			b.Run(fmt.Sprintf("%s/%v", model, budget), func(b *testing.B) {
				gaps, count := make([]float64, len(racers)), 0
				for rng := portable.NewRand(12); b.Loop(); {
					for i := range 24 {
						choice := learning.Choice{Name: model}
						if model == "sum-of-times" {
							choice.Params = param.Values{"index": []string{"-0.1", "-0.01", "-0.001"}[i%3]}
						}
						p := problemtest.Uniform(rng, 40+10*(i%4), problem.PaperShop(), choice, "makespan").Problem()
						values := make([]float64, len(racers))
						for k, name := range racers {
							values[k] = attempt(b.Context(), b, name, p, algorithms.Attempt{Seed: uint64(count), Budget: budget}).Value
						}
						for k, value := range values {
							gaps[k] += value/slices.Min(values) - 1
						}
						count++
					}
				}
				b.ReportMetric(0, "ns/op")
				for k, name := range racers {
					b.ReportMetric(1e6*gaps[k]/float64(count), name+"-ppm")
				}
			})
		}
	}
}
