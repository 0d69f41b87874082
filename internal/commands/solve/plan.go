package solve

import (
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// Plan is a schedule for a job file, with how good it is and how it was found.
type Plan struct {
	Objective  string   `json:"objective"`
	Value      float64  `json:"value"`
	Makespan   float64  `json:"makespan"`
	LowerBound *float64 `json:"lower_bound"` // on Value; nil if none is known
	// GapPercent is how far above the optimum the value can be at most. It is nil
	// where a share of the bound means nothing, as when that is 0.
	GapPercent *float64       `json:"gap_percent"`
	Status     problem.Status `json:"status"`
	Sequence   []string       `json:"sequence"`
	Schedule   schedule       `json:"schedule"`
	Shop       problem.Shop   `json:"shop"`
	// Columns has the column of each machine that the job file calls otherwise.
	Columns     map[string]string `json:"columns,omitempty"`
	Model       string            `json:"model"`
	Algorithm   string            `json:"algorithm"`
	Parameters  param.Values      `json:"parameters"`
	Seed        uint64            `json:"seed"`
	Nodes       int64             `json:"nodes"`
	Evaluations int64             `json:"evaluations,omitempty"` // where the algorithm counts them
	BestKnown   *float64          `json:"best_known,omitempty"`  // from the file's header
	Notes       []string          `json:"notes"`

	task  *Task
	order []int
}

func (t *Task) plan(result problem.Result) *Plan {
	names := t.problem.Shop().Names()
	plan := &Plan{
		Objective:   t.goal.Describe(),
		Value:       result.Value,
		Makespan:    result.Makespan,
		GapPercent:  t.gapPercent(result),
		Status:      result.Status,
		Shop:        t.problem.Shop(),
		Columns:     map[string]string{},
		Model:       t.models.Describe(names),
		Algorithm:   t.algorithm.Name,
		Parameters:  t.settings,
		Seed:        t.seed,
		Nodes:       result.Nodes,
		Evaluations: result.Evaluations,
		Notes:       t.notes(result),
		task:        t,
		order:       result.Sequence,
	}
	if result.Bounded {
		plan.LowerBound = &result.LowerBound
	}
	for m, column := range t.file.Columns {
		if column != names[m] {
			plan.Columns[names[m]] = column
		}
	}
	if value, ok := t.file.PublishedValue(t.problem.Kind()); ok {
		plan.BestKnown = &value
	}
	plan.Schedule = t.schedule(result.Sequence)
	plan.Sequence = plan.Schedule.labels
	return plan
}

func (t *Task) gapPercent(result problem.Result) *float64 {
	goal := t.problem.Objective()
	switch {
	case result.Status == problem.Optimal || result.Bounded && !t.problem.Better(result.LowerBound, result.Value):
		return new(0.0)
	case !result.Bounded || result.LowerBound <= 0 || goal.CanVanish() && !goal.Tardy:
		return nil
	default:
		return new(100 * (result.Value - result.LowerBound) / result.LowerBound)
	}
}
