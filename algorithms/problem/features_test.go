package problem_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func TestListedOrdersWithSetupsMatchTheReference(t *testing.T) {
	references := problemtest.SetupReferences()
	if len(references) != 72 {
		t.Fatalf("%d references", len(references))
	}
	for _, r := range references {
		p := r.Problem()
		value, _, err := p.Evaluate(p.Listed())
		if err != nil || !problemtest.Close(p, value, r.Listed) || !problemtest.Close(p, p.Value(p.Listed()), r.Listed) {
			t.Errorf("got %v and %v (%v), want %v: %v", value, p.Value(p.Listed()), err, r.Listed, r.Case)
		}
	}
}

// change makes a field differ from its value in every job of these tests.
func change(t *testing.T, field reflect.Value) {
	t.Helper()
	switch value := field.Addr().Interface().(type) {
	case *float64:
		*value += 3
	case *int:
		*value++
	case *[]float64:
		*value = []float64{7, 8, 9}
	case *[]int:
		*value = []int{1, 0, 1}
	case *map[string]float64:
		*value = map[string]float64{"lesson": 5}
	default:
		t.Fatalf("this test cannot change a %T", value)
	}
}

func identity(job problem.Job) (numbers []float64) {
	for _, field := range problem.Fields() {
		numbers = append(numbers, field.Numbers(&job)...)
	}
	return numbers
}

func TestEveryFieldOfAJobIsInItsIdentity(t *testing.T) {
	plain := problem.Job{Times: []float64{1, 2, 3}, Values: map[string]float64{"lesson": 1}}
	for k := range reflect.TypeFor[problem.Job]().NumField() {
		changed, name := plain, reflect.TypeFor[problem.Job]().Field(k).Name
		change(t, reflect.ValueOf(&changed).Elem().Field(k))
		if slices.Equal(identity(changed), identity(plain)) {
			t.Errorf("Job.%s is missing from Fields", name)
		}
		copied := plain
		for _, field := range problem.Fields() {
			field.Set(&copied, field.Numbers(&changed))
		}
		if !reflect.DeepEqual(copied, changed) {
			t.Errorf("Fields does not set Job.%s", name)
		}
	}
}

func TestEveryFieldOfAStateIsCopiedAndEncoded(t *testing.T) {
	blank := func() problem.State {
		return problem.State{Finish: make([]float64, 3), Experience: make([]float64, 3), Last: make([]int, 3), Terms: make([]float64, 3)}
	}
	for k := range reflect.TypeFor[problem.State]().NumField() {
		changed, set, decoded := blank(), blank(), blank()
		change(t, reflect.ValueOf(&changed).Elem().Field(k))
		set.Set(&changed)
		decoded.Decode(changed.Encode(nil))
		if !reflect.DeepEqual(set, changed) || !reflect.DeepEqual(decoded, changed) {
			t.Errorf("State.%s is missing from Set, Encode or Decode", reflect.TypeFor[problem.State]().Field(k).Name)
		}
	}
}

func TestExchangingTwinsChangesNoValue(t *testing.T) {
	rng, exchanged := portable.NewRand(11), 0
	for range 2000 {
		c := problemtest.RandomWithFeatures(rng, 2+rng.IntN(5))
		p := c.Problem()
		for job, twin := range p.Twins() {
			if twin < 0 {
				continue
			}
			sequence := p.Listed()
			rng.Shuffle(sequence)
			before := p.Value(sequence)
			a, b := slices.Index(sequence, job), slices.Index(sequence, twin)
			sequence[a], sequence[b] = twin, job
			if after := p.Value(sequence); after != before {
				t.Fatalf("jobs %d and %d give %v and %v: %v", twin, job, before, after, c)
			}
			exchanged++
		}
	}
	if exchanged < 200 {
		t.Errorf("only %d twins were found", exchanged)
	}
}

func TestSchedulesKeepToReleaseDatesAndSetups(t *testing.T) {
	rng := portable.NewRand(12)
	for range 1500 {
		c := problemtest.RandomWithFeatures(rng, 1+rng.IntN(7))
		p := c.Problem()
		sequence := p.Listed()
		rng.Shuffle(sequence)
		if value, _, err := p.Evaluate(sequence); err != nil || !problemtest.Close(p, p.Value(sequence), value) {
			t.Fatalf("got %v, want %v (%v): %v", p.Value(sequence), value, err, c)
		}
		free := make([]float64, c.Shop.Machines())
		for _, slot := range p.Schedule(sequence) {
			job := c.Jobs[slot.Job]
			for m := range free {
				if slot.Setup != nil {
					free[m] += slot.Setup[m]
				}
				if slot.Start[m] < free[m] || job.Times[m] > 0 && slot.Start[m] < job.Release || slot.Setup != nil && slot.Setup[m] < p.LeastSetup(m, slot.Job) {
					t.Fatalf("machine %d starts too early in %v: %v", m, slot, c)
				}
			}
			free = slices.Clone(slot.End)
		}
	}
}

func single(jobs []problem.Job, goal string) problemtest.Case {
	s := problem.Shop{Components: 1}
	return problemtest.Case{
		Data: problem.Data{Shop: s, Jobs: jobs}, Models: problemtest.Everywhere(s, learning.Choice{Name: "none"}), Objective: problemtest.Objective(goal),
	}
}

