package tables

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Generated is a table that follows from the spec alone.
type Generated struct {
	Layout
	Name string
	Noun string             // for its rows, in the plural
	Key  []string           // the columns that name a row
	Rows iter.Seq[[]string] // each valid until the next
}

// AllGenerated returns the instances and, if there are any or an earlier export had them, the changeovers.
func AllGenerated(s *spec.Spec, misread, hadChangeovers bool) []Generated {
	if hadChangeovers || CountChangeovers(s) > 0 {
		return []Generated{Instances(s, misread), changeoverTable(s)}
	}
	return []Generated{Instances(s, misread)}
}

// Every instances table starts with these.
var instanceColumns = []store.Column{
	{Name: "study", Kind: store.Category},
	{Name: "instance", Kind: store.Category},
	{Name: "job", Kind: store.Integer},
	{Name: "m1", Kind: store.Number},
	{Name: "m2", Kind: store.Number},
	{Name: "assembly", Kind: store.Number},
	{Name: "label", Kind: store.Category},
	{Name: "job_index", Kind: store.Number},
}

// Instances has a row per job, and a column for all that any job of the spec has.
// If misread, the rows are those of an earlier format: see plan.AsMisread.
func Instances(s *spec.Spec, misread bool) Generated {
	t := Generated{Name: InstancesName, Noun: "jobs", Key: []string{"study", "instance", "job"}}
	needed := map[string]bool{}
	for instance := range generate.Instances(oneInstancePerCell(s)) {
		for name := range jobCells(instance) {
			needed[name] = true
		}
	}
	for _, column := range instanceColumns {
		delete(needed, column.Name)
	}
	added := slices.SortedFunc(maps.Keys(needed), param.CompareNames)
	slices.SortStableFunc(added, func(a, b string) int { return rank(a) - rank(b) })
	t.Columns = slices.Clone(instanceColumns)
	for _, name := range added {
		column, format := store.Column{Name: name, Kind: store.Number}, 2
		if name == familyColumn {
			column.Kind = store.Category
		}
		if rank(name) >= rank(releaseColumn) {
			format = 3
		}
		t.Columns, t.Added[format-2] = append(t.Columns, column), append(t.Added[format-2], name)
	}
	t.Rows = jobRows(s, misread, t.Columns)
	return t
}

const (
	releaseColumn = "release"
	familyColumn  = "family"
	setupPrefix   = "setup_"
)

// rank orders the added columns, which start with the machines.
func rank(name string) int {
	starts := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	return slices.IndexFunc([]string{"due", "weight", "job_", releaseColumn, setupPrefix, familyColumn}, starts)
}

func oneInstancePerCell(s *spec.Spec) *spec.Spec {
	few := *s
	few.Studies = nil
	for _, study := range s.Studies {
		one := *study
		one.Replicates = 1
		few.Studies = append(few.Studies, &one)
	}
	return &few
}

// jobCell gives one cell of a job's row.
type jobCell func(problem.Data, *problem.Job) string

// jobCells returns how to fill each column that the jobs of the instance's cell have.
func jobCells(instance *generate.Instance) map[string]jobCell {
	cells, features := map[string]jobCell{}, instance.Cell.Kind().Has|instance.Data.Features()
	number := func(column string, read func(*problem.Job) float64) {
		cells[column] = func(_ problem.Data, job *problem.Job) string { return formatTime(read(job)) }
	}
	for m, name := range instance.Data.Shop.Names() {
		number(name, func(job *problem.Job) float64 { return job.Times[m] })
		if features.Has(problem.OwnSetups) {
			number(setupPrefix+name, func(job *problem.Job) float64 {
				if job.Setups == nil {
					return 0
				}
				return job.Setups[m]
			})
		}
	}
	if features.Has(problem.ReleaseDates) {
		number(releaseColumn, func(job *problem.Job) float64 { return job.Release })
	}
	if instance.Data.Changeovers != nil {
		cells[familyColumn] = func(data problem.Data, job *problem.Job) string { return data.Changeovers.Families[job.Family] }
	}
	for _, name := range valueNames(instance) {
		column := "job_" + name
		if name == "due" || name == "weight" {
			column = name
		}
		number(column, func(job *problem.Job) float64 {
			value, _ := job.Value(name)
			return value
		})
	}
	return cells
}

// valueNames lists what the jobs have that can be read as job.NAME.
func valueNames(instance *generate.Instance) []string {
	names := slices.AppendSeq(learning.JobValues(instance.Cell.Kind().Models), maps.Keys(instance.Data.Jobs[0].Values))
	_, _, indexed := instance.Cell.Machines.JobIndexRange()
	for name, has := range map[string]bool{"index": indexed, "due": instance.HasDue, "weight": instance.HasWeight} {
		if has {
			names = append(names, name)
		}
	}
	return names
}

func jobRows(s *spec.Spec, misread bool, columns []store.Column) iter.Seq[[]string] {
	const study, name, number, label = 0, 1, 2, 6
	return func(yield func([]string) bool) {
		row, readers := make([]string, len(columns)), make([]jobCell, len(columns))
		for instance := range generate.Instances(s) {
			if misread {
				instance, _ = plan.AsMisread(instance)
			}
			if instance.Replicate == 1 {
				cells := jobCells(instance)
				for i, column := range columns {
					row[i], readers[i] = "", cells[column.Name]
				}
			}
			for j := range instance.Data.Jobs {
				row[study], row[name] = instance.Study.Name, instance.Name
				row[number], row[label] = strconv.Itoa(j+1), instance.Label(j)
				for i, read := range readers {
					if read != nil {
						row[i] = read(instance.Data, &instance.Data.Jobs[j])
					}
				}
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
