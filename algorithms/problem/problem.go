// Package problem is the general problem: a shop, its jobs, a learning model
// for each machine, and an objective.
//
// One order of the jobs holds on every machine, and every operation starts as
// early as it can. A part of time zero does not exist, so its job does not wait
// for that machine; a stage of time zero is still passed in order. A setup needs
// the machine and not the job, and nothing starts before its job's release date.
// Jobs are numbered from 0, and a sequence is a slice of job numbers.
package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/shop"
)

// Problem is immutable, and safe for concurrent use.
type Problem struct {
	kind        Kind
	features    Features
	jobs        []Job
	changeovers *Changeovers
	machines    []machine
	costs       costs
	bySet       bool
	paper       *shop.Instance
}

// The features under which the shortcuts of this package hold.
const (
	componentsNeverIdle = Basic | SeveralTerms | OwnSetups | SequenceSetups
	stateIsTimes        = Basic | SeveralTerms | OwnSetups | ReleaseDates
)

// New checks the jobs against the models, one for each machine, and the
// objective, and prepares the factor tables. It keeps the jobs, which must not
// change afterwards. An unusable number is a *JobError, an unusable factor a *shop.FactorError.
func New(data Data, models []learning.Model, goal objective.Definition) (*Problem, error) {
	p, err := Plain(data, Kind{Shop: data.Shop, Models: models, Objective: goal})
	if err != nil {
		return nil, err
	}
	var loads []shop.Load
	var tabulated []*machine
	for m := range p.machines {
		simplest := &p.machines[m]
		if m < data.Shop.Components && p.features.Beyond(componentsNeverIdle) == 0 {
			simplest = simplest.neverIdle()
		}
		if simplest.gainsAddUp() {
			loads, tabulated = append(loads, simplest.Load), append(tabulated, &p.machines[m])
		}
	}
	curves, err := shop.NewCurves(loads)
	if err != nil {
		return nil, err
	}
	for k, machine := range tabulated {
		machine.curve = &curves[k]
		machine.table, _ = machine.curve.Table()
	}
	p.bySet = len(curves) == len(p.machines) && p.features.Beyond(stateIsTimes) == 0
	if p.bySet && p.features == 0 && !slices.ContainsFunc(tabulated, (*machine).longerGainsLess) {
		p.paper = shop.FromCurves([3]shop.Curve(curves))
	}
	return p, nil
}

// FromShop returns the paper's problem in the general form, with the same tables.
func FromShop(inst *shop.Instance) *Problem {
	jobs, models := make([]shop.Job, inst.Len()), make([]learning.Model, len(shop.Machines))
	for j := range jobs {
		jobs[j] = inst.Job(j)
	}
	p := &Problem{jobs: PaperData(jobs).Jobs, machines: make([]machine, len(models)), bySet: true, paper: inst}
	for _, m := range shop.Machines {
		models[m] = inst.Curve(m).Load().Model
		p.machines[m] = newMachine(int(m), inst.Curve(m).Load())
		p.machines[m].curve = inst.Curve(m)
	}
	p.kind = Kind{Shop: PaperShop(), Models: models, Objective: objective.Makespan()}
	_ = p.applyObjective() // the makespan reads nothing that a job could lack
	return p
}

// Plain is New without the factor tables: quick to make, and slow to search.
func Plain(data Data, kind Kind) (*Problem, error) {
	if err := kind.Shop.Check(); err != nil {
		return nil, err
	}
	switch {
	case len(data.Jobs) == 0:
		return nil, errors.New("there are no jobs")
	case len(kind.Models) != kind.Shop.Machines():
		return nil, fmt.Errorf("there are %d models for %d machines", len(kind.Models), kind.Shop.Machines())
	}
	if err := data.check(kind); err != nil {
		return nil, err
	}
	indices := make([]float64, len(data.Jobs))
	for j := range indices {
		indices[j] = data.Jobs[j].Index
	}
	kind.Has = data.Features()
	p := &Problem{kind: kind, jobs: data.Jobs, changeovers: data.Changeovers, machines: make([]machine, 0, len(kind.Models))}
	for m, name := range kind.Shop.Names() {
		load := shop.Load{Name: name, Model: kind.Models[m], Indices: indices}
		if err := fill(&load, m, data.Jobs); err != nil {
			return nil, err
		}
		p.machines = append(p.machines, newMachine(m, load))
	}
	if err := p.applyObjective(); err != nil {
		return nil, err
	}
	return p, nil
}

