package algorithms_test

import (
	"fmt"
	"testing"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

var heuristics = []string{"csa", "igls1", "igls2", "igls3", "igls4"}

// task is an instance with the number of jobs that iterated greedy removes.
type task struct {
	inst    *shop.Instance
	destroy int
}

// largeDesign draws one instance for each cell of the paper's large study.
func largeDesign(seed uint64) (tasks []task) {
	rng := portable.NewRand(seed)
	for _, n := range []int{40, 50, 60, 70} {
		for _, index := range []float64{-0.1, -0.01, -0.001} {
			for _, destroy := range []int{10, 15, 20} {
				tasks = append(tasks, task{shoptest.Paper(rng, n, index).Instance(), destroy})
			}
		}
	}
	return tasks
}

func (p task) solve(tb testing.TB, name, evaluation string) (shop.Result, time.Duration) {
	given := param.Values{"evaluation": evaluation}
	if name != "csa" {
		given["destroy"] = fmt.Sprint(p.destroy)
	}
	start := time.Now()
	result := run(tb, name, p.inst, given)
	return result, time.Since(start)
}

func run(tb testing.TB, name string, inst *shop.Instance, given param.Values) shop.Result {
	tb.Helper()
	a := algorithms.Attempt{Values: given, Seed: 1}
	r := attempt(tb.Context(), tb, name, problem.FromShop(inst), a)
	return shop.Result{Sequence: r.Sequence, Makespan: r.Value, LowerBound: r.LowerBound, Status: r.Status, Nodes: r.Nodes}
}

// compare runs both paths by turns, so that a busy machine slows them alike,
// and reports how many times faster the tuned one is.
func compare(b *testing.B, draw func(seed uint64) []task) {
	plain, tuned, count := map[string]time.Duration{}, map[string]time.Duration{}, 0
	for seed := uint64(0); b.Loop(); seed++ {
		for _, p := range draw(seed) {
			count++
			for _, name := range heuristics {
				got, fast := p.solve(b, name, "tuned")
				want, slow := p.solve(b, name, "plain")
				if got.Makespan != want.Makespan {
					b.Fatalf("%s: tuned gives %v, plain %v", name, got.Makespan, want.Makespan)
				}
				for _, key := range []string{name, "all"} {
					plain[key] += slow
					tuned[key] += fast
				}
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	for name := range plain {
		b.ReportMetric(float64(plain[name])/float64(tuned[name]), "x-"+name)
	}
	b.ReportMetric(plain["all"].Seconds()*1000/float64(count), "plain-ms/instance")
	b.ReportMetric(tuned["all"].Seconds()*1000/float64(count), "tuned-ms/instance")
}

func BenchmarkLargeDesign(b *testing.B) { compare(b, largeDesign) }

// BenchmarkTuned is the tuned path alone, for profiling.
func BenchmarkTuned(b *testing.B) {
	for _, name := range heuristics {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, p := range largeDesign(0) {
					p.solve(b, name, "tuned")
				}
			}
		})
	}
}

// BenchmarkModels covers each kind of model that takes a path of its own.
func BenchmarkModels(b *testing.B) {
	for _, kind := range []struct {
		name   string
		model  learning.Choice
		divide float64
	}{
		{"position", learning.Choice{Name: "position"}, 1},
		{"concave", learning.Choice{Formula: "1 - 0.5 * (S/P)^2"}, 1},
		{"job-position", learning.Choice{Name: "job-position"}, 1},
		{"log-sum", learning.Choice{Name: "log-sum"}, 1},
		{"sum-and-position", learning.Choice{Formula: "(1 - S/P)^1.2 * r^-0.15"}, 1},
		{"tenths", learning.Choice{Name: "sum-of-times"}, 10},
		{"thirds", learning.Choice{Name: "sum-of-times"}, 3},
	} {
		b.Run(kind.name, func(b *testing.B) {
			compare(b, func(seed uint64) (tasks []task) {
				rng := portable.NewRand(seed)
				for range 2 {
					c := shoptest.Paper(rng, 30, 0)
					c.Models = learning.Everywhere(kind.model)
					for j, job := range c.Jobs {
						c.Jobs[j] = shop.Job{M1: job.M1 / kind.divide, M2: job.M2 / kind.divide, Assembly: job.Assembly / kind.divide, Index: -0.5 * rng.Float64()}
					}
					tasks = append(tasks, task{c.Instance(), 10})
				}
				return tasks
			})
		})
	}
}

// BenchmarkGrowth times the tuned heuristics from 70 to 700 jobs.
func BenchmarkGrowth(b *testing.B) {
	const instances = 3
	for _, n := range []int{70, 140, 350, 700} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			spent := map[string]time.Duration{}
			for rng := portable.NewRand(1); b.Loop(); {
				for range instances {
					p := task{shoptest.Paper(rng, n, -0.1).Instance(), 15}
					for _, name := range heuristics {
						_, took := p.solve(b, name, "tuned")
						spent[name] += took
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			for name, took := range spent {
				b.ReportMetric(took.Seconds()*1000/float64(instances*b.N), name+"-ms")
			}
		})
	}
}

// BenchmarkFormula compares a formula with the built-in model that it equals,
// from building the instance to the last algorithm.
func BenchmarkFormula(b *testing.B) {
	for name, formula := range map[string]string{"sum-of-times": "(1 + S)^index", "position": "r^index"} {
		for _, n := range []int{9, 50} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				values := param.Values{"index": "-0.1"}
				models := [2]learning.Choice{{Name: name, Params: values}, {Formula: formula, Params: values}}
				var spent [2]time.Duration
				for rng := portable.NewRand(1); b.Loop(); {
					c := shoptest.Paper(rng, n, 0)
					for i, model := range models {
						start := time.Now()
						c.Models = learning.Everywhere(model)
						inst := c.Instance()
						for _, heuristic := range heuristics {
							run(b, heuristic, inst, nil)
						}
						if n < 12 {
							run(b, "bnb", inst, nil)
						}
						spent[i] += time.Since(start)
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(spent[1])/float64(spent[0]), "formula/built-in")
			})
		}
	}
}
