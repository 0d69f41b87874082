package notebook

import (
	"cmp"
	"fmt"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/report"
)

// listedFailures is how many failed runs a report lists.
const listedFailures = 50

// markIncomplete warns of missing and failed runs, and lists those that failed or crashed, whatever the notebook says.
func markIncomplete(document *report.Document, results frame.Frame, missing int) {
	total := results.Len() + missing
	if missing > 0 {
		document.Warnings = append(document.Warnings, fmt.Sprintf(
			"This run is unfinished: %s of %s results are missing. Every number and verdict below rests on the others alone.",
			whole(missing), whole(total)))
	}
	if failed := failures(results); failed.Len() > 0 {
		document.Warnings = append(document.Warnings, fmt.Sprintf(
			"%s of %s runs failed. They are listed at the end, and have no value, node count or time.",
			whole(failed.Len()), whole(total)))
		table := causeTable(failed, "failed-runs", "The runs that failed, and why. The next run tries them again.")
		document.Blocks = append(document.Blocks, report.Prose("## Failed runs"), table)
	}
	crashes := results.Get("run_crashed")
	if crashed := results.Filter(func(row int) bool { return crashes.Number(row) == 1 }); crashed.Len() > 0 {
		table := causeTable(crashed, "crashed-runs", "The runs that crashed after they had given a schedule, and why.")
		document.Blocks = append(document.Blocks, report.Prose("## Crashed runs"), table)
	}
}

func failures(results frame.Frame) frame.Frame {
	status := results.Get("status")
	return results.Filter(func(row int) bool { return status.Text(row) == string(problem.Failed) })
}

// causeTable lists runs with their error, which a crashed one has in its note.
func causeTable(runs frame.Frame, name, caption string) report.Table {
	table := report.Table{
		Name: name, Caption: caption,
		Columns: []report.Column{
			{Title: "Study", Key: true}, {Title: "Instance", Key: true}, {Title: "Algorithm", Key: true}, {Title: "Error"},
		},
	}
	for row := range min(runs.Len(), listedFailures) {
		text := func(column string) string { return runs.Get(column).Text(row) }
		table.Rows = append(table.Rows, []report.Cell{
			report.Text(text("study")), report.Text(text("instance")), report.Text(text("algorithm")),
			report.Text(cmp.Or(text("error"), text("note"))),
		})
	}
	if more := runs.Len() - listedFailures; more > 0 {
		table.Notes = []string{fmt.Sprintf("results.csv lists %s more.", whole(more))}
	}
	return table
}

func whole(n int) string { return report.FormatFixed(float64(n), 0) }
