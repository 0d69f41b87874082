package spec

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/jobfile"
)

// fullChecks is how many of a study's checks are made in full. Tables take long, so
// a later one first tries a smaller shop without them, and goes on only if that fails.
const fullChecks = 32

// modelCheck is the models of a cell on some jobs. A model that refuses an
// instance should do so while the spec loads, not hours into a run.
type modelCheck struct {
	models *learning.Model // cells with the same models and shop share them
	size   int
	file   *JobFile
	rest   string // the ranges and the objective
}

func (d *declaration) checkModels(cell *Cell, done map[modelCheck]bool) {
	r := cell.Ranges
	rest := fmt.Sprint(r.Times, r.Weights, r.Values, r.Release, r.Setups, cell.Objective.Describe())
	key := modelCheck{&cell.models[0], cell.Size, cell.File, rest}
	if done[key] {
		return
	}
	done[key] = true
	d.checkJobData(cell)
	if cell.File != nil {
		d.tryFile(cell)
		return
	}
	if len(done) > fullChecks && cell.withoutRepeats().tryExtremes(false) == nil {
		return
	}
	if err := cell.tryExtremes(true); err != nil {
		low, high := maxTime, 0
		for _, times := range r.Times {
			low, high = min(low, times.Min), max(high, times.Max)
		}
		refuse(d.modelAt, "%s on %d jobs with times from %d to %d: %w", cell.describeModels(), cell.Size, low, high, err)
	}
}

func (c *Cell) describeModels() string { return c.Machines.Describe(c.Shop.Names()) }

// completedFile returns a copy of the cell's file, with stand-ins for what is drawn.
func (c *Cell) completedFile() *jobfile.File {
	file := *c.File.File
	file.Data.Jobs = slices.Clone(file.Data.Jobs)
	c.standIn(file.Data.Jobs, middle)
	file.HasDue, file.HasWeight = c.has(dueKey), c.has(weightName)
	return &file
}

func (d *declaration) tryFile(cell *Cell) {
	p, err := cell.completedFile().Problem(cell.models, cell.Objective)
	if err == nil && !p.BySet() { // some model has no table to check
		if _, _, fault := p.Evaluate(p.Listed()); fault != nil {
			err = d.modelAt.Errorf("%w", fault)
		}
	}
	if err != nil {
		stopOn(fmt.Errorf("%w (study %q, model %s)", err, d.name, cell.describeModels()))
	}
}

// A share says where in its range each number of a job lies: at part of whole.
type share func(job, jobs int) (part, whole int64)

func least(int, int) (part, whole int64)       { return 0, 1 }
func middle(int, int) (part, whole int64)      { return 1, 2 }
func greatest(int, int) (part, whole int64)    { return 1, 1 }
func spread(job, jobs int) (part, whole int64) { return int64(job), int64(max(1, jobs-1)) }

func (t Times) at(part, whole int64) float64 {
	return float64(int64(t.Min) + int64(t.Max-t.Min)*part/whole)
}

// tryExtremes tries the least numbers that can be drawn, the greatest, and a
// spread between them. Building every instance would take as long as a short run.
// With tables it tries every experience that those jobs can give, and else only those of one order.
func (c *Cell) tryExtremes(tables bool) error {
	for _, where := range []share{least, greatest, spread} {
		p, err := problem.Plain(c.sample(where), c.Kind())
		if err == nil && tables {
			_, err = problem.New(p.Data(), c.models, c.Objective)
		}
		if err == nil {
			_, _, err = p.Evaluate(p.Listed())
		}
		if fault, ok := errors.AsType[*problem.JobError](err); ok {
			return fault.Err
		} else if err != nil {
			return err
		}
	}
	return nil
}

// withoutRepeats returns the cell without each machine that is like the two before it.
func (c *Cell) withoutRepeats() *Cell {
	alike := func(a, b int) bool {
		x, y := c.Machines[a], c.Machines[b]
		return (a < c.Shop.Components) == (b < c.Shop.Components) && c.Ranges.Times[a] == c.Ranges.Times[b] &&
			x.Name == y.Name && x.Formula == y.Formula && x.Experience == y.Experience && maps.Equal(x.Params, y.Params)
	}
	small := *c
	small.Shop, small.models, small.Ranges.Times = problem.Shop{}, nil, nil
	for m, model := range c.models {
		switch {
		case m >= 2 && alike(m, m-1) && alike(m, m-2):
			continue
		case m < c.Shop.Components:
			small.Shop.Components++
		default:
			small.Shop.Stages++
		}
		small.models, small.Ranges.Times = append(small.models, model), append(small.Ranges.Times, c.Ranges.Times[m])
	}
	return &small
}

func (c *Cell) sample(where share) problem.Data {
	data := problem.Data{Shop: c.Shop, Jobs: make([]problem.Job, c.Size)}
	for j := range data.Jobs {
		job := problem.Job{Times: make([]float64, len(c.Ranges.Times)), Index: c.indices.Min}
		for m, times := range c.Ranges.Times {
			job.Times[m] = times.at(where(j, c.Size))
		}
		if release := c.Ranges.Release; release != nil {
			job.Release = release.at(where(j, c.Size))
		}
		if setups := c.Ranges.Setups; setups != nil {
			job.Setups = slices.Repeat([]float64{setups.at(where(j, c.Size))}, len(job.Times))
		}
		data.Jobs[j] = job
	}
	c.standIn(data.Jobs, where)
	return data
}

// standIn gives jobs stand-ins for the due dates, weights and values that are drawn.
func (c *Cell) standIn(jobs []problem.Job, where share) {
	drawn := c.Ranges
	for j := range jobs {
		job := &jobs[j]
		part, whole := where(j, len(jobs))
		if drawn.Due != nil {
			job.Due = 1 + slices.Max(job.Times)*float64(len(jobs))
		}
		if drawn.Weights != nil {
			job.Weight = drawn.Weights.at(part, whole)
		}
		if len(drawn.Values) == 0 {
			continue
		}
		own := map[string]float64{}
		maps.Copy(own, job.Values)
		for name, interval := range drawn.Values {
			own[name] = interval.Min + (interval.Max-interval.Min)*float64(part)/float64(whole)
		}
		job.Values = own
	}
}