func TestTypedObjectivesHaveTheirValueAndForm(t *testing.T) {
	// Complete at 2, 5 and 10.
	jobs := []problem.Job{
		{Times: []float64{2}, Due: 4, Weight: 1, Values: map[string]float64{"gain": 1}},
		{Times: []float64{3}, Due: 4, Weight: 2, Values: map[string]float64{"gain": -1}},
		{Times: []float64{5}, Due: 7, Weight: 3, Values: map[string]float64{"gain": 2}},
	}
	const several, function, irregular = problem.SeveralTerms | problem.CostFunction, problem.CostFunction, problem.Irregular
	for text, want := range map[string]struct {
		value    float64
		features problem.Features
		vanishes bool
	}{
		"sum(C)":                           {17, 0, false},
		"sum(weight * max(0, C - due))":    {11, 0, true},
		"max(C - job.due) ":                {3, 0, true},
		"sum(C > due ? weight : 0)":        {5, function, true},
		"sum(C^2)":                         {129, function, false},
		"sum(job.gain * C)":                {17, function | irregular, true},
		"sum(abs(C - due))":                {6, function | irregular, true},
		"0.5 * max(C) + 1.5 * mean(C)":     {13.5, several, false},
		"sum(weight * C) / sum(weight)":    {7, several, false},
		"max(C) - min(C)":                  {8, several | irregular, true},
		"sum(abs(n * C - sum(C)))":         {26, several | irregular, true},
		"last(sort(C)) + first(C) + 0 * n": {12, several | irregular, false},
	} {
		p := single(jobs, text).Problem()
		value, features := p.Value(p.Listed()), p.Features()&^(problem.OtherShop|problem.OtherObjective)
		if math.Abs(value-want.value) > 1e-12 || features != want.features || p.Objective().CanVanish() != want.vanishes {
			t.Errorf("%s is %v with %v, and can vanish: %v; want %+v", text, value, features, p.Objective().CanVanish(), want)
		}
	}
}

func TestWhatIsCalledRegularNeverGainsByDelay(t *testing.T) {
	rng := portable.NewRand(13)
	for _, text := range problemtest.TypedObjectives() {
		for range 40 {
			c := problemtest.RandomWithFeatures(rng, 4)
			c.Objective = problemtest.Objective(text)
			p := c.Problem()
			value := func(completions []float64) float64 {
				terms := make([]float64, len(p.TermList()))
				for k := range terms {
					terms[k] = p.TermCost(k, 0, completions[0])
					for job := 1; job < len(completions); job++ {
						if cost := p.TermCost(k, job, completions[job]); p.TermList()[k].Max {
							terms[k] = max(terms[k], cost)
						} else {
							terms[k] += cost
						}
					}
				}
				return p.ValueOf(terms)
			}
			var completions []float64
			for _, slot := range p.Schedule(p.Listed()) {
				completions = append(completions, slot.Completion)
			}
			before := value(completions)
			completions[rng.IntN(4)] += 100 * rng.Float64()
			if before != p.Value(p.Listed()) || !p.Features().Has(problem.Irregular) && value(completions) < before {
				t.Fatalf("the terms make %v, then %v, and the value is %v: %v", before, value(completions), p.Value(p.Listed()), c)
			}
		}
	}
}

func TestOneHugeNumberDoesNotHideTheOtherJobs(t *testing.T) {
	for _, goal := range []string{"weighted-tardiness", "sum(weight * max(C - due, 0)^2)", "sum(weight * max(C - due, 0)) + max(C)"} {
		for _, huge := range []problem.Job{{Times: []float64{80}, Due: 400, Weight: 1e12}, {Times: []float64{1e12}, Due: 1e13, Weight: 1}} {
			p := single([]problem.Job{{Times: []float64{4}, Due: 1, Weight: 2}, {Times: []float64{9}, Due: 3, Weight: 1}, huge}, goal).Problem()
			if gap := p.ProofGap(100); gap > 0.01 || !p.Better(99.99, 100) {
				t.Errorf("%s with %v: a proof may be off by %v", goal, huge, gap)
			}
		}
	}
}

func TestUnusableSetupsAreRefused(t *testing.T) {
	negative, _ := problem.NewChangeovers(1, []string{"red"})
	negative.Set(0, problem.First, 0, -1)
	for want, data := range map[string]problem.Data{
		"a release date must be": {Jobs: []problem.Job{{Times: []float64{1}, Release: -1}}},
		"setup_m1":               {Jobs: []problem.Job{{Times: []float64{1}, Setups: []float64{math.NaN()}}}},
		"2 setups":               {Jobs: []problem.Job{{Times: []float64{1}, Setups: []float64{1, 1}}}},
		"no family number 1":     {Jobs: []problem.Job{{Times: []float64{1}, Family: 1}}, Changeovers: negative},
		"a changeover must be":   {Jobs: []problem.Job{{Times: []float64{1}}}, Changeovers: negative},
	} {
		kind := single([]problem.Job{{Times: []float64{1}}}, "makespan").Problem().Kind()
		if _, err := problem.Plain(data, kind); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := problem.CheckChangeovers(3, 1633); err == nil || !strings.Contains(err.Error(), "allows 1632") || problem.CheckChangeovers(3, 1632) != nil {
		t.Errorf("at the limit: %v", err)
	}
}
