package tables

import (
	"iter"
	"strconv"

	"learnshop/algorithms/param"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// InstanceColumns is the layout of the instances table, which has a row per job.
var InstanceColumns = []store.Column{
	{Name: "study", Kind: store.Category},
	{Name: "instance", Kind: store.Category},
	{Name: "job", Kind: store.Integer},
	{Name: "m1", Kind: store.Number},
	{Name: "m2", Kind: store.Number},
	{Name: "assembly", Kind: store.Number},
	{Name: "label", Kind: store.Category},
	{Name: "job_index", Kind: store.Number},
}

// InstanceRows yields the rows of the instances table, each valid until the next.
func InstanceRows(s *spec.Spec) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		var row []string
		var indexed bool
		for instance := range generate.Instances(s) {
			if instance.Replicate == 1 {
				_, _, indexed = instance.Cell.Choices.JobIndexRange()
			}
			for j, job := range instance.Jobs {
				index := ""
				if indexed {
					index = param.FormatNumber(job.Index)
				}
				row = append(row[:0], instance.Study.Name, instance.Name, strconv.Itoa(j+1),
					formatTime(job.M1), formatTime(job.M2), formatTime(job.Assembly), instance.Label(j), index)
				if !yield(row) {
					return
				}
			}
		}
	}
}

// formatTime is param.FormatNumber, many times faster for the usual whole times.
func formatTime(time float64) string {
	if whole := int64(time); float64(whole) == time {
		return strconv.FormatInt(whole, 10)
	}
	return param.FormatNumber(time)
}
