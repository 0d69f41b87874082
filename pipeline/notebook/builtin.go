package notebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"learnshop/data"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
)

// The frames that every notebook starts with. It may take a yielding name for its own.
var (
	builtinNames  = []string{"results", "instances", "rule_counts", "studies", "grid_keys", "run", "published"}
	yieldingNames = []string{"improvements", "tuned_keys", "checks", "root_bounds"}
)

// scope returns the built-in frames.
func (in Input) scope() (formula.Scope, error) {
	scope := formula.NewScope(in.keyNames(), in.problem)
	results, resultsErr := frameOf(in.Results,
		append([]string{"replicate", "makespan", "lower_bound", "nodes", "seconds"}, scope.GridKeys...),
		[]string{"study", "instance", "model", "algorithm", "seed", "sequence", "status", "use", "parameters", "note", "error"})
	instances, instancesErr := frameOf(in.Instances, []string{"job", "m1", "m2", "assembly"}, []string{"study", "instance"})
	steps, stepsErr := frameOf(in.Improvements, []string{"repeat", "seconds", "value"}, []string{"study", "instance", "algorithm"})
	checks, checksErr := frameOf(in.Checks, []string{"tried", "applied", "jobs", "prefix", "claimed", "actual"},
		[]string{"study", "setting", "model", "rule", "kind", "formula", "finding", "columns", "counterexample", "summary", "details"})
	published, publishedErr := syntax.ParseYAML(syntax.Position{File: "published.yaml"}, data.Published())
	if err := cmp.Or(resultsErr, instancesErr, stepsErr, checksErr, publishedErr); err != nil {
		return formula.Scope{}, err
	}
	instances = in.withLatentJobColumns(instances)
	steps = withDefault(steps, frame.Repeat("evaluations", nil, steps.Len()))
	steps = steps.Without("evaluations").WithLatent(steps.Get("evaluations"))
	results = in.withInstanceFacts(withoutFailedValues(in.withRunColumns(results, scope.GridKeys)), instances, scope.GridKeys)
	tuned, history := in.tunedKeys(results), newHistory(results, steps)
	results = history.mark(in.withRepeats(in.withFaults(withStandings(in.withSettings(results, tuned)))))
	scope.TunedKeys = tunedFrame(tuned)
	scope.Trace = func(run int) []formula.Improvement { return history.traces()[run] }
	scope.Frames = map[string]frame.Frame{
		"results":      results,
		"instances":    instances,
		"rule_counts":  ruleCounts(results),
		"root_bounds":  rootBounds(results),
		"studies":      in.studies(),
		"grid_keys":    in.gridKeys(results),
		"run":          in.run(results),
		"improvements": history.frame(results),
		"tuned_keys":   scope.TunedKeys,
		"checks":       checks,
		"published":    query.Records(published),
	}
	return scope, published.Err()
}

// keyNames returns the keys of all studies, jobs first.
func (in Input) keyNames() []string {
	keys := collect.Flatten(in.Studies, func(s Study) []string { return s.GridKeys })
	return collect.Distinct(append([]string{"jobs"}, keys...))
}

// frameOf returns the columns as a frame, with blank ones for any of the
// expected numbers and texts that they lack.
func frameOf(columns []Column, numbers, texts []string) (frame.Frame, error) {
	f := frame.New(0)
	if len(columns) > 0 {
		f = frame.New(columns[0].rows)
	}
	for _, c := range columns {
		if c.rows != f.Len() {
			return frame.Frame{}, fmt.Errorf("notebook: column %s has %d rows, and the first has %d", c.column.Name, c.rows, f.Len())
		}
		f = f.With(c.column)
	}
	for _, name := range numbers {
		f = withDefault(f, frame.Repeat(name, nil, f.Len()))
	}
	for _, name := range texts {
		f = withDefault(f, frame.Repeat(name, "", f.Len()))
	}
	return f, nil
}

