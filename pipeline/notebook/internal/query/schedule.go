package query

import (
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

// operation is one job on one machine, in the schedule of one row.
type operation struct {
	row, position, job      int
	machine                 string
	normal, start, end      float64
	setup                   float64 // it ends at the start
	release                 float64 // of the job
	completion, due, weight float64 // of the job
}

// factor is the actual time over the normal one.
func (o operation) factor() float64 { return frame.KnownIf(o.normal != 0, (o.end-o.start)/o.normal) }

// schedule replaces each row by the operations of its sequence, run on the
// row's study and instance.
func schedule(n syntax.Node) step {
	name := n.Text()
	return func(s *state) error {
		if _, err := s.rows.Select("study", "instance", name); err != nil {
			return err
		}
		operations, err := s.operations(s.rows.Get(name).Texts())
		if err != nil {
			return err
		}
		rows := collect.Map(operations, func(o operation) int { return o.row })
		s.rows = s.rows.Take(rows).With(
			frame.Map("position", operations, func(o operation) float64 { return float64(o.position + 1) }),
			frame.Map("job", operations, func(o operation) float64 { return float64(o.job + 1) }),
			frame.Map("machine", operations, func(o operation) string { return o.machine }),
			frame.Map("normal", operations, func(o operation) float64 { return o.normal }),
			frame.Map("start", operations, func(o operation) float64 { return o.start }),
			frame.Map("end", operations, func(o operation) float64 { return o.end }),
			frame.Map("factor", operations, operation.factor),
		).WithLatent(
			frame.Map("setup", operations, func(o operation) float64 { return o.setup }),
			frame.Map("release", operations, func(o operation) float64 { return o.release }),
			frame.Map("completion", operations, func(o operation) float64 { return o.completion }),
			frame.Map("due", operations, func(o operation) float64 { return o.due }),
			frame.Map("weight", operations, func(o operation) float64 { return o.weight }),
		)
		return nil
	}
}

func (s *state) operations(sequences []string) ([]operation, error) {
	studies, instances := s.rows.Get("study"), s.rows.Get("instance")
	// Counting takes a problem for each row. Rows with few jobs cannot pass the limit.
	if jobs := words(sequences); jobs > frame.MaxRows/100 {
		total := 0
		for row := range sequences {
			p, err := s.scope.Problem(studies.Text(row), instances.Text(row))
			if err != nil {
				return nil, err
			}
			if p != nil {
				total += words(sequences[row:row+1]) * p.Shop().Machines()
			}
		}
		if err := frame.CheckSize(total); err != nil {
			return nil, err
		}
	}
	var operations []operation
	for row, sequence := range sequences {
		run, err := s.scope.Schedule(studies.Text(row), instances.Text(row), sequence)
		if err != nil {
			return nil, err
		}
		if run.Problem == nil {
			continue
		}
		goal, machines := run.Objective(), run.Shop().Names()
		for position, slot := range run.Slots {
			job := run.Job(slot.Job)
			due, weight := frame.KnownIf(goal.Due, job.Due), frame.KnownIf(goal.Weighted, job.Weight)
			for m, name := range machines {
				o := operation{
					row: row, position: position, job: slot.Job, machine: name,
					normal: job.Times[m], start: slot.Start[m], end: slot.End[m],
					release: job.Release, completion: slot.Completion, due: due, weight: weight,
				}
				if slot.Setup != nil {
					o.setup = slot.Setup[m]
				}
				operations = append(operations, o)
			}
		}
	}
	return operations, nil
}

func words(texts []string) (count int) {
	for _, text := range texts {
		for range strings.FieldsSeq(text) {
			count++
		}
	}
	return count
}
