package spec

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

type refusal struct {
	text  string
	line  int
	cause string
}

func named(name string) string { return strings.Replace(oneStudy(), "test", name, 1) }

// series returns a YAML list of the numbers from 1 to n.
func series(n int) string {
	numbers := make([]string, n)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return "[" + strings.Join(numbers, ",") + "]"
}

// malformed specs have a wrong key, type or range, which the schema sees too.
var malformed = []refusal{
	{"- a\n", 1, "the spec: must be a mapping"},
	{"name: x\n", 1, `the key "studies" is missing`},
	{"name: x\nstudies: []\n", 2, "the list is empty"},
	{"name: x\nstudies:\n  name: y\n", 2, "must be a list"},
	{"sede: 1\n" + oneStudy(), 1, `unknown key "sede"; did you mean "seed"?`},
	{"seed: -1\n" + oneStudy(), 1, "seed: must be at least 0"},
	{"seed: 9007199254740993\n" + oneStudy(), 1, "below 9007199254740992"},
	{"notebook:\n" + oneStudy(), 1, "notebook: has no value"},
	{named("../x"), 1, "cannot name a folder"},
	{named("/tmp/x"), 1, "cannot name a folder"},
	{named(`a\b`), 1, "cannot name a folder"},
	{named(".."), 1, "cannot name a folder"},
	{named("x."), 1, "cannot name a folder"},
	{"slurm: {partiton: a}\n" + oneStudy(), 1, `did you mean "partition"?`},
	{"slurm: {time: soon}\n" + oneStudy(), 1, "time: must be a time such as"},
	{"slurm: {memory: 1.5G}\n" + oneStudy(), 1, "memory: must be a whole amount"},
	{"slurm: {account: a b}\n" + oneStudy(), 1, "account: must be a name without spaces"},
	{"slurm: {tasks: 0}\n" + oneStudy(), 1, "tasks: must be at least 1"},
	{oneStudy("instnaces: 3"), 4, `did you mean "instances"?`},
	{oneStudy("instances: 0.5"), 4, "instances: must be a whole number"},
	{oneStudy("instances: 0"), 4, "instances: must be at least 1"},
	{oneStudy("instances: 1,000"), 4, "no commas"},
	{oneStudy("instances: 1e15"), 4, "at most 20000000"},
	{strings.Replace(oneStudy(), "    instances: 2\n", "", 1), 3, "needs instances"},
	{oneStudy("times: {max: 1.5}"), 4, "max: must be a whole number"},
	{oneStudy("times: {min: -1}"), 4, "min: must be at least 0"},
	{oneStudy("times: [1, 100]"), 4, "times: must be a mapping"},
	{oneStudy("grid: {index: -0.1}"), 3, "needs jobs in its grid"},
	{oneStudy("grid: {jobs: []}"), 4, "jobs: the list is empty"},
	{oneStudy("grid: {jobs: [0]}"), 4, "jobs: must be at least 1"},
	{oneStudy("grid: {jobs: [1e9]}"), 4, "at most 100000"},
	{oneStudy("grid: {jobs: [5, 5]}"), 4, "jobs: lists 5 twice"},
	{oneStudy("grid:", "  jobs: 5", "  index:", "    - -0.1", "    - 0.1"), 8, "index: must be at most 0, not 0.1"},
	{oneStudy("grid:", "  jobs: 5", "  index: -0,1"), 6, "decimal point"},
	{oneStudy("grid: {jobs: 5, indx: -0.1}"), 4, `did you mean "index"?`},
	{oneStudy("model: sum-of-time"), 4, `did you mean "sum-of-times"?`},
	{oneStudy("model: [none, position]"), 4, "model: must be a name"},
	{oneStudy("model: {use: position, index: 0.1}"), 4, "index: must be at most 0"},
	{oneStudy("model: {use: position, index: [-0.1, -0.2]}"), 4, "only a grid takes several"},
	{oneStudy("model: {use: position, floor: 0.1}"), 4, `unknown parameter "floor"`},
	{oneStudy("model: {use: position, formula: r}"), 4, "not both"},
	{oneStudy("model: {formla: r}"), 4, `did you mean "formula"?`},
	{oneStudy("model: {index: -0.1}"), 4, "needs use"},
	{oneStudy("model: {formula: max(r, 2)}"), 4, "quotes round text with a comma"},
	{oneStudy("model: {use:position}"), 4, "a space after each colon"},
	{oneStudy("algorithms: []"), 4, "the list is empty"},
	{oneStudy("algorithms: [igsl3]"), 4, `did you mean "igls3"?`},
	{oneStudy("algorithms: [csa, csa]"), 4, `two algorithms are labelled "csa"`},
	{oneStudy("algorithms: [{name: mine}]"), 4, "add use"},
	{oneStudy("algorithms: [{igls1: {destroy: 2}}]"), 4, "needs use"},
	{oneStudy("algorithms:", "  - use: csa", "    coling: 0.9"), 6, `did you mean "cooling"?`},
	{oneStudy("algorithms: [{use: csa, cooling: 1}]"), 4, "below 1"},
	{oneStudy("algorithms: [{use: bnb, rules: [p3, p11]}]"), 4, `unknown value "p11"`},
	{oneStudy("algorithms: [{use: bnb, rules: [p3, p3]}]"), 4, "lists p3 twice"},
	{oneStudy("algorithms: [{use: bnb, bound: maybe}]"), 4, "must be true or false"},
	{oneStudy("algorithms: [{use: bnb, time_limit: -1}]"), 4, "must be a duration"},
	{oneStudy("algorithms: [{use: csa, name: " + strings.Repeat("x", 201) + "}]"), 4, "at most 200 characters"},
	{oneStudy("algorithms: [{use: csa, ablate: alone}]"), 4, "csa has no rules"},
	{oneStudy("algorithms: [{use: bnb, ablate: [subset]}]"), 4, `did you mean "subsets"?`},
	{oneStudy("algorithms: [{use: bnb, ablate: []}]"), 4, "ablate: the list is empty"},
	{oneStudy("algorithms: [{use: bnb, ablate: alone, rules: []}]"), 4, "some to ablate"},
	{oneStudy("algorithms: [{use: bnb, ablate: alone, bund: true}]"), 4, `did you mean "bound"?`},
	{oneStudy("files: a.csv", "decimal: dot"), 5, `unknown value "dot"`},
	{oneStudy("files: a.csv", "instances: 2"), 5, "instances cannot be given with job files"},
	{oneStudy("files: a.csv", "times: {max: 5}"), 5, "times cannot be given with job files"},
	{oneStudy("files: a.csv", "grid: {jobs: 5}"), 5, "jobs cannot be in the grid"},
	{withSecond(oneStudy(), "same_instances_as: first", "files: a.csv"), 9, "files cannot be given with"},
	{oneStudy("shop: {components: 0}"), 4, "components: must be at least 1 and at most 100"},
	{oneStudy("shop: {stage: 2}"), 4, `did you mean "stages"?`},
	{oneStudy("shop: 3"), 4, "shop: must be a mapping"},
	{oneStudy("grid: {jobs: 5, stages: [1, 101]}"), 4, "stages: must be at least 0 and at most 100"},
	{oneStudy("objective: tardiness"), 4, `unknown objective "tardiness"`},
	{oneStudy("objective: [makespan, total-completion]"), 4, "a study for each objective"},
	{oneStudy("grid: {jobs: 5, objective: makespan}"), 4, "objective cannot be a grid key"},
	{oneStudy("grid: {jobs: 5, budget: [1, 2]}"), 4, "give the budget a parameter"},
	{oneStudy("times: {correlation: 2}"), 4, "correlation: must be at least 0 and at most 1"},
	{oneStudy("times: {asembly: {max: 5}}"), 4, `did you mean "assembly"?`},
	{oneStudy("times: {m1: 5}"), 4, "m1: must be a mapping"},
	{oneStudy("due: {tardiness: -0.1}"), 4, "tardiness: must be at least 0"},
	{oneStudy("weights: {max: 2.5}"), 4, "max: must be a whole number"},
	{oneStudy("job_values: {gain: {min: 0}}"), 4, `gain: the key "max" is missing`},
	{oneStudy("repeats: 0"), 4, "repeats: must be at least 1"},
	{oneStudy("budget: 0"), 4, "gives 0 seconds"},
	{oneStudy("budget: -1"), 4, "gives -1 seconds"},
	{oneStudy("budget: [1, 2]"), 4, "budget: must be a duration, or a formula"},
	{oneStudy("grid: {jobs: 5, m1.indx: -0.1}"), 4, `unknown grid key "m1.indx"`},
	{oneStudy("grid: {jobs: 5, m1.index: 0.1}"), 4, "m1.index: must be at most 0"},
	{oneStudy("model: {components: none, stage: none}"), 4, `did you mean "stages"?`},
	{oneStudy("model: {use: position, experience: S + 1}"), 4, "does not read S"},
	{oneStudy("files: a.csv", "shop: {stages: 2}"), 5, "shop cannot be given with job files"},
	{oneStudy("files: a.csv", "layout: tailard"), 5, `did you mean "taillard"?`},
	{oneStudy("algorithms: [program]"), 4, "a program needs a command"},
	{oneStudy("algorithms: [{name: mine, command: [x]}]"), 4, "write use: program"},
	{oneStudy("algorithms: [{use: program, command: []}]"), 4, "command: the list is empty"},
	{oneStudy("algorithms: [{use: program, command: [x], size: [1, 2]}]"), 4, "only a grid takes several"},
}