// withDefault adds the columns whose names are free. A formula's parameter,
// and so a grid key, can have any name.
func withDefault(f frame.Frame, columns ...frame.Column) frame.Frame {
	return f.With(slices.DeleteFunc(columns, func(c frame.Column) bool { return f.Has(c.Name) })...)
}

// ruleCounts has a row for each rule that each run counted.
func ruleCounts(results frame.Frame) frame.Frame {
	var rules, countColumns []string
	for _, name := range results.Names() {
		if rule, ok := strings.CutSuffix(name, "_applied"); ok && results.Has(rule+"_only") {
			rules, countColumns = append(rules, rule), append(countColumns, name, rule+"_only")
		}
	}
	runs := results.Without(countColumns...)
	none := []float64{}
	parts := []frame.Frame{runs.Take(nil).With(frame.Repeat("rule", "", 0), frame.Of("applied", none), frame.Of("only", none))}
	for _, rule := range rules {
		applied := results.Get(rule + "_applied")
		part := runs.With(frame.Repeat("rule", rule, runs.Len()), applied.Named("applied"), results.Get(rule+"_only").Named("only"))
		parts = append(parts, part.Filter(func(row int) bool { return !applied.Missing(row) }))
	}
	return frame.Stack(parts...)
}

// rootBounds has a row for each bound that each run evaluated at the root of its search.
func rootBounds(results frame.Frame) frame.Frame {
	parts := []frame.Frame{results.Take(nil).With(frame.Repeat("rule", "", 0), frame.Repeat("root", nil, 0))}
	for _, column := range results.Columns() {
		if rule, ok := strings.CutSuffix(column.Name, rootSuffix); ok && column.Role == frame.Latent {
			part := results.With(frame.Repeat("rule", rule, results.Len()), column.Named("root"))
			parts = append(parts, part.Filter(func(row int) bool { return !column.Missing(row) }))
		}
	}
	return frame.Stack(parts...)
}

func (in Input) studies() frame.Frame {
	return frame.New(len(in.Studies),
		frame.Map("study", in.Studies, func(s Study) string { return s.Name }),
		frame.Map("algorithms", in.Studies, func(s Study) float64 { return float64(len(s.Algorithms)) }),
	).WithLatent(
		frame.Map("objective", in.Studies, Study.objective),
		frame.Map("can_vanish", in.Studies, Study.canVanish),
		frame.Map("repeats", in.Studies, func(s Study) float64 { return float64(max(s.Repeats, 1)) }),
		frame.Map("has_budget", in.Studies, func(s Study) bool { return s.Budget }),
		frame.Map("counts_evaluations", in.Studies, func(s Study) bool { return s.Evaluations }),
		frame.Map("formula", in.Studies, func(s Study) string { return s.Formula }),
	)
}

// gridKeys has a row per study and grid key, with the number of its values.
func (in Input) gridKeys(results frame.Frame) frame.Frame {
	type key struct{ study, name string }
	var keys []key
	for _, study := range in.Studies {
		for _, name := range study.GridKeys {
			keys = append(keys, key{study.Name, name})
		}
	}
	return frame.New(len(keys),
		frame.Map("study", keys, func(k key) string { return k.study }),
		frame.Map("key", keys, func(k key) string { return k.name }),
		frame.Map("values", keys, func(k key) float64 {
			study := results.Get("study")
			runs := results.Filter(func(row int) bool { return study.Text(row) == k.study })
			return float64(len(runs.Split(runs.Get(k.name)).Groups))
		}),
	)
}

func (in Input) run(results frame.Frame) frame.Frame {
	failed := failures(results).Len()
	return frame.FromRecords([][]frame.Field{{
		{Name: "name", Value: in.Name},
		{Name: "seed", Value: in.Provenance.Seed},
		{Name: "missing", Value: float64(in.Missing)},
		{Name: "failed", Value: float64(failed)},
		{Name: "complete", Value: in.Missing == 0 && failed == 0},
	}})
}
