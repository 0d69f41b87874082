package notebook

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms/objective"
	"learnshop/pipeline/notebook/internal/frame"
)

// runPrefix gives a run's own column a name that no grid key has taken.
const runPrefix = "run_"

// rootSuffix ends the name of a column that holds a bound's value at the root.
const rootSuffix = "_root"

// withRunColumns makes the columns that the first release lacked latent, under
// their own names where these are free, and always under runPrefix. An Input
// without them gets those of a single run for the makespan.
func (in Input) withRunColumns(results frame.Frame, gridKeys []string) frame.Frame {
	n := results.Len()
	columns := []frame.Column{
		frame.Repeat("objective", objective.Default, n), results.Get("makespan").Named("value"), frame.Repeat("repeat", 1.0, n),
	}
	for _, name := range []string{"budget", "steps", "evaluations", "evaluation_budget", "cpu_seconds", "best_known"} {
		columns = append(columns, frame.Repeat(name, nil, n))
	}
	for _, name := range []string{"crashed", "starved", "parallel"} {
		columns = append(columns, frame.Repeat(name, false, n))
	}
	for _, column := range append(columns, frame.Repeat("claims", "", n), frame.Repeat("stderr", "", n)) {
		name := column.Name
		switch {
		case results.Has(runPrefix + name):
			column = results.Get(runPrefix + name)
		case results.Has(name) && in.namesObjectives() && !slices.Contains(gridKeys, name):
			column, results = results.Get(name), results.Without(name)
		}
		results = withRunFacts(results.Without(runPrefix+name), column.Named(name))
	}
	return in.withLatent(results, func(name string) bool {
		return strings.HasSuffix(name, rootSuffix) && !slices.Contains(gridKeys, name)
	})
}

// withRunFacts adds latent columns, under runPrefix too.
func withRunFacts(results frame.Frame, columns ...frame.Column) frame.Frame {
	for _, column := range columns {
		results = results.WithLatent(column, column.Named(runPrefix+column.Name))
	}
	return results
}

// namesObjectives is false for a caller whose columns called value or due are its own.
func (in Input) namesObjectives() bool {
	return slices.ContainsFunc(in.Studies, func(s Study) bool { return s.Objective != "" })
}

// withLatent makes the chosen columns latent, unless they are the caller's own.
func (in Input) withLatent(f frame.Frame, chosen func(name string) bool) frame.Frame {
	for _, name := range f.Names() {
		if in.namesObjectives() && chosen(name) {
			f = f.Without(name).WithLatent(f.Get(name))
		}
	}
	return f
}

// withLatentJobColumns makes all that a job has besides its times latent.
func (in Input) withLatentJobColumns(instances frame.Frame) frame.Frame {
	always := []string{"due", "weight", "release"}
	instances = in.withLatent(instances, func(name string) bool {
		return slices.Contains(always, name) || name == "family" || strings.HasPrefix(name, "setup_") ||
			strings.HasPrefix(name, "job_") && name != "job_index"
	})
	for _, name := range always {
		instances = withDefault(instances, frame.Repeat(name, nil, instances.Len()).As(frame.Latent))
	}
	return instances
}

// withRepeats lets tests and intervals tell which runs share an instance.
func (in Input) withRepeats(results frame.Frame) frame.Frame {
	repeated := in.byStudy(func(s Study) bool { return s.Repeats > 1 })
	if len(repeated) == 0 {
		return results
	}
	studies, repeats := results.Get("study"), results.Get("run_repeat")
	instances := sync.OnceValue(func() []int { return results.Split(studies, results.Get("instance")).Membership() })
	carried := func(name string, at func(row int) float64) frame.Column {
		ifRepeated := func(row int) float64 { return frame.KnownIf(repeated[studies.Text(row)], at(row)) }
		return frame.Tabulate(name, results.Len(), ifRepeated).As(frame.Carried)
	}
	return results.With(
		carried(frame.InstanceOfRow, func(row int) float64 { return float64(instances()[row]) }),
		carried(frame.RepeatOfRow, repeats.Number))
}

// byStudy returns the set of the names of the studies that meet a condition.
func (in Input) byStudy(meets func(Study) bool) map[string]bool {
	names := map[string]bool{}
	for _, study := range in.Studies {
		if meets(study) {
			names[study.Name] = true
		}
	}
	return names
}

// neverNegative reports whether a value of 0 is known to be optimal.
func (s Study) neverNegative() bool {
	goal, err := objective.Lookup(s.objective())
	if err != nil || s.Formula != "" {
		return false
	}
	return goal.Cost == nil && (goal.Tardy || !goal.Due) || goal.Name == "tardy-jobs"
}

func (s Study) objective() string { return cmp.Or(s.Objective, objective.Default) }

// canVanish reports whether a value can be 0 or negative, as one of an unknown objective may.
func (s Study) canVanish() bool {
	if s.Formula != "" {
		return s.CanVanish
	}
	definition, err := objective.Lookup(s.objective())
	return err != nil || definition.CanVanish()
}
