package problem

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Job is what is known of one job.
type Job struct {
	Times       []float64 // normal times, by machine
	Due, Weight float64   // for the objectives that use them
	Index       float64   // its own learning index, for the models that read one
	Values      map[string]float64

	Release float64   // none of its operations starts earlier
	Setups  []float64 // its own, by machine; nil for none
	Family  int       // its place in Changeovers.Families, if there are changeovers
}

// Value returns what a model reads as job.NAME: one of Values, or else due, weight or index.
func (j *Job) Value(name string) (value float64, ok bool) {
	if value, ok := j.Values[name]; ok {
		return value, true
	}
	switch name {
	case "due":
		return j.Due, true
	case "weight":
		return j.Weight, true
	case "index":
		return j.Index, true
	}
	return 0, false
}

// Data is the jobs of a shop.
type Data struct {
	Shop Shop
	Jobs []Job

	Changeovers *Changeovers // nil for none
}

// Clone returns a copy whose jobs can be changed. It shares the changeovers.
func (d Data) Clone() Data {
	d.Jobs = slices.Clone(d.Jobs)
	for j := range d.Jobs {
		job := &d.Jobs[j]
		job.Times, job.Setups, job.Values = slices.Clone(job.Times), slices.Clone(job.Setups), maps.Clone(job.Values)
	}
	return d
}

// check refuses what no model could make sense of.
func (d Data) check(kind Kind) error {
	for j := range d.Jobs {
		if err := d.checkJob(j, kind); err != nil {
			return err
		}
	}
	if d.Changeovers == nil {
		return nil
	}
	return d.Changeovers.check(kind.Shop.Machines())
}

func (d Data) checkJob(j int, kind Kind) error {
	job, machines := &d.Jobs[j], kind.Shop.Machines()
	switch {
	case len(job.Times) != machines:
		return fmt.Errorf("job %d has %d times for %d machines", j+1, len(job.Times), machines)
	case job.Setups != nil && len(job.Setups) != machines:
		return fmt.Errorf("job %d has %d setups for %d machines", j+1, len(job.Setups), machines)
	case d.Changeovers != nil && (job.Family < 0 || job.Family >= len(d.Changeovers.Families)):
		return &JobError{j, "family", fmt.Errorf("the changeovers have no family number %d", job.Family)}
	case kind.Objective.Due && !(math.Abs(job.Due) <= shop.MaxTime):
		return &JobError{j, "due", fmt.Errorf("a due date must be within %g of 0, not %v", shop.MaxTime, job.Due)}
	case kind.Objective.Weighted && !(job.Weight >= 0 && job.Weight <= shop.MaxTime):
		return &JobError{j, "weight", fmt.Errorf("a weight must be between 0 and %g, not %v", shop.MaxTime, job.Weight)}
	}
	if err := checkTime("a release date", job.Release); err != nil {
		return &JobError{j, "release", err}
	}
	for m, setup := range job.Setups {
		if err := checkTime("a setup", setup); err != nil {
			return &JobError{j, "setup_" + kind.Shop.Names()[m], err}
		}
	}
	return nil
}

// PaperData returns jobs of the paper's shop in the general form.
func PaperData(jobs []shop.Job) Data {
	data := Data{Shop: PaperShop(), Jobs: make([]Job, len(jobs))}
	times := make([]float64, 0, 3*len(jobs))
	for j, job := range jobs {
		times = append(times, job.M1, job.M2, job.Assembly)
		data.Jobs[j] = Job{Times: times[3*j : 3*j+3 : 3*j+3], Index: job.Index}
	}
	return data
}

// PaperJobs is the reverse of PaperData. It returns nil for any other shop.
func (d Data) PaperJobs() []shop.Job {
	if d.Shop != PaperShop() {
		return nil
	}
	jobs := make([]shop.Job, len(d.Jobs))
	for j, job := range d.Jobs {
		jobs[j] = shop.Job{M1: job.Times[shop.M1], M2: job.Times[shop.M2], Assembly: job.Times[shop.Assembly], Index: job.Index}
	}
	return jobs
}

// DrawIndices gives each job a learning index of its own, uniform between low and high.
func (d Data) DrawIndices(rng *portable.Rand, low, high float64) {
	for j := range d.Jobs {
		d.Jobs[j].Index = min(high, low+float64((high-low)*rng.Float64()))
	}
}

// JobError is a number of one job that cannot be used.
type JobError struct {
	Job    int
	Column string // as in a job file: a machine's name, due, setup_m1 and so on
	Err    error
}

func (e *JobError) Error() string { return fmt.Sprintf("job %d on %s: %v", e.Job+1, e.Column, e.Err) }

func (e *JobError) Unwrap() error { return e.Err }
