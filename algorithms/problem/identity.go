package problem

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"

	"learnshop/algorithms/internal/terms"
	"learnshop/algorithms/learning"
)

// Field is one field of Job, as numbers. Together the Fields are a job's
// identity: twins, hashes, programs' requests and generators of test instances
// go through them, so that none can overlook a field.
type Field struct {
	Name string
	// Feature is what a problem has if any of these numbers is not 0. It is 0
	// for a field that acts only through the models and the objective.
	Feature Features
	Numbers func(*Job) []float64
	Set     func(*Job, []float64)

	// used, if set, narrows Numbers to what a problem reads.
	used func(p *Problem, job int) []float64
}

var fields = []Field{
	list("times", 0, func(j *Job) *[]float64 { return &j.Times }),
	number("index", 0, func(j *Job) *float64 { return &j.Index }).narrowed((*Problem).usedIndex),
	number("due", 0, func(j *Job) *float64 { return &j.Due }).narrowed((*Problem).usedDue),
	number("weight", 0, func(j *Job) *float64 { return &j.Weight }).narrowed((*Problem).usedWeight),
	{Name: "values", Numbers: (*Job).ownValues, Set: (*Job).setOwnValues, used: (*Problem).usedValues},
	number("release", ReleaseDates, func(j *Job) *float64 { return &j.Release }),
	list("setups", OwnSetups, func(j *Job) *[]float64 { return &j.Setups }),
	{
		Name: "family", Feature: SequenceSetups,
		Numbers: func(j *Job) []float64 { return []float64{float64(j.Family)} },
		Set:     func(j *Job, numbers []float64) { j.Family = int(numbers[0]) },
	},
}

// Fields returns every field of a job. Do not modify it.
func Fields() []Field { return fields }

func number(name string, feature Features, in func(*Job) *float64) Field {
	return Field{
		Name: name, Feature: feature,
		Numbers: func(j *Job) []float64 { return []float64{*in(j)} },
		Set:     func(j *Job, numbers []float64) { *in(j) = numbers[0] },
	}
}

func list(name string, feature Features, in func(*Job) *[]float64) Field {
	return Field{
		Name: name, Feature: feature,
		Numbers: func(j *Job) []float64 { return *in(j) },
		Set:     func(j *Job, numbers []float64) { *in(j) = slices.Clone(numbers) },
	}
}

func (f Field) narrowed(used func(p *Problem, job int) []float64) Field {
	f.used = used
	return f
}

// ownValues returns Values in the order of their names.
func (j *Job) ownValues() (numbers []float64) {
	for _, name := range slices.Sorted(maps.Keys(j.Values)) {
		numbers = append(numbers, j.Values[name])
	}
	return numbers
}

func (j *Job) setOwnValues(numbers []float64) {
	j.Values = maps.Clone(j.Values)
	for k, name := range slices.Sorted(maps.Keys(j.Values)) {
		j.Values[name] = numbers[k]
	}
}

func (p *Problem) usedIndex(job int) []float64 {
	for m := range p.machines {
		if machine := &p.machines[m]; machine.traits.Reads.Any(learning.Index) || machine.traits.Learn != nil {
			return machine.Indices[job : job+1]
		}
	}
	return nil
}

func (p *Problem) usedDue(job int) []float64 { return p.costs.due[job : job+1] }

func (p *Problem) usedWeight(job int) []float64 { return p.costs.weight[job : job+1] }

func (p *Problem) usedValues(job int) (numbers []float64) {
	for m := range p.machines {
		if values := p.machines[m].Values; values != nil {
			numbers = append(numbers, values[job]...)
		}
	}
	if typed := p.costs.typed; typed != nil {
		for _, column := range p.costs.columns[terms.Due:] {
			numbers = append(numbers, column[job])
		}
		if typed.ByJob { // the formula may single out a job by its place in the list
			numbers = append(numbers, float64(job))
		}
	}
	return numbers
}

// Features returns those that come with the jobs.
func (d Data) Features() Features {
	features := SequenceSetups.when(d.Changeovers != nil)
	for _, field := range fields {
		// Families matter only where there are changeovers.
		if field.Feature.Beyond(SequenceSetups) == 0 {
			continue
		}
		for j := 0; j < len(d.Jobs) && !features.Has(field.Feature); j++ {
			features |= field.Feature.when(slices.ContainsFunc(field.Numbers(&d.Jobs[j]), func(x float64) bool { return x != 0 }))
		}
	}
	return features
}

// Twins returns, for each job, the nearest earlier one that is the same in all
// that the problem reads, or -1. Exchanging twins changes no value.
func (p *Problem) Twins() []int {
	twins, latest := make([]int, len(p.jobs)), make(map[string]int, len(p.jobs))
	var identity []byte
	for job := range twins {
		identity = identity[:0]
		for _, field := range fields {
			for _, x := range field.readBy(p, job) {
				identity = binary.LittleEndian.AppendUint64(identity, math.Float64bits(x))
			}
		}
		twins[job] = latest[string(identity)] - 1
		latest[string(identity)] = job + 1
	}
	return twins
}

func (f Field) readBy(p *Problem, job int) []float64 {
	switch {
	case !p.features.Has(f.Feature):
		return nil
	case f.used != nil:
		return f.used(p, job)
	}
	return f.Numbers(&p.jobs[job])
}
