package spec

import (
	"fmt"
	"strings"
	"testing"
)

// starts lists, for each entry that has one, its built-in start or the chain of entries behind it.
func starts(c *Cell) string {
	var all []string
	for _, s := range c.Settings {
		text := s.Label + ":" + s.Values[startKey]
		for start := s.Start; start != nil; start = start.Start {
			text += "<" + start.Label
		}
		if !strings.HasSuffix(text, ":") {
			all = append(all, text)
		}
	}
	return strings.Join(all, " ")
}

func TestStarts(t *testing.T) {
	const mine = "{name: %s, use: program, command: [x]}"
	for want, lines := range map[string][]string{
		"ga:neh sa:random":         {"algorithms: [neh, {use: ga, start_from: neh}, {use: sa, start_from: random}]"},
		"ga:<tabu<mine tabu:<mine": {"algorithms: [{use: ga, start_from: tabu}, {use: tabu, start_from: mine}, " + fmt.Sprintf(mine, "mine") + "]"},
		"ga:<neh":                  {"algorithms: [{use: ga, start_from: neh}, " + fmt.Sprintf(mine, "neh") + "]"},
		"sa:edd; sa:<quick":        {"algorithms: [sa, {name: quick, use: neh}]", "grid: {jobs: 5, start_from: [quick, edd]}"},
	} {
		if got := inEachCell(t, oneStudy(lines...), starts); got != want {
			t.Errorf("%q gives %s, want %s", lines, got, want)
		}
	}
}

func TestTheGridKeyStartFromKeepsItsEarlierMeaning(t *testing.T) {
	for want, lines := range map[string][]string{
		"program:neh": {"algorithms: [csa, {use: program, command: [x]}]", "grid: {jobs: 5, start_from: neh}"},
		"program:3":   {"algorithms: [csa, {use: program, command: [x], start_from: 3}]"},
		"":            {"algorithms: csa", "model: {formula: r + start_from}", "grid: {jobs: 5, start_from: 2}"},
		"sa:edd":      {"algorithms: [csa, {use: sa, start_from: edd}]", "budget: start_from", "grid: {jobs: 5, start_from: 2}"},
	} {
		if got := inEachCell(t, oneStudy(lines...), starts); got != want {
			t.Errorf("%q gives %q, want %q", lines, got, want)
		}
	}
}

func TestAStartThatLeavesNoBudgetGetsANote(t *testing.T) {
	const entries = "algorithms: [{use: ga, start_from: sa}, {use: sa, evaluations_per_job: 100}]"
	wantNotes(t, mustParse(t, oneStudy(entries, "budget: {evaluations: 500}")), `test.yaml:4: start_from: "sa" takes the whole budget`)
	wantNotes(t, mustParse(t, oneStudy(entries, "budget: {evaluations: 501}")))
}
