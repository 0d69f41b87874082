package pipeline_test

import (
	"os"
	"path/filepath"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

func TestAnotherNotebookLeavesTheTablesOfTheSpecsOwn(t *testing.T) {
	const fence = "```"
	table := func(keys string) string { return "\n" + fence + "table\n" + keys + "\n" + fence + "\n" }
	l := newLab(t)
	l.notebook += table("from: studies") + table("from: run\nfile: whole")
	l.run()
	dir := filepath.Join(l.out, "reports", "demo", "tables")
	wantTables := func(want ...string) {
		t.Helper()
		var got []string
		entries, err := os.ReadDir(dir)
		l.check(err)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".tex" {
				got = append(got, entry.Name())
			}
		}
		l.wantSame(got, want)
	}
	render := func(cells string) {
		options := l.options()
		options.Notebook = &spec.Notebook{File: "other.md", Text: []byte("# Other\n" + cells)}
		l.check(pipeline.Report(t.Context(), l.parse(), options))
	}
	included := l.read(filepath.Join(dir, "table-1.tex"))

	render(table("from: grid_keys") + table("from: run\nfile: extra"))
	l.wantIn(l.printed.String(), `the files of Table 1 start with "other-"`)
	l.wantIn(l.report(), "# Other", "tables/other-table-1.csv")
	wantTables("extra.tex", "other-table-1.tex", "table-1.tex", "whole.tex")
	l.wantSame([]string{l.read(filepath.Join(dir, "table-1.tex"))}, []string{included})

	// Each notebook removes only what it wrote itself.
	render(table("from: run\nfile: extra"))
	wantTables("extra.tex", "table-1.tex", "whole.tex")
	l.notebook = "# Demo\n" + table("from: studies")
	l.run()
	wantTables("extra.tex", "table-1.tex")
}
