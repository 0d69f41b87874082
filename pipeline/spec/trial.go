package spec

import (
	"errors"
	"slices"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// trials remembers which models have been tried on which jobs. A model that
// refuses an instance should do so now, not hours into a run.
type trials map[trial]bool

type trial struct {
	models string
	size   int
	file   *JobFile
}

func (t trials) try(d *declaration, cell *Cell) error {
	key := trial{cell.Choices.String(), cell.Size, cell.File}
	if t[key] {
		return nil
	}
	t[key] = true
	if cell.File != nil {
		return d.tryFile(cell)
	}
	return d.tryExtremes(cell)
}

func (d *declaration) tryFile(cell *Cell) error {
	file := cell.File
	jobs := file.Jobs
	if !file.HasIndex {
		jobs = withStrongestIndex(jobs, cell)
	}
	_, err := shop.New(jobs, cell.Models)
	if fault, ok := errors.AsType[*shop.JobError](err); ok {
		return input.Errorf(file.path, file.lines[fault.Job], "%v: %w (study %q, model %v)", fault.Machine, fault.Err, d.name, cell.Choices)
	}
	if err != nil {
		return d.modelNode().errorf("%v on %s: %w", cell.Choices, file.Name, err)
	}
	return nil
}

// tryExtremes tries the shortest times that can be drawn, the longest, and a
// spread between them. Building every instance would take as long as a short run.
func (d *declaration) tryExtremes(cell *Cell) error {
	low, high := d.times.Min, d.times.Max
	for _, times := range []Times{{low, low}, {high, high}, {low, high}} {
		_, err := shop.New(withStrongestIndex(times.spread(cell.Size), cell), cell.Models)
		if fault, ok := errors.AsType[*shop.JobError](err); ok {
			err = fault.Err
		}
		if err != nil {
			return d.modelNode().errorf("%v on %d jobs with times from %d to %d: %w", cell.Choices, cell.Size, low, high, err)
		}
	}
	return nil
}

// spread returns jobs whose times rise evenly from Min to Max.
func (t Times) spread(size int) []shop.Job {
	jobs := make([]shop.Job, size)
	for j := range jobs {
		time := float64(int64(t.Min) + int64(t.Max-t.Min)*int64(j)/int64(max(1, size-1)))
		jobs[j] = shop.Job{M1: time, M2: time, Assembly: time}
	}
	return jobs
}

func withStrongestIndex(jobs []shop.Job, cell *Cell) []shop.Job {
	strongest, _, _ := cell.Choices.JobIndexRange()
	jobs = slices.Clone(jobs)
	for j := range jobs {
		jobs[j].Index = strongest
	}
	return jobs
}
