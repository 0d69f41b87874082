package bnb_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/bound"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

var stepInstances = flag.Int("steps", 500, "how many instances TestEveryStepAgreesWithTheBestCompletions draws")

// Every prefix of each instance is tried, so the steps of every search are among them, whatever its incumbent.
func TestEveryStepAgreesWithTheBestCompletions(t *testing.T) {
	claims := map[string]int{}
	for seed := range uint64(*stepInstances) {
		c := stepCase(portable.NewRand(seed))
		o := newOracle(c, claims)
		o.fail = func(text string) { t.Fatalf("seed %d: %s\n%v", seed, text, c) }
		o.tryEveryPrefix()
		o.tryMemory()

		opts := bnb.Options{Rules: dominance.Rules(), Bound: seed%2 == 0}
		result := bnb.Search(t.Context(), o.p, opts)
		if optimum := o.best[key(nil)]; result.Status != problem.Optimal || !problemtest.Close(o.p, result.Value, optimum) {
			o.fail(fmt.Sprintf("got %+v, want %v", result, optimum))
		}
	}
	for _, name := range append(dominance.Names(), "general pair", "general memory", "bound", "general bound") {
		if claims[name] == 0 {
			t.Errorf("%s made no claim, so nothing tested it", name)
		}
	}
	t.Log(claims)
}

// stepCase draws any problem, the paper's more often, with times that are often skewed or repeated.
func stepCase(rng *portable.Rand) problemtest.Case {
	n := 3 + rng.IntN(3)
	c := problemtest.RandomWithFeatures(rng, n)
	switch rng.IntN(6) {
	case 0:
		models := problemtest.Everywhere(problem.PaperShop(), problemtest.Model(rng))
		c = problemtest.Under(rng, n, problem.PaperShop(), models, objective.Makespan())
	case 1:
		c = problemtest.Random(rng, n)
	case 2:
		return tiedCase(rng, n)
	}
	for j := range c.Jobs {
		switch rng.IntN(8) {
		case 0:
			c.Jobs[j].Times = slices.Clone(c.Jobs[rng.IntN(n)].Times)
		case 1:
			c.Jobs[j].Times = slices.Clone(c.Jobs[j].Times)
			c.Jobs[j].Times[rng.IntN(c.Shop.Machines())] *= 30
		}
	}
	return c
}

// tiedCase has so few different times that orders often agree on some machines and not on others.
func tiedCase(rng *portable.Rand, n int) problemtest.Case {
	s := problem.Shop{Components: 1 + rng.IntN(2), Stages: rng.IntN(3)}
	models := problemtest.Everywhere(s, stepModels[0])
	for m := rng.IntN(len(models)); m < len(models); m++ {
		models[m] = stepModels[rng.IntN(len(stepModels))]
	}
	c := problemtest.Under(rng, n, s, models, problemtest.Objective([]string{"makespan", "total-completion"}[rng.IntN(2)]))
	for _, job := range c.Jobs {
		for m := range job.Times {
			job.Times[m] = float64(2 * rng.IntN(4))
		}
	}
	return c
}

// stepModels jump, tire, or learn so fast that a head start is lost.
var stepModels = []learning.Choice{
	{Formula: "r <= 1 ? 1 : 0.5"},
	{Formula: "S < 6 ? 1 : 0.5"},
	{Formula: "start > 8 ? 2 : 1"},
	{Formula: "start > 10 ? 0.25 : 2"},
	{Formula: "idle > 0 ? 0.25 : 2"},
	{Formula: "S > 0 ? 0.25 : 2", Experience: "S > 0 ? 0 : p"},
	{Formula: "(1 + S^2) / r^4", Experience: "S + p + 0 * actual"},
	{Formula: "(1 + S/0.8289)^-2", Experience: "S + actual"},
}

// oracle has the value of the best completion of every prefix, from the definition.
type oracle struct {
	p      *problem.Problem
	best   map[int]float64
	bySet  map[int][][]int // the prefixes that leave a job open
	claims map[string]int
	fail   func(string)
}

func key(jobs []int) (k int) {
	for _, job := range jobs {
		k = 8*k + job + 1
	}
	return k
}

