package spec

import (
	"fmt"
	"strings"
	"testing"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

func inEachCell(t *testing.T, text string, show func(*Cell) string) string {
	t.Helper()
	s := mustParse(t, text)
	checkResolvedForm(t, s)
	return strings.Join(collect.Map(s.Studies[len(s.Studies)-1].Cells, show), "; ")
}

func TestRangesFollowTheirCell(t *testing.T) {
	show := func(c *Cell) string {
		r := c.Ranges
		return strings.ReplaceAll(fmt.Sprint(r.Times, r.Weights, r.Release, r.Setups, r.Values), " <nil>", "")
	}
	for want, text := range map[string]string{
		"[{1 100} {1 100} {1 100}] &{0 29} map[]; [{1 100} {1 100} {1 100}] &{0 33} map[]": oneStudy(
			`release: {max: "20 * jobs * spread"}`, "grid: {jobs: 5, spread: [0.29, 0.339]}"),
		"[{2 15} {2 15} {2 15}] map[]": oneStudy(`times: {min: "jobs / 4", max: "jobs * machines"}`),
		"[{1 9} {1 9} {7 20}] map[]; [{1 9} {1 9} {7 100}] map[]": oneStudy(
			"times: {max: 9, stages: {min: 7}}", "grid: {jobs: 5, assembly.max: [20, 100]}"),
		"[{3 8} {1 8} {1 6}] &{1 4} map[gain:{0 0.5 false}]": oneStudy("job_values: {gain: {min: 0}}",
			"grid: {jobs: 5, times.m1.min: 3, components.max: 8, times.max: 6, weights.max: 4, gain.max: 0.5}"),
		"[{1 100}] &{{1 9} family 2} map[]; [{1 100}] &{{1 9} job 0} map[]; [{1 100}] &{{1 9} pair 5} map[]": oneStudy(
			"shop: {components: 1, stages: 0}", `setups: {families: "jobs / 2"}`, "grid: {jobs: 5, setups.by: [job, pair, family], setups.max: 9}"),
		"[{1 100} {1 100} {1 7}] &{0 5} &{{1 50} job 0} map[]; [{1 100} {1 100} {1 7}] &{0 10} &{{1 50} job 0} map[]": withSecond(
			oneStudy(`release: {max: "jobs * spread"}`, "grid: {jobs: 5, spread: [1, 2], assembly.max: 7}"), "same_instances_as: first", "setups: {}"),
	} {
		if got := inEachCell(t, text, show); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", text, got, want)
		}
	}
}

func TestCellsListTheFeaturesOfTheirJobs(t *testing.T) {
	inFolder(t, map[string]string{
		"a.csv":        "job,m1,assembly,release,setup_m1\nx,1,2,3,4\ny,5,6,7,8\n",
		"b.csv":        "job,m1,assembly\nx,1,2\ny,5,6\n",
		"a-setups.csv": "from,to,time\nx,y,9\ny,x,1\n",
		"b-setups.csv": "from,to,time\nx,y,2\ny,x,1\n",
	})
	show := func(c *Cell) string {
		text := fmt.Sprint(c.Kind().Has, c.Ranges.Release != nil, c.File.Data.Jobs[1].Release)
		if changeovers := c.File.Data.Changeovers; changeovers != nil {
			text += fmt.Sprint(" ", changeovers.At(0, 0, 1))
		}
		return text
	}
	for want, text := range map[string]string{
		"release dates and setups false 7; no feature false 0":   oneStudy("files: '?.csv'"),
		"release dates and setups false 7; release dates true 0": oneStudy("files: '?.csv'", "release: {max: 9}"),
		"setups false 0": oneStudy("files: a.csv", "model: {formula: 1 + job.release}"),
		"release dates, setups and changeovers false 7 9; changeovers false 0 2": oneStudy("files: '?.csv'", `setups: "{name}-setups.csv"`),
	} {
		if got := inEachCell(t, text, show); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", text, got, want)
		}
	}
	if has := firstCell(t, "setups: {by: pair}", "release: {max: 5}").Kind().Has; has != problem.ReleaseDates|problem.SequenceSetups {
		t.Errorf("drawn jobs have %v", has)
	}
}

// Such columns were ignored when a study could first draw due dates.
func TestAStudyThatDrawsDueDatesIgnoresOtherSpellings(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": "m1,assembly,Due Date\n1,2,3\n"})
	for want, lines := range map[string][]string{
		"true false": {"objective: total-tardiness"}, "false true": {"objective: total-tardiness", "due: {}"}, "false false": nil,
	} {
		cell := firstCell(t, append(lines, "files: a.csv")...)
		if got := fmt.Sprint(cell.File.HasDue, cell.Ranges.Due != nil); got != want {
			t.Errorf("%q: read and drawn are %s, want %s", lines, got, want)
		}
	}
}

func TestAnObjectivesParametersComeFromBesideItOrTheGrid(t *testing.T) {
	text := oneStudy(`objective: {formula: "a * max(C) + b * sum(job.gain * C)", b: 2}`, "job_values: {gain: {min: 1, max: 2}}",
		"grid: {jobs: 5, a: [0.2, 0.8]}", "same_instances_across: a", "algorithms: {use: program, command: [x]}")
	got := inEachCell(t, text, func(c *Cell) string { return c.Objective.Describe() + " | " + c.Settings[0].Parameters })
	const formula = "a * max(C) + b * sum(job.gain * C)"
	if want := formula + "; a=0.2; b=2 | time_limit=0s; " + formula + "; a=0.8; b=2 | time_limit=0s"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	wantNotes(t, mustParse(t, oneStudy(`objective: {formula: "sum(C - release)"}`)), "test.yaml:4: the objective reads release, which is 0")
}