var twoIndices = oneStudy("grid: {jobs: [5, 6], index: [-0.1, -0.2]}")

// inconsistent specs are well formed, but their values do not fit together.
var inconsistent = []refusal{
	{named("NUL"), 1, "on Windows"},
	{"notebook: missing.md\n" + oneStudy(), 1, "notebook: missing.md: "},
	{strings.Replace(withSecond(oneStudy(), "instances: 1", "grid: {jobs: 2}"), "second", "first", 1), 7, `two studies are named "first"`},
	{oneStudy("instances: 1.000"), 4, "may mean thousands"},
	{oneStudy("times: {min: 200}"), 4, "min (200) is above max (100)"},
	{oneStudy("grid: {jobs: 5, index: [-0.1, −.10]}"), 4, "index: lists -0.1 twice"},
	{oneStudy("grid:", "  jobs: [9, 4]", "  destroy:", "    - 2", "    - 4", "algorithms: igls1"), 8, "igls1 on 4 jobs: destroy: must be below the number of jobs"},
	{oneStudy("algorithms:", "  - use: igls1", "    destroy: 5"), 6, "destroy: must be below the number of jobs"},
	{oneStudy("grid: {jobs: 5, destroy: 2}"), 4, `no model or algorithm of study "first" uses it`},
	{oneStudy("grid: {jobs: 5, index: -0.2}", "model: {use: position, index: -0.1}"), 4, "line 5 fixes its value"},
	{oneStudy("grid: {jobs: 5, seed: 2}", "model: {formula: r^seed}"), 4, "the results have such a column"},
	{oneStudy("algorithms: [{use: bnb, bound: false}, bnb]"), 4, "give one its own name"},
	{oneStudy(`algorithms: [{use: bnb, name: "a\nb"}]`), 4, "must be one line"},
	{oneStudy("model: {formula: r^k}"), 4, "k: needs a value"},
	{oneStudy("model: {formula: r, k: 1}"), 4, `unknown parameter "k"`},
	{oneStudy("model: {formula: r +}"), 4, `formula "r +"`},
	{oneStudy("model: {formula: r" + strings.Repeat("+r", 2000) + "}"), 4, "the limit is"},
	{oneStudy("model: log-sum", "times: {min: 0}"), 4, "needs times of at least 1, not 0"},
	{oneStudy("model: {formula: sqrt(3 - r) + 1}"), 4, "factor NaN on m1 at r = 4"},
	{oneStudy("model: {formula: 1 - S/400}"), 4, "factor 0 on m1 at S = 400"},
	{oneStudy("model: {formula: 1/S}"), 4, "factor +Inf on m1 at S = 0"},
	{oneStudy("model: {formula: k - r}", "grid: {jobs: [3, 4], k: [4, 9]}"), 4, "k - r (k=4) on 4 jobs"},
	{oneStudy("sheet: jobs"), 4, "this study has no files"},
	{oneStudy("files: a.csv", "encoding: klingon"), 5, `unknown encoding "klingon"`},
	{oneStudy("files: ."), 4, "is a folder"},
	{oneStudy("files: none*.csv"), 4, "no file matches none*.csv"},
	{oneStudy("same_instances_across: [jobs]"), 4, "cannot be the same"},
	{oneStudy("same_instances_across: [index]"), 4, `unknown grid key "index"`},
	{oneStudy("same_instances_as: first"), 4, "must name another study"},
	{withSecond(oneStudy(), "same_instances_as: frist"), 8, `did you mean "first"?`},
	{withSecond(oneStudy("same_instances_as: second"), "same_instances_as: first"), 4, "has no instances of its own"},
	{withSecond(twoIndices, "same_instances_as: first"), 8, "ambiguous, as study \"first\" has other instances for each index"},
	{withSecond(twoIndices, "same_instances_as: first", "grid: {index: -0.3}"), 9, "no instances for -0.3, only for -0.2, -0.1"},
	{withSecond(oneStudy(), "same_instances_as: first", "grid: {jobs: 6}"), 9, "no instances for 6"},
	{withSecond(oneStudy(), "same_instances_as: first", "instances: 3"), 9, "has only 2"},
	{withSecond(oneStudy(), "same_instances_as: first", "times: {max: 9}"), 9, "which has max: 100"},
	{oneStudy("model: {m1: none, m2: none}"), 4, `the key "assembly" is missing`},
	{oneStudy("model: {m1: none, m2: none, assembly: none}", "grid: {jobs: 5, stages: [1, 2]}"), 4, `the key "s1" is missing`},
	{oneStudy("model: {components: none, stages: none, m3: position}"), 4, "no machine is left for m3; the study has m1, m2, assembly"},
	{oneStudy("times: {s1: {max: 5}}"), 4, "no machine is left for s1"},
	{oneStudy("times: {min: 30, m1: {max: 20}}"), 4, "m1: min (30) is above max (20)"},
	{oneStudy("grid: {jobs: 5, m3.index: -0.2}"), 4, `nothing uses the grid key "m3.index"`},
	{oneStudy("grid: {jobs: 5, index: -0.1, components.index: -0.2, assembly.index: 0}"), 4, `nothing uses the grid key "index"`},
	{oneStudy("grid: {jobs: 5, m1.index: -0.2}", "model: {m1: {use: position, index: 0}, m2: none, stages: none}"), 4, `nothing uses the grid key "m1.index"`},
	{oneStudy("grid: {jobs: 5, stages: 2}", "shop: {stages: 3}"), 4, "line 5 fixes its value"},
	{oneStudy("grid: {jobs: 5, range: 2}", "due: {tardiness: 0.2}", "model: {formula: r^-range}"), 4, "may be the range of due"},
	{oneStudy("stages: 2"), 4, "write shop: {"},
	{oneStudy("files: a.csv", "grid: {stages: 2}"), 5, "stages cannot be in the grid"},
	{oneStudy("files: a.csv", "components: 2"), 5, "components needs layout"},
	{oneStudy("files: a.csv", "layout: orlib", "stages: [cut]"), 6, "stages names columns"},
	{oneStudy("objective: total-tardiness"), 4, "needs each job's due date; say how to draw that"},
	{oneStudy("objective: weighted-completion"), 4, "as in weights: {"},
	{oneStudy("model: {formula: r^job.skill}"), 4, "as in job_values: {skill:"},
	{oneStudy("model: {formula: r^job.index}"), 4, "as in job_values: {index:"},
	{oneStudy("model: {formula: 1 - job.gain * r}", "job_values: {gain: {min: 0, max: 0.5}}"), 4, "factor 0 on m1"},
	{oneStudy("model: {formula: 3 - start / 100}"), 4, "on 5 jobs with times from 1 to 100: the model gives the factor"},
	{oneStudy("model: {formula: 1 + t}"), 4, "a formula knows r, S"},
	{oneStudy("job_values: {gain: {min: 2, max: 1}}"), 4, "min (2) is above max (1)"},
	{oneStudy("job_values: {gain: {min: 0.5, max: 1, whole: true}}"), 4, "must be whole numbers"},
	{oneStudy("job_values: {due: {min: 0, max: 1}}"), 4, "come from the study's keys"},
	{oneStudy("job_values: {index: {min: -1, max: 0}}", "model: job-position"), 4, "draws each job's index itself"},
	{oneStudy("budget: 0.1 * job"), 4, `did you mean "jobs"?`},
	{oneStudy("budget: 0,5"), 4, "decimal point"},
	{oneStudy("budget: 1 / (jobs - 5)"), 4, "gives +Inf seconds for 5 jobs"},
	{oneStudy("objective: total-completion", "algorithms:", "  - csa", "  - bnb"), 7, "bnb solves only the paper's problem"},
	{oneStudy("grid: {jobs: 5, stages: [1, 2]}", "algorithms: bnb"), 5, "the shop has 2 component machines and 2 stages"},
	{oneStudy("model: forgetting", "algorithms: bnb"), 5, "depends on the order"},
	{oneStudy("algorithms: [{use: program, command: python3 mine.py}]"), 4, "write it as a list: [python3, mine.py]"},
	{oneStudy("algorithms: [{use: program, command: [x], sources: lib/*.py}]"), 4, "sources: no file matches"},
	{oneStudy("algorithms: [{use: program, command: [x], size: 2}]", "grid: {jobs: 5, size: 3}"), 5, "line 4 fixes its value"},
	{oneStudy("algorithms: [{use: program, command: [x]}]", "grid: {jobs: 5, a=b: 3}"), 5, "cannot name a parameter"},
	{withSecond(oneStudy(), "same_instances_as: first", "shop: {stages: 2}"), 9, "which has stages: 1"},
	{withSecond(oneStudy(), "same_instances_as: first", "grid: {stages: 2}"), 9, "whose grid does not vary it"},
	{withSecond(oneStudy("grid: {jobs: 5, stages: [1, 2]}"), "same_instances_as: first", "grid: {stages: 3}"), 9, "no instances for 3"},
	{withSecond(oneStudy("due: {}"), "same_instances_as: first", "due: {range: 1}"), 10, "which has range: 0.6"},
	{withSecond(oneStudy("weights: {}"), "same_instances_as: first", "weights: {max: 3}"), 10, "weights: the instances come from study \"first\", which has max: 10"},
	{oneStudy("grid: {jobs: 100000}", "instances: 100000"), 3, "30000000000 operations"},
	{oneStudy("grid: {jobs: 100000, components: [40, 50]}", "instances: 1000"), 3, "9200000000 operations"},
	{oneStudy("grid: {jobs: 100000}", "instances: 100", "repeats: 1000"), 3, "30000000000 operations to schedule"},
	{oneStudy("instances: 1e4", "repeats: 1e4"), 3, "100000000 runs"},
	{oneStudy("instances: 2e7", "algorithms: [csa, johnson]"), 3, "40000000 runs; the limit is 20000000"},
	{oneStudy("grid: {jobs: "+series(999)+", moves: "+series(999)+", iterations: "+series(999)+"}", "algorithms: [csa, igls1]"), 3, "997002999 grid cells"},
	{oneStudy("grid: {jobs: "+series(999)+"}", "algorithms: [{use: bnb, ablate: subsets}]"), 3, "255744 pairs"},
	{oneStudy("algorithms: [{use: bnb, ablate: subsets, node_limit: " + series(999) + "}]"), 4, "more than 250000 variants"},
}

