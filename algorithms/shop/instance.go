// Package shop is the problem: jobs that each need a part from the component
// machines M1 and M2 and then the assembly machine, all in one order.
//
// Jobs are numbered from 0, and a sequence is a slice of job numbers.
package shop

import (
	"errors"
	"fmt"
	"slices"

	"learnshop/algorithms/learning"
)

// Machine is one of the three machines.
type Machine int

// The machines, in the order of every [3] array.
const (
	M1 Machine = iota
	M2
	Assembly
)

// Machines lists the three machines.
var Machines = [3]Machine{M1, M2, Assembly}

func (m Machine) String() string { return [...]string{"m1", "m2", "assembly"}[m] }

// Job holds a job's normal times, and its own learning index for the models that read one.
type Job struct {
	M1, M2, Assembly float64
	Index            float64
}

// Time returns the job's normal time on a machine.
func (j Job) Time(m Machine) float64 { return [...]float64{j.M1, j.M2, j.Assembly}[m] }

// MaxTime is the longest normal time accepted. It keeps every sum finite.
const MaxTime = 1e15

// JobError is a time or an index that the model cannot take.
type JobError struct {
	Job     int
	Machine Machine
	Err     error
}

func (e *JobError) Error() string { return fmt.Sprintf("job %d on %v: %v", e.Job+1, e.Machine, e.Err) }

func (e *JobError) Unwrap() error { return e.Err }

// Instance is a list of jobs under a learning model per machine. It is
// immutable, and safe for concurrent use.
type Instance struct {
	jobs   []Job
	curves [3]Curve
	rows   []Row // nil unless every curve has a Table
}

// Row holds a job's normal times and table steps side by side, for inner loops.
type Row struct {
	Time [3]float64
	Step [3]int
}

// New checks the jobs against the models and prepares their factor tables. An
// unusable time is a *JobError, an unusable factor a *FactorError.
func New(jobs []Job, models [3]learning.Model) (inst *Instance, err error) {
	if len(jobs) == 0 {
		return nil, errors.New("there are no jobs")
	}
	built := &Instance{jobs: slices.Clone(jobs)}
	for _, m := range Machines {
		if err := checkJobs(jobs, m, models[m].Traits()); err != nil {
			return nil, err
		}
		built.curves[m] = newCurve(built.jobs, m, models[m])
	}
	defer RecoverFactorError(&err)
	tabulated := true
	for _, m := range Machines {
		curve := &built.curves[m]
		curve.tabulate(built.curves[:m])
		if curve.table == nil {
			tabulated = false
			curve.snapGains()
			curve.probe()
		}
	}
	if tabulated {
		built.rows = make([]Row, len(jobs))
		for j := range jobs {
			for _, m := range Machines {
				built.rows[j].Time[m], built.rows[j].Step[m] = built.curves[m].times[j], built.curves[m].steps[j]
			}
		}
	}
	return built, nil
}

func checkJobs(jobs []Job, m Machine, traits learning.Traits) error {
	for j, job := range jobs {
		var err error
		switch time := job.Time(m); {
		case !(time >= 0 && time <= MaxTime):
			err = fmt.Errorf("a time must be between 0 and %g, not %v", MaxTime, time)
		case time < traits.MinTime:
			err = fmt.Errorf("this model needs times of at least %v, not %v", traits.MinTime, time)
		case traits.Reads.Any(learning.Index) && !(job.Index <= 0):
			err = fmt.Errorf("a job's learning index must be at most 0, not %v", job.Index)
		}
		if err != nil {
			return &JobError{Job: j, Machine: m, Err: err}
		}
	}
	return nil
}

// Len returns the number of jobs.
func (inst *Instance) Len() int { return len(inst.jobs) }

// Job returns a job's normal times.
func (inst *Instance) Job(job int) Job { return inst.jobs[job] }

// Curve returns a machine's learning model as it applies to these jobs.
func (inst *Instance) Curve(m Machine) *Curve { return &inst.curves[m] }

// Rows returns a Row per job, or nil unless every machine's Curve has a Table. Do not modify it.
func (inst *Instance) Rows() []Row { return inst.rows }

// SumsExactly reports whether every machine's Curve does. Reordering some jobs
// then leaves the later operations unchanged to the last bit, and experience
// can be found by subtraction.
func (inst *Instance) SumsExactly() bool {
	return !slices.ContainsFunc(Machines[:], func(m Machine) bool { return !inst.curves[m].SumsExactly() })
}

// Listed returns the sequence that does the jobs in their listed order.
func (inst *Instance) Listed() []int { return identity(len(inst.jobs)) }

func identity(n int) []int {
	sequence := make([]int, n)
	for j := range sequence {
		sequence[j] = j
	}
	return sequence
}

// Needs lists the properties that a rule or a bound requires of each machine's model.
type Needs [3]learning.Properties

// Everywhere needs the same properties on all three machines.
func Everywhere(p learning.Properties) Needs { return Needs{p, p, p} }

func (n Needs) String() string {
	if n == Everywhere(n[M1]) {
		return n[M1].String()
	}
	return fmt.Sprintf("m1: %v; m2: %v; assembly: %v", n[M1], n[M2], n[Assembly])
}

// Meets reports whether the instance is known to have what is needed.
func (inst *Instance) Meets(needs Needs) bool {
	return !slices.ContainsFunc(Machines[:], func(m Machine) bool { return !inst.curves[m].Has(needs[m]) })
}
