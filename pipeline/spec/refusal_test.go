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
	{oneStudy("model: {m1: none, m2: none}"), 4, `the key "assembly" is missing`},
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
	{withSecond(oneStudy(), "same_instances_as: first", "times: {max: 9}"), 9, "whose times are 1 to 100"},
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