// unreadable specs are not YAML that can be taken at its word.
var unreadable = []refusal{
	{"", 0, "is empty"},
	{"# nothing yet\n", 0, "is empty"},
	{oneStudy("instances: 2", "instances: 3"), 5, "instances is given twice; the first is on line 4"},
	{oneStudy() + "---\n" + oneStudy(), 8, "a second YAML document"},
	{oneStudy() + "\tmodel: none\n", 7, "not tabs"},
	{oneStudy() + "   model: none\n", 7, "check the indentation"},
	{oneStudy("instances: 2", "  model: none"), 5, "check the indentation"},
	{oneStudy("algorithms: [csa, bnb"), 4, "expected ',' or ']'"},
	{oneStudy("files: *.csv"), 4, "put a pattern or a formula in quotes"},
	{"```yaml\n" + oneStudy() + "```\n", 1, "remove the Markdown fence"},
	{oneStudy("model: {formula: “r^k”, k: -1}"), 4, "typographic quotes"},
	{"# é\n# \xe9\n" + oneStudy(), 2, "save the file as UTF-8"},
	{oneStudy("model: *nowhere"), 4, "unknown anchor"},
	{oneStudy("model: !shout none"), 4, "takes !shout for a tag"},
	{oneStudy("model: {formula: min(1, 2, r) * k, k: 1}"), 4, "formula: YAML split min(1, 2, r) * k at the comma"},
	{oneStudy("model: {use: position, index: -0,1}"), 4, "index: YAML split -0,1 at the comma"},
	{oneStudy("grid: {jobs: 5, index: [-0,1, -0,2]}"), 4, "YAML split -0,1 at the comma"},
	{oneStudy("grid: {jobs: [1,000]}"), 4, "YAML split 1,000 at the comma"},
	{oneStudy("files: [run(1, 2).csv]"), 4, "YAML split run(1, 2).csv at the comma"},
	{oneStudy("algorithms: [{use: program, command: [Rscript, -e, solve(1, 2)]}]"), 4, "YAML split solve(1, 2) at the comma"},
	{oneStudy("[a]: 1"), 4, "a key must be a plain name"},
	{oneStudy("<<: 1"), 4, "<< must refer to a mapping"},
	{"name: &a [*a]\n", 1, "an alias that contains itself"},
	{billionLaughs(), 1, "more than 200000 values"},
}

func billionLaughs() string {
	text := "{a0: &a0 [x]"
	for level := range 20 {
		text += fmt.Sprintf(", a%d: &a%[1]d [%s]", level+1, strings.Repeat(fmt.Sprintf("*a%d, ", level), 9))
	}
	return text + "}"
}

func TestRefusalsNameFileLineAndCause(t *testing.T) {
	for _, refusals := range [][]refusal{malformed, inconsistent, unreadable} {
		for _, r := range refusals {
			t.Run(r.cause, func(t *testing.T) {
				_, err := Parse("test.yaml", []byte(r.text))
				wantError(t, err, r.cause)
				wantError(t, err, strings.Replace(fmt.Sprintf("test.yaml:%d: ", r.line), ":0", "", 1))
			})
		}
	}
}
