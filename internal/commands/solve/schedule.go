package solve

import (
	"bytes"
	"encoding/json"
	"errors"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/report"
)

// schedule is a row for each job, in order.
type schedule struct {
	labels    []string
	families  []string // nil unless changeovers go by family
	machines  []string
	slots     []problem.Slot
	hasSetups bool
	facts     []column // those after the machines'
}

// column is a number of each job in a schedule.
type column struct {
	name     string
	machine  *int // whose time it is; nil for a fact
	isTime   bool
	onlyJSON bool
	of       func(problem.Slot) float64
}

func (t *Task) schedule(order []int) schedule {
	s := schedule{machines: t.problem.Shop().Names(), slots: t.problem.Schedule(order), facts: t.facts()}
	s.hasSetups = s.slots[0].Setup != nil
	changeovers, byFamily := t.problem.Data().Changeovers, false
	for _, job := range order {
		s.labels = append(s.labels, t.file.Labels[job])
		if changeovers != nil {
			family := changeovers.Families[t.problem.Job(job).Family]
			s.families, byFamily = append(s.families, family), byFamily || family != t.file.Labels[job]
		}
	}
	if !byFamily {
		s.families = nil
	}
	return s
}

// facts are what it takes to follow the value from the schedule.
func (t *Task) facts() (facts []column) {
	goal, job := t.goal, func(slot problem.Slot) *problem.Job { return t.problem.Job(slot.Job) }
	if t.problem.Features().Has(problem.ReleaseDates) {
		facts = append(facts, column{name: "release", isTime: true, of: func(slot problem.Slot) float64 { return job(slot).Release }})
	}
	if !goal.IsMakespan() || t.file.HasDue || t.problem.Shop().Stages == 0 {
		facts = append(facts, column{name: "completion", isTime: true, of: func(slot problem.Slot) float64 { return slot.Completion }})
	}
	if t.file.HasDue {
		facts = append(facts,
			column{name: "due", isTime: true, of: func(slot problem.Slot) float64 { return job(slot).Due }},
			column{name: "lateness", isTime: true, of: func(slot problem.Slot) float64 { return slot.Completion - job(slot).Due }})
	}
	if goal.Weighted {
		facts = append(facts, column{name: "weight", of: func(slot problem.Slot) float64 { return job(slot).Weight }})
	}
	if t.readsIndex {
		facts = append(facts, column{name: "index", onlyJSON: true, of: func(slot problem.Slot) float64 { return job(slot).Index }})
	}
	return facts
}

// span is when a job occupies a machine.
type span struct {
	Setup *float64 `json:"setup,omitempty"` // its length; it ends at Start
	Start float64  `json:"start"`
	End   float64  `json:"end"`
}

// MarshalJSON writes an object for each job. Its keys depend on the shop, and a map would sort them.
func (s schedule) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	var failed error
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	put := func(before, key string, value any) {
		text.WriteString(before + `"` + key + `":`)
		failed = errors.Join(failed, encoder.Encode(value))
	}
	opening := "[{"
	for i, slot := range s.slots {
		put(opening, "position", i+1)
		put(",", "job", s.labels[i])
		if s.families != nil {
			put(",", "family", s.families[i])
		}
		for m, name := range s.machines {
			operation := span{Start: slot.Start[m], End: slot.End[m]}
			if s.hasSetups {
				operation.Setup = &slot.Setup[m]
			}
			put(",", name, operation)
		}
		for _, fact := range s.facts {
			put(",", fact.name, fact.of(slot))
		}
		opening = "},{"
	}
	text.WriteString("}]")
	return text.Bytes(), failed
}

// names returns the texts in a row, which follow its position.
func (s schedule) names(row int) []string {
	if s.families == nil {
		return []string{s.labels[row]}
	}
	return []string{s.labels[row], s.families[row]}
}

// table returns the schedule's titles and its columns of numbers, with between parting a machine from "start" and "end".
func (s schedule) table(position, between string) (titles []string, numbers []column) {
	for m, machine := range s.machines {
		add := func(what string, of func(problem.Slot) float64) {
			numbers = append(numbers, column{name: machine + between + what, isTime: true, machine: &m, of: of})
		}
		if s.hasSetups {
			add("setup", func(slot problem.Slot) float64 { return slot.Setup[m] })
		}
		add("start", func(slot problem.Slot) float64 { return slot.Start[m] })
		add("end", func(slot problem.Slot) float64 { return slot.End[m] })
	}
	numbers = append(numbers, collect.Filter(s.facts, func(c column) bool { return !c.onlyJSON })...)
	titles = []string{position, "job"}
	if s.families != nil {
		titles = append(titles, "family")
	}
	return append(titles, collect.Map(numbers, func(c column) string { return c.name })...), numbers
}

func (s schedule) csv() ([]byte, error) {
	titles, numbers := s.table("position", "_")
	rows := make([][]report.Cell, len(s.slots))
	for i, slot := range s.slots {
		rows[i] = append([]report.Cell{report.Number(float64(i+1), "")}, collect.Map(s.names(i), report.Text)...)
		for _, c := range numbers {
			rows[i] = append(rows[i], report.Number(c.of(slot), ""))
		}
	}
	var content bytes.Buffer
	err := report.WriteCSV(&content, titles, rows)
	return content.Bytes(), err
}
