package algorithms_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

var (
	builtIn = algorithms.Definitions()
	rivals  = []string{"sa", "tabu", "ga", "pso"}
	provers = []string{"bnb", "enumerate", "exact"}
)

// short keeps the heuristics quick under models that have no table.
func short(name string) param.Values {
	switch {
	case name == "csa":
		return param.Values{"cooling": "0.7"}
	case name == "ils":
		return param.Values{"steps": "4"}
	case slices.Contains(heuristics, name):
		return param.Values{"iterations": "4"}
	case slices.Contains(rivals, name):
		return param.Values{"evaluations_per_job": "20"}
	}
	return param.Values{}
}

func TestEveryAlgorithmWorksWithEveryModel(t *testing.T) {
	rng := portable.NewRand(1)
	for _, model := range shoptest.Models() {
		for n := 1; n <= 6; n++ {
			c := shoptest.Under(rng, n, learning.Everywhere(model))
			optimum := c.Optimum()
			for _, d := range builtIn {
				if d.Name == "edd" {
					continue
				}
				result := run(t, d.Name, c.Instance(), short(d.Name))
				makespan, err := shop.Evaluate(c.Jobs, c.Build(), result.Sequence)
				proves := slices.Contains(provers, d.Name)
				if err != nil || !shoptest.Close(makespan, result.Makespan) || proves != (result.Status == shop.Optimal) ||
					proves && !shoptest.Close(makespan, optimum) {
					t.Fatalf("%s gives %+v (%v), and the optimum is %v: %v", d.Name, result, err, optimum, c)
				}
			}
		}
	}
}

func TestTunedAndPlainHeuristicsAreIdentical(t *testing.T) {
	rng := portable.NewRand(2)
	var cases []shoptest.Case
	for _, model := range shoptest.Models() {
		for range 3 {
			cases = append(cases, shoptest.Under(rng, 2+rng.IntN(14), learning.Everywhere(model)), shoptest.Random(rng, 10))
		}
	}
	for _, index := range []float64{0, -0.001, -0.1} {
		cases = append(cases, shoptest.Paper(rng, 50, index))
	}
	for _, c := range cases {
		inst := c.Instance()
		for _, name := range heuristics {
			values := short(name)
			tuned := run(t, name, inst, values)
			values["evaluation"] = "plain"
			if plain := run(t, name, inst, values); !reflect.DeepEqual(tuned, plain) {
				t.Fatalf("%s: tuned gives %+v, plain %+v: %v", name, tuned, plain, c)
			}
		}
	}
}

// Each search must add to its start, and come close to the optimum.
func TestHeuristicsImproveOnTheirStart(t *testing.T) {
	rng := portable.NewRand(3)
	excess := map[string]float64{}
	for range 60 {
		inst := shoptest.Paper(rng, 9, -0.1).Instance()
		optimum := run(t, "bnb", inst, nil).Makespan
		for _, name := range heuristics {
			start := param.Values{"iterations": "0"}
			if name == "csa" {
				start = param.Values{"moves": "1", "cooling": "1e-9"}
			}
			excess[name] += (run(t, name, inst, nil).Makespan/optimum - 1) / 60
			excess[name+" start"] += (run(t, name, inst, start).Makespan/optimum - 1) / 60
		}
	}
	for _, name := range heuristics {
		if excess[name] > 1e-3 || excess[name] > excess[name+" start"]/4 {
			t.Errorf("%s: mean excess %v, from %v at its start", name, excess[name], excess[name+" start"])
		}
	}
}

// Without learning and with equal parts, this is Johnson's own two-machine problem.
func TestJohnsonIsOptimalForTwoMachines(t *testing.T) {
	rng := portable.NewRand(4)
	for range 200 {
		c := shoptest.Under(rng, 6, learning.Everywhere(learning.Choice{Name: "none"}))
		for j := range c.Jobs {
			c.Jobs[j].M2 = c.Jobs[j].M1
		}
		if got := run(t, "johnson", c.Instance(), nil).Makespan; !shoptest.Close(got, c.Optimum()) {
			t.Fatalf("got %v, want %v: %v", got, c.Optimum(), c)
		}
	}
}

func TestDeadlinesGiveAScheduleAndCancellingAnError(t *testing.T) {
	inst := shoptest.Paper(portable.NewRand(5), 200, -0.1).Instance()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, d := range builtIn {
		if d.Name == "johnson" || d.Name == "edd" {
			continue // it has no loop to stop
		}
		values, err := d.Resolve(param.Values{"time_limit": "1ns"}, inst.Len())
		if err != nil {
			t.Fatal(err)
		}
		if result, err := d.Run(t.Context(), inst, values, 1); err != nil || result.Status != shop.TimeLimit || result.Makespan != inst.Makespan(result.Sequence) {
			t.Errorf("%s at a deadline: %v, %v", d.Name, result.Status, err)
		}
		if _, err := d.Run(cancelled, inst, values, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("%s when cancelled: %v", d.Name, err)
		}
	}
}

func TestSettingsThatDoNotFitAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		given param.Values
		fault string
	}{
		"igls2":     {param.Values{"destroy": "20"}, "destroy"},
		"csa":       {param.Values{"final_temperature": "0.5"}, "final_temperature"},
		"bnb":       {param.Values{"rules": "p2"}, "rules"},
		"enumerate": {nil, "time_limit"},
	} {
		d, _ := algorithms.Lookup(name)
		_, err := d.Resolve(c.given, 20)
		if fault, ok := errors.AsType[*param.Error](err); !ok || fault.Name != c.fault {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
