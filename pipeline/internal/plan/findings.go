package plan

import (
	"cmp"
	"slices"

	"learnshop/pipeline/store"
)

// maxFindings keeps a survey small when every run has an error of its own.
const maxFindings = 20

// Findings are messages, each with the runs that it concerns.
type Findings struct {
	List    []*Finding
	Omitted int // runs with yet other messages
}

// Finding is something that holds for some runs of a study.
type Finding struct {
	State   store.State
	Message string
	First   store.Slot
	Labels  []string
	Runs    int
}

func (f *Findings) add(run *Run, message string) {
	i := slices.IndexFunc(f.List, func(known *Finding) bool {
		return known.Message == message && known.First.Study == run.Slot.Study
	})
	if i < 0 {
		if len(f.List) == maxFindings {
			f.Omitted++
			return
		}
		i, f.List = len(f.List), append(f.List, &Finding{State: run.State, Message: message, First: run.Slot})
	}
	finding := f.List[i]
	finding.Runs++
	if at, found := slices.BinarySearch(finding.Labels, run.Label); !found {
		finding.Labels = slices.Insert(finding.Labels, at, run.Label)
	}
}

// Examples counts the cases of something, and keeps the first.
type Examples struct {
	Count int
	First string
}

func (e *Examples) add(example string) {
	if example != "" {
		e.Count++
		e.First = cmp.Or(e.First, example)
	}
}
