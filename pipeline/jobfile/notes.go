package jobfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
)

// NotesFor is Notes, for a file that is solved under these models and this objective.
func (f *File) NotesFor(models []learning.Model, goal objective.Definition) []string {
	return f.notes(needs(models, goal), learning.JobValues(models))
}

// notes takes the names of the columns that are used, and of those among them that a model reads.
func (f *File) notes(used, modelReads []string) []string {
	data := problem.Data{Shop: f.Data.Shop, Jobs: make([]problem.Job, len(f.Labels))}
	timingNotes, err := f.addTiming(&data, modelReads)
	if err != nil {
		timingNotes = append(timingNotes, err.Error())
	}
	used = slices.Concat(used, f.timingTitles(modelReads))
	if f.extra(familyColumn) != nil {
		used = append(used, familyColumn) // it has notes of its own
	}
	notes := slices.Clone(f.readingNotes)
	for _, name := range slices.Compact(slices.Sorted(slices.Values(used))) {
		if column := f.extra(name); column != nil && (name != familyColumn || slices.Contains(modelReads, name)) {
			notes = append(notes, column.notes...)
		}
	}
	switch titles := f.unused(used); len(titles) {
	case 0:
	case 1:
		notes = append(notes, fmt.Sprintf("%s: the column %s holds numbers, but is not used%s", f.Path, titles[0], f.advice(used)))
	default:
		notes = append(notes, fmt.Sprintf("%s: the columns %s hold numbers, but are not used%s",
			f.Path, strings.Join(titles, ", "), f.advice(used)))
	}
	return append(notes, timingNotes...)
}

// advice guesses what the unused columns were meant to be.
func (f *File) advice(used []string) string {
	switch titles := strings.ToLower(strings.Join(f.unused(append(slices.Clone(used), dueColumn, weightColumn)), " ")); {
	case titles == "":
		return " by this objective"
	case strings.Contains(titles, "setup") || strings.Contains(titles, "changeover"):
		return "; a job's own setup on a machine is named as in " + setupPrefix + f.Columns[0]
	case strings.Contains(titles, "ready") || strings.Contains(titles, "arriv") || strings.Contains(titles, releaseColumn):
		return "; release dates are named " + releaseColumn
	case strings.Contains(titles, "deadline") || strings.Contains(titles, dueColumn):
		return "; due dates are named " + dueColumn
	case strings.Contains(titles, weightColumn):
		return "; weights are named " + weightColumn
	}
	return "; name a component machine m1, m2, ..., and list other stages in --stages"
}

// unused returns the quoted titles of the columns of numbers that none of the names stands for.
func (f *File) unused(used []string) (titles []string) {
	var read []*extra
	for _, name := range used {
		read = append(read, f.extra(name))
	}
	for i, column := range f.extras {
		if column.numeric && !slices.Contains(read, &f.extras[i]) {
			titles = append(titles, strconv.Quote(column.title))
		}
	}
	return titles
}