func newOracle(c problemtest.Case, claims map[string]int) *oracle {
	o := &oracle{p: c.Problem(), best: map[int]float64{}, bySet: map[int][][]int{}, claims: claims}
	var visit func(jobs []int, set int) float64
	visit = func(jobs []int, set int) float64 {
		best := math.Inf(1)
		if len(jobs) == o.p.Len() {
			best, _, _ = o.p.Evaluate(jobs)
		} else {
			o.bySet[set] = append(o.bySet[set], slices.Clone(jobs))
		}
		for job := range o.p.Len() {
			if set>>job&1 == 0 {
				best = min(best, visit(append(jobs, job), set|1<<job))
			}
		}
		o.best[key(jobs)] = best
		return best
	}
	visit(nil, 0)
	return o
}

// atMost checks a claim that a value is no more than the best completion of a prefix.
func (o *oracle) atMost(name string, value float64, jobs []int) {
	o.claims[name]++
	if best := o.best[key(jobs)]; !(value <= best+o.p.ProofGap(best)) {
		o.fail(fmt.Sprintf("%s offers %v for the prefix %v, whose best completion is %v", name, value, jobs, best))
	}
}

// walker moves to any prefix, in the general form and, if the problem has it, in the paper's.
type walker struct {
	prefix *dominance.Prefix
	node   *dominance.Node
}

func (o *oracle) walker() walker {
	w := walker{prefix: dominance.NewPrefix(o.p)}
	if o.p.Paper() != nil {
		w.node = dominance.NewNode(o.p.Paper())
	}
	return w
}

func (w walker) moveTo(jobs []int) {
	for at := w.prefix.Jobs(); len(at) > len(jobs) || !slices.Equal(at, jobs[:len(at)]); at = w.prefix.Jobs() {
		w.prefix.Pop()
		if w.node != nil {
			w.node.Pop()
		}
	}
	for _, job := range jobs[len(w.prefix.Jobs()):] {
		w.prefix.Push(job)
		if w.node != nil {
			w.node.Push(job)
		}
	}
}

func (o *oracle) tryEveryPrefix() {
	w, inst, all := o.walker(), o.p.Paper(), dominance.Rules()
	general, _ := bound.NewGeneral(o.p) // nil where it does not hold
	for _, prefixes := range o.bySet {
		for _, jobs := range prefixes {
			w.moveTo(jobs)
			if general != nil {
				o.atMost("general bound", general.After(w.prefix.State(), w.prefix.Scheduled()), jobs)
			}
			for _, b := range bound.All() {
				if inst != nil && inst.Meets(b.Needs) {
					o.atMost("bound", b.After(inst, w.node.State(), w.node.Scheduled()), jobs)
				}
			}
			for k := range all {
				o.tryRule(&all[k], w, jobs)
			}
		}
	}
}

func (o *oracle) tryRule(rule *dominance.Rule, w walker, jobs []int) {
	swapped := func() float64 {
		other := slices.Clone(jobs)
		slices.Reverse(other[len(other)-2:])
		return o.best[key(other)]
	}
	if g := rule.General; g != nil && g.Interchange != nil && len(jobs) >= 2 && g.Interchange(w.prefix.LastSwap()) {
		o.atMost("general "+rule.Name, swapped(), jobs)
	}
	if w.node == nil || rule.Prune != nil || !o.p.Paper().Meets(rule.Needs) {
		return
	}
	if closes, rest := rule.Closes(w.node); rest != nil {
		o.atMost(rule.Name, o.best[key(slices.Concat(jobs, rest))], jobs)
	} else if closes {
		o.atMost(rule.Name, swapped(), jobs)
	}
}

// tryMemory lets memory know one prefix at a time, so that each claim has one witness.
func (o *oracle) tryMemory() {
	memory := rules("memory")[0]
	for _, prefixes := range o.bySet {
		for _, known := range prefixes {
			w := o.walker()
			w.moveTo(known)
			memory.General.Prune(w.prefix) // it remembers once it has been asked
			w.prefix.Expand()
			if w.node != nil {
				memory.Prune(w.node)
				w.node.Expand()
			}
			for _, jobs := range prefixes {
				if key(jobs) == key(known) {
					continue
				}
				w.moveTo(jobs)
				if memory.General.Prune(w.prefix) {
					o.atMost("general memory", o.best[key(known)], jobs)
				}
				if w.node != nil && memory.Prune(w.node) {
					o.atMost("memory", o.best[key(known)], jobs)
				}
			}
		}
	}
}
