package jobfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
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
	for _, name := range collect.SortedSet(used) {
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

// lookalikes match the plain titles, the field's symbols among them, that are often meant as another column.
var lookalikes = []struct {
	title  *regexp.Regexp
	advice string
}{
	{regexp.MustCompile(`setup|changeover`), "a job's own setup on a machine is named as in " + setupPrefix + "MACHINE"},
	{regexp.MustCompile(`ready|arriv|release|^(r|rj|ri|rd|rel)$`), "release dates are named " + releaseColumn},
	{regexp.MustCompile(`deadline|due|^(d|dj|di|dd)$`), "due dates are named " + dueColumn},
	{regexp.MustCompile(`weight|priority|penalty|^(w|wj|wi|wt|wgt)$`), "weights are named " + weightColumn},
}

// advice guesses what the unused columns were meant to be.
func (f *File) advice(used []string) (advice string) {
	titles := f.unused(append(slices.Clone(used), dueColumn, weightColumn))
	if titles == nil {
		return " by this objective"
	}
	for _, like := range lookalikes {
		if slices.ContainsFunc(titles, func(title string) bool { return like.title.MatchString(plain(title)) }) {
			advice += "; " + strings.Replace(like.advice, "MACHINE", f.Columns[0], 1)
		}
	}
	return cmp.Or(advice, "; name a component machine m1, m2, ..., and list other stages in --stages")
}

// unused returns the quoted titles of the columns of numbers that none of the names stands for.
func (f *File) unused(used []string) (titles []string) {
	read := collect.Map(used, f.extra)
	for i, column := range f.extras {
		if column.numeric && !slices.Contains(read, &f.extras[i]) {
			titles = append(titles, strconv.Quote(column.title))
		}
	}
	return titles
}