// fill gives a load the jobs' times on machine m, and the values that its model reads.
func fill(load *shop.Load, m int, jobs []Job) error {
	traits := load.Model.Traits()
	load.Times = make([]float64, len(jobs))
	for j, job := range jobs {
		if err := shop.CheckOperation(job.Times[m], job.Index, traits); err != nil {
			return &JobError{j, load.Name, err}
		}
		load.Times[j] = job.Times[m]
		if len(traits.Values) == 0 {
			continue
		}
		values := make([]float64, len(traits.Values))
		for k, name := range traits.Values {
			value, ok := job.Value(name)
			if !ok {
				return &JobError{j, name, fmt.Errorf("the model reads job.%s, which the job does not have", name)}
			}
			values[k] = value
		}
		load.Values = append(load.Values, values)
	}
	return nil
}

// Kind returns the shop, the models and the objective.
func (p *Problem) Kind() Kind { return p.kind }

// Features returns all that sets the problem apart from the paper's.
func (p *Problem) Features() Features { return p.features }

// Data returns the jobs and their changeovers. Do not modify them.
func (p *Problem) Data() Data {
	return Data{Shop: p.kind.Shop, Jobs: p.jobs, Changeovers: p.changeovers}
}

// Shop returns the numbers of machines.
func (p *Problem) Shop() Shop { return p.kind.Shop }

// Objective returns what is minimised.
func (p *Problem) Objective() objective.Definition { return p.kind.Objective }

// Len returns the number of jobs.
func (p *Problem) Len() int { return len(p.jobs) }

// Job returns a job. Do not modify it.
func (p *Problem) Job(job int) *Job { return &p.jobs[job] }

// Times returns a machine's normal times, by job. Do not modify them.
func (p *Problem) Times(machine int) []float64 { return p.machines[machine].Times }

// Listed returns the sequence that does the jobs in their listed order.
func (p *Problem) Listed() []int {
	sequence := make([]int, len(p.jobs))
	for j := range sequence {
		sequence[j] = j
	}
	return sequence
}

// SortedBy returns the jobs by rising key, and then by number.
func (p *Problem) SortedBy(key func(job int) float64) []int {
	sequence, keys := p.Listed(), make([]float64, len(p.jobs))
	for job := range keys {
		keys[job] = key(job)
	}
	slices.SortFunc(sequence, func(i, j int) int { return cmp.Or(cmp.Compare(keys[i], keys[j]), i-j) })
	return sequence
}

// Curve returns a machine's model as it applies to these jobs, or nil if it
// depends on their order. Gains are at least 0, but a longer job may gain less.
func (p *Problem) Curve(machine int) *shop.Curve { return p.machines[machine].curve }

// SumsExactly reports whether every machine has a Curve that does. The set of
// earlier jobs then decides a job's actual times to the last bit.
func (p *Problem) SumsExactly() bool {
	return !slices.ContainsFunc(p.machines, func(m machine) bool { return m.curve == nil || !m.curve.SumsExactly() })
}

// BySet reports whether two orders of one set of jobs differ only in when they
// leave the machines, and in their cost. Every machine then has a Curve.
func (p *Problem) BySet() bool { return p.bySet }

// Paper returns the same problem in the tuned form of the paper's, or nil if it is another.
func (p *Problem) Paper() *shop.Instance { return p.paper }
