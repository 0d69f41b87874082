package plan

import (
	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/store"
)

// The versions that wrote formats 1 and 2 misread two kinds of instance. They
// ignored a job file's release dates and setups, and outside the paper's shop
// they drew no learning indices. Such a result is wrong, and is made again, but
// until then it opens as one of the instance that was solved.

// AsMisread returns the instance as those versions had it, and what they got
// wrong. For any other instance it returns that one, and no fault.
func AsMisread(instance *generate.Instance) (_ *generate.Instance, fault string) {
	cell := instance.Cell
	fromColumns := cell.File != nil && cell.Ranges.Release == nil && cell.Ranges.Setups == nil && instance.Data.Changeovers == nil
	ignored := fromColumns && instance.Data.Features() != 0
	_, _, indexed := cell.IndexRange()
	undrawn := indexed && cell.Shop != problem.PaperShop() && (cell.File == nil || !cell.File.HasIndex)
	switch {
	case ignored:
		fault = "ignored the job file's release dates or setups"
	case undrawn:
		fault = "left every job's own learning index at 0"
	default:
		return instance, ""
	}
	earlier := *instance
	earlier.Data = instance.Data.Clone()
	for j := range earlier.Data.Jobs {
		job := &earlier.Data.Jobs[j]
		for _, field := range problem.Fields() {
			if field.Feature != 0 && ignored || field.Name == "index" && undrawn {
				field.Set(job, field.Numbers(&problem.Job{}))
			}
		}
	}
	return &earlier, fault
}

// Misread reports whether the run's record is such a result.
func (r *Run) Misread() bool { return r.Record != nil && r.misreading(r.Record.Inputs) != "" }

// misreading returns the fault that explains why a record is of other jobs than the run, if one does.
func (r *Run) misreading(before store.Inputs) string {
	if r.sameJobs(before) || before.Code == r.Inputs.Code || before.Features != "" {
		return ""
	}
	earlier, fault := AsMisread(r.instance)
	if before.Jobs != hashJobs(earlier.Data) || earlier.Data.Features() != 0 {
		return ""
	}
	return fault
}

func (r *Run) sameJobs(before store.Inputs) bool {
	return before.Jobs == r.Inputs.Jobs && before.Features == r.Inputs.Features
}

// AsSolved returns the instance of which the run's record is a result.
func (r *Run) AsSolved() *generate.Instance {
	if !r.Misread() {
		return r.instance
	}
	earlier, _ := AsMisread(r.instance)
	return earlier
}
