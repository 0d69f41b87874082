package spec

import (
	"errors"
	"fmt"

	"learnshop/algorithms/shop"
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
	if _, err := cell.File.Instance(cell.Models); err != nil {
		return fmt.Errorf("%w (study %q, model %v)", err, d.name, cell.Choices)
	}
	return nil
}

// tryExtremes tries the shortest times that can be drawn, the longest, and a
// spread between them. Building every instance would take as long as a short run.
func (d *declaration) tryExtremes(cell *Cell) error {
	low, high := d.times.Min, d.times.Max
	strongest, _, _ := cell.Choices.JobIndexRange()
	for _, times := range []Times{{low, low}, {high, high}, {low, high}} {
		_, err := shop.New(times.spread(cell.Size, strongest), cell.Models)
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
func (t Times) spread(size int, index float64) []shop.Job {
	jobs := make([]shop.Job, size)
	for j := range jobs {
		time := float64(int64(t.Min) + int64(t.Max-t.Min)*int64(j)/int64(max(1, size-1)))
		jobs[j] = shop.Job{M1: time, M2: time, Assembly: time, Index: index}
	}
	return jobs
}
