package shop_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

func under(model learning.Choice, times ...float64) shoptest.Case {
	c := shoptest.Case{Models: learning.Everywhere(model)}
	for _, time := range times {
		c.Jobs = append(c.Jobs, shop.Job{M1: time, M2: time, Assembly: time})
	}
	return c
}

func TestReferenceMakespans(t *testing.T) {
	references := shoptest.References()
	if len(references) != 110 {
		t.Fatalf("%d references", len(references))
	}
	for _, reference := range references {
		inst := reference.Instance()
		plain, err := shop.Evaluate(reference.Jobs, reference.Build(), inst.Listed())
		if got := inst.Makespan(inst.Listed()); err != nil || !shoptest.Close(got, reference.Listed) || !shoptest.Close(plain, reference.Listed) {
			t.Errorf("got %v and %v (%v), want %v: %v", got, plain, err, reference.Listed, reference.Case)
		}
	}
}

// The reference file has no job-position case, so this one is worked by hand.
func TestJobPosition(t *testing.T) {
	c := under(learning.Choice{Name: "job-position"}, 8, 4)
	c.Jobs[0].Index, c.Jobs[1].Index = -2, -1
	// Parts are ready at 4 and 4 + 8/4; assemblies run from 4 to 8, then for 8/4.
	if got := c.Instance().Makespan([]int{1, 0}); !shoptest.Close(got, 10) {
		t.Errorf("got %v, want 10", got)
	}
}

func TestTablesAgreeWithThePlainEvaluator(t *testing.T) {
	rng := portable.NewRand(1)
	for range 2000 {
		c := shoptest.Random(rng, 1+rng.IntN(25))
		inst := c.Instance()
		sequence := inst.Listed()
		rng.Shuffle(sequence)
		want, err := shop.Evaluate(c.Jobs, c.Build(), sequence)
		got, slots := inst.Makespan(sequence), inst.Schedule(sequence)
		if err != nil || math.Abs(got-want) > 1e-13*want || slots[len(slots)-1].End[shop.Assembly] != got {
			t.Fatalf("got %v, want %v (%v): %v", got, want, err, c)
		}
		var previous shop.Slot
		for _, slot := range slots {
			if slot.Start != [3]float64{previous.End[0], previous.End[1], max(previous.End[2], slot.End[0], slot.End[1])} {
				t.Fatalf("%+v follows %+v", slot, previous)
			}
			previous = slot
		}
	}
}

func TestTablesShowWhatAFormulaHas(t *testing.T) {
	for formula, want := range map[string]learning.Properties{
		"(1 + S)^-0.001":          learning.Regular,
		"1 - S/P":                 learning.Regular,
		"max((1 + S)^-0.1, 0.62)": learning.Regular,
		"2 - (r/n)^2":             learning.Regular,
		"1 - (S/P)^1.0001":        learning.NonIncreasing,
		"1 - 1e-11 * (S/P)^2":     learning.NonIncreasing,
		"1 + S/50":                learning.Convex,
		"1 + 0.1 * r":             0,
		"r^(-p/100)":              learning.NonIncreasing,
		"(1 + S)^-0.1 / r":        0,
	} {
		curve := under(learning.Choice{Formula: formula}, 90, 20, 55, 70, 13).Instance().Curve(shop.M2)
		for _, property := range []learning.Properties{learning.NonIncreasing, learning.Convex, learning.ShortestFirst} {
			if curve.Has(property) != want.Include(property) {
				t.Errorf("%s: %v is %v", formula, property, curve.Has(property))
			}
		}
	}
}

func TestUnusableFactorsAreRefusedWithTheirValues(t *testing.T) {
	for formula, want := range map[string]string{
		"S^-0.1":                 "+Inf on m1 at S = 0;",
		"1 - S/30":               "0 on m1 at S = 30;",
		"sqrt(2.5 - r)":          "NaN on m1 at r = 3;",
		"log(p/20)":              "at p = 10;",
		"(S - 50)^2 + (r - 3)^2": "0 on m1 at r = 3, S = 50;",
		"-1":                     "-1 on m1 everywhere",
	} {
		c := under(learning.Choice{Formula: formula}, 10, 20, 40, 80)
		_, err := shop.New(c.Jobs, c.Build())
		if _, ok := errors.AsType[*shop.FactorError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", formula, err, want)
		}
	}
}

func TestFactorsThatNoOrderReachesAreNoFault(t *testing.T) {
	for _, c := range []shoptest.Case{
		under(learning.Choice{Formula: "(S - 5)^2"}, 10, 20, 40),
		under(learning.Choice{Formula: "1 - S/P"}, 10, 20, 0),
		under(learning.Choice{Formula: "1/P + S"}, 0, 0),
		under(learning.Choice{Name: "normalized-sum"}, 0.1, 0.2, 1.0/3, 0),
	} {
		inst := c.Instance()
		want, err := shop.Evaluate(c.Jobs, c.Build(), inst.Listed())
		if got := inst.Makespan(inst.Listed()); err != nil || !shoptest.Close(got, want) {
			t.Errorf("got %v, want %v (%v): %v", got, want, err, c)
		}
	}
}

func TestLongSequencesDoNotUnderflow(t *testing.T) {
	c := shoptest.Paper(portable.NewRand(1), 10_000, 0)
	c.Models = learning.Everywhere(learning.Choice{Name: "exponential", Params: map[string]string{"rate": "0.5"}})
	if _, err := shop.New(c.Jobs, c.Build()); err != nil {
		t.Error(err)
	}
}

func TestUnusableJobsAreNamed(t *testing.T) {
	for _, c := range []shoptest.Case{
		under(learning.Choice{Name: "none"}, 1, -1),
		under(learning.Choice{Name: "none"}, 1, math.NaN()),
		under(learning.Choice{Name: "none"}, 1, math.Inf(1)),
		under(learning.Choice{Name: "log-sum"}, 1, 0.5),
		{Jobs: []shop.Job{{}, {Index: 0.1}}, Models: learning.Everywhere(learning.Choice{Name: "job-position"})},
	} {
		_, err := shop.New(c.Jobs, c.Build())
		if fault, ok := errors.AsType[*shop.JobError](err); !ok || fault.Job != 1 {
			t.Errorf("got %v: %v", err, c)
		}
	}
}

func TestEvaluateRefusesWhatIsNoPermutation(t *testing.T) {
	c := under(learning.Choice{Name: "none"}, 1, 2)
	for _, sequence := range [][]int{{0}, {0, 0}, {0, 2}, {-1, 0}} {
		if _, err := shop.Evaluate(c.Jobs, c.Build(), sequence); err == nil {
			t.Errorf("%v was accepted", sequence)
		}
	}
}

func TestOneCapHoldsForAllTheTablesOfAShop(t *testing.T) {
	for _, name := range []string{"sum-of-times", "job-position"} {
		models, err := learning.PerMachine{{Name: name}}.Build()
		if err != nil {
			t.Fatal(err)
		}
		const jobs, machines = 700, 20
		load := shop.Load{Model: models[0], Times: slices.Repeat([]float64{2500}, jobs), Indices: make([]float64, jobs)}
		curves, err := shop.NewCurves(slices.Repeat([]shop.Load{load}, machines))
		if err != nil {
			t.Fatal(err)
		}
		first, last := &curves[0], &curves[machines-1]
		if first.ComputesFactors() || !last.ComputesFactors() || first.Last(0) != last.Last(0) {
			t.Errorf("%s: the last job takes %v with a table and %v past the cap", name, first.Last(0), last.Last(0))
		}
	}
}
