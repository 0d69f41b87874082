package program

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// request is what a program reads.
type request struct {
	Times      [][]float64                `json:"times"`
	Components int                        `json:"components"`
	Stages     int                        `json:"stages"`
	Objective  string                     `json:"objective"`
	Cost       *string                    `json:"cost"`
	Combine    string                     `json:"combine"`
	Due        []float64                  `json:"due"`
	Weight     []float64                  `json:"weight"`
	Model      []model                    `json:"model"`
	JobValues  map[string][]float64       `json:"job_values"`
	Seed       uint64                     `json:"seed"`
	Seconds    *float64                   `json:"seconds"`
	Deadline   *float64                   `json:"deadline"`
	Parameters map[string]json.RawMessage `json:"parameters"`

	SmallSeed   uint64  `json:"small_seed"`
	Evaluations *int64  `json:"evaluations"`
	Interactive bool    `json:"interactive"`
	Formula     *string `json:"formula"`

	Changeovers      [][][]float64 `json:"changeovers"` // by machine, from and to
	FirstChangeovers [][]float64   `json:"first_changeovers"`

	data problem.Data // whose jobs give the fields that follow
}

// model is one machine's. It has no formulas if it exists only in Go.
type model struct {
	Machine    string            `json:"machine"`
	Name       string            `json:"name"`
	Parameters map[string]number `json:"parameters"`
	Factor     *string           `json:"factor"`
	Experience *string           `json:"experience"`
}

// number is a model's parameter: a number, unless a model in Go takes a word.
type number string

func (n number) MarshalJSON() ([]byte, error) {
	if _, err := param.ParseNumber(string(n)); err != nil {
		return json.Marshal(string(n))
	}
	return []byte(n), nil
}

func newRequest(ctx context.Context, p *problem.Problem, models learning.PerMachine, a algorithms.Attempt) request {
	r := request{
		Components: p.Shop().Components, Stages: p.Shop().Stages, Seed: a.Seed, SmallSeed: a.Seed % (1 << 31), data: p.Data(),
		Objective: p.Objective().Name, Cost: costFormula(p.Objective()), Combine: "sum",
		JobValues: map[string][]float64{}, Parameters: map[string]json.RawMessage{},
	}
	if p.Objective().Worst {
		r.Combine = "max"
	}
	r.Due, r.Weight = p.Terms()
	if p.Objective().Formula != nil {
		r.addFormula(p.Objective())
	}
	for m, name := range p.Shop().Names() {
		r.Model = append(r.Model, newModel(name, models[m]))
	}
	names := slices.Concat(learning.JobValues(p.Kind().Models), p.Objective().Values())
	if _, _, indexed := models.JobIndexRange(); indexed {
		names = append(names, "index")
	}
	for _, name := range names {
		r.JobValues[name] = make([]float64, p.Len())
	}
	for j := range p.Len() {
		r.Times = append(r.Times, p.Job(j).Times)
		for name, values := range r.JobValues {
			values[j], _ = p.Job(j).Value(name)
		}
	}
	if limit := a.Limit(); limit > 0 {
		r.Seconds = new(limit.Seconds())
	}
	if a.Evaluations > 0 {
		r.Evaluations = &a.Evaluations
	}
	r.addChangeovers()
	if deadline, ok := ctx.Deadline(); ok {
		r.Deadline = new(float64(deadline.UnixMicro()) / 1e6)
	}
	return r
}

// addFormula gives a typed objective the jobs' own due dates and weights, whatever form the problem has brought it into.
func (r *request) addFormula(goal objective.Definition) {
	values := param.Values{}
	for pair := range strings.SplitSeq(strings.TrimPrefix(goal.Describe(), goal.Name), "; ") {
		if name, value, ok := strings.Cut(pair, "="); ok {
			values[name] = value
		}
	}
	r.Formula = new(plain(goal.Name, values))
	r.Due, r.Weight = make([]float64, len(r.data.Jobs)), slices.Repeat([]float64{1}, len(r.data.Jobs))
	for j, job := range r.data.Jobs {
		if goal.Formula.Reads("due") {
			r.Due[j] = job.Due
		}
		if goal.Formula.Reads("weight") {
			r.Weight[j] = job.Weight
		}
	}
}

func (r *request) addChangeovers() {
	if r.data.Changeovers == nil {
		return
	}
	families := len(r.data.Changeovers.Families)
	for times := range slices.Chunk(r.data.Changeovers.Numbers(), (families+1)*families) {
		rows := slices.Collect(slices.Chunk(times, families))
		r.FirstChangeovers, r.Changeovers = append(r.FirstChangeovers, rows[0]), append(r.Changeovers, rows[1:])
	}
}

// encode adds each field of a job that comes with a feature: null, or an entry for each job.
func (r request) encode() ([]byte, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	text = bytes.TrimSuffix(text, []byte("}"))
	for _, field := range problem.Fields() {
		if field.Feature == 0 {
			continue
		}
		entries, err := encodeField(field, r.data)
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, ",%q:%s", field.Name, entries)
	}
	return append(text, "}\n"...), nil
}

func encodeField(field problem.Field, data problem.Data) ([]byte, error) {
	if !data.Features().Has(field.Feature) {
		return []byte("null"), nil
	}
	rows := make([][]float64, len(data.Jobs))
	for j := range rows {
		rows[j] = field.Numbers(&data.Jobs[j])
		if rows[j] == nil { // a list by machine that this job does without
			rows[j] = make([]float64, data.Shop.Machines())
		}
	}
	if isList := field.Numbers(&problem.Job{}) == nil; isList {
		return json.Marshal(rows)
	}
	return json.Marshal(slices.Concat(rows...))
}

func newModel(machine string, choice learning.Choice) model {
	m := model{Machine: machine, Name: cmp.Or(choice.Name, "formula"), Parameters: map[string]number{}}
	for name, value := range choice.Params {
		m.Parameters[name] = number(value)
	}
	if factor, experience, ok := choice.Formulas(); ok {
		m.Factor, m.Experience = new(plain(factor, choice.Params)), new(plain(cmp.Or(experience, "S + p"), choice.Params))
	}
	return m
}
