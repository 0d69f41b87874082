package spec

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"learnshop/algorithms/param"
	"learnshop/experiments"
	"learnshop/pipeline/input"
	"learnshop/pipeline/slurm"
)

// oneStudy returns a spec whose study has these lines, from line 4 on. The keys
// that a study needs follow, unless the lines give them.
func oneStudy(lines ...string) string {
	has := func(key string) bool {
		return slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, key+":") })
	}
	for _, fallback := range []string{"grid: {jobs: [5]}", "instances: 2", "algorithms: [johnson]"} {
		key, _, _ := strings.Cut(fallback, ":")
		if !has(key) && (key == "algorithms" || !has("files")) {
			lines = append(lines, fallback)
		}
	}
	return "name: test\nstudies:\n  - name: first\n    " + strings.Join(lines, "\n    ") + "\n"
}

// withSecond adds a study to a spec from oneStudy.
func withSecond(text string, lines ...string) string {
	return text + "  - name: second\n    " + strings.Join(lines, "\n    ") + "\n    algorithms: [johnson]\n"
}

func mustParse(t *testing.T, text string) *Spec {
	t.Helper()
	s, err := Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// inFolder moves to a new folder that holds these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func wantError(t *testing.T, err error, fragment string) {
	t.Helper()
	if !input.IsError(err) || !strings.Contains(filepath.ToSlash(err.Error()), fragment) {
		t.Errorf("error %q, want an input error with %q", err, fragment)
	}
}

// wantNotes requires one note for each fragment, in order.
func wantNotes(t *testing.T, s *Spec, fragments ...string) {
	t.Helper()
	if notes := s.Notes(); !slices.EqualFunc(notes, fragments, strings.Contains) {
		t.Errorf("notes %q\nwant  %q", notes, fragments)
	}
}

// accepted holds a spec for each form that the format has.
var accepted = map[string]string{
	"least":             oneStudy(),
	"model by name":     oneStudy("model: position"),
	"model with values": oneStudy("model: {use: truncated-sum, index: −0.2, floor: .6}"),
	"formula":           oneStudy(`model: {formula: "max((1 + S)^index, least)", least: 0.5}`, "grid: {jobs: 5, index: [0.1, -0.1]}"),
	"formula's own key": oneStudy(`model: {m1: none, m2: none, assembly: {formula: r^k}}`, "grid: {jobs: 5, k: [1, 2]}"),
	"per machine":       oneStudy("model: {m1: none, m2: {use: position, index: -0.3}, assembly: dejong}", "grid: {jobs: [4], index: [-0.1, 0]}"),
	"times":             oneStudy("times: {min: 0, max: 9}"),
	"every kind of key": oneStudy("algorithms: [bnb]",
		"grid: {jobs: [3], rules: [[p3, p4], [], p5], bound: [true, false], incumbent: [none, johnson], time_limit: [1m, 5], node_limit: 1e3}"),
	"labels": oneStudy(`algorithms: [{name: "<script>", use: csa}, {name: a|b, use: csa}, {name: 50%_x, use: csa}, ` +
		`{name: =1+1, use: csa}, {name: 2018, use: csa}, {name: bnb, bound: false}, {use: igls1, destroy: 2}]`),
	"one algorithm": oneStudy("algorithms: csa"),
	"ablation":      oneStudy("algorithms: [{use: bnb, ablate: [everything, alone], rules: [p3, p4, p5], bound: [true, false]}]"),
	"across":        oneStudy("grid: {jobs: [5], index: [-0.1, -0.2]}", "same_instances_across: [index]"),
	"borrowed":      withSecond(oneStudy("grid: {jobs: [5, 6], index: [-0.1, -0.2]}"), "same_instances_as: first", "model: none", "grid: {index: -0.2}"),
	"anchors":       "name: a\nstudies:\n  - &base {name: x, grid: {jobs: 3}, instances: 1, algorithms: [csa]}\n  - {<<: *base, name: y}\n",
	"slurm":         "slurm: {partition: short, account: 1234, time: 1-12:00, memory: 4G, cpus: 2, tasks: 9, detach: true}\n" + oneStudy(),
	"markers":       "%YAML 1.1\n---\n" + oneStudy() + "...\n---\n",
	"at the limits": oneStudy("grid: {jobs: [33]}", "instances: 1e7", "algorithms: [johnson, csa]", "model: none"),
	"shop":          oneStudy("shop: {components: 4, stages: 2}", "objective: total-completion", "repeats: 3", "budget: 0.5s"),
	"shops":         oneStudy("grid: {jobs: 5, components: [1, 3], stages: [0, 2], correlation: [0, 1]}", "same_instances_across: [stages]"),
	"half a shop":   oneStudy("shop: {stages: 3}", "grid: {jobs: 5, components: [2, 3]}"),
	"own ranges":    oneStudy("shop: {stages: 2}", "times: {max: 50, correlation: 0.5, assembly: {min: 20, max: 60}, components: {min: 5}}"),
	"due dates":     oneStudy("objective: weighted-tardiness", "due: {tardiness: 0.2}", "weights: {max: 5}", "grid: {jobs: 5, range: [0.2, 1]}"),
	"due by grid":   oneStudy("objective: max-lateness", "grid: {jobs: 5, tardiness: [0.2, 1], range: 0}"),
	"job values": oneStudy(`model: {formula: "1 - job.gain * min(r - 1, job.plateau)"}`,
		"job_values: {gain: {min: 0, max: 0.1}, plateau: {min: 1, max: 4, whole: true}}"),
	"experience":       oneStudy(`model: {formula: "(1 + S)^index", experience: "keep * S + actual", keep: 0.9}`, "grid: {jobs: 5, index: -0.1}"),
	"named experience": oneStudy(`model: {use: sum-of-times, experience: "keep * S + p"}`, "grid: {jobs: 5, keep: [0.5, 1]}"),
	"clock":            oneStudy(`model: {formula: "1 + 0.001 * (start + idle)"}`),
	"by kind":          oneStudy("shop: {components: 3, stages: 2}", "model: {components: position, m3: none, stages: dejong}"),
	"by kind, paper":   oneStudy("model: {components: position, stages: none}"),
	"scoped keys":      oneStudy("model: {use: position, index: -0.1}", "grid: {jobs: 5, m1.index: [-0.2, -0.3], stages.index: 0}"),
	"scoped defaults":  oneStudy("model: {m1: position, components: dejong, assembly: none}", "grid: {jobs: 5, components.index: [-0.2, -0.3]}"),
	"budget formula":   oneStudy(`budget: "pace * jobs * machines"`, "grid: {jobs: 5, pace: [0.001, 0.002]}"),
	"streams":          oneStudy("algorithms: [csa, {name: again, use: csa, stream: 2}, {use: bnb, ablate: alone, rules: all, stream: x}]"),
	"program": oneStudy("grid: {jobs: 5, population: [10, 20], style: [greedy, '7'], destroy: 2}",
		`algorithms: [igls1, {name: mine, use: program, command: [python3, -v, -v, "a b.py"], rate: 0.5, code: "007", deep: true, interactive: true}]`),
	"borrowed wider": withSecond(oneStudy("grid: {jobs: 5, stages: [1, 2]}", "shop: {components: 3}", "weights: {}", "times: {s1: {max: 9}}"),
		"same_instances_as: first", "objective: weighted-tardiness", "grid: {tardiness: [0.2, 0.8]}"),
	"seed":            "seed: 0\n" + oneStudy("weights: {min: 3}", "due: {range: 2}"),
	"table":           oneStudy("files: odd.csv", "encoding: windows-1251", "decimal: comma", "stages: [weld, cut]"),
	"workbook":        oneStudy("files: book.xlsx", "sheet: later"),
	"benchmark":       oneStudy("files: bench.txt", "layout: matrix", "components: 2"),
	"sources":         oneStudy("algorithms: {use: program, command: [x], sources: '*.csv'}"),
	"release":         oneStudy(`release: {min: 3, max: "20 * jobs * spread"}`, "grid: {jobs: 5, spread: [0.5, 1], assembly.max: [20, 100]}"),
	"ends":            oneStudy("grid: {jobs: 5, times.max: 50, m1.min: [2, 3], release.max: 9, setups.by: [job, pair]}"),
	"setups":          oneStudy("setups: {min: 0, max: 9, by: family, families: 2}"),
	"changeovers":     oneStudy("files: bench.txt", "layout: matrix", "setups: table.csv", "best_known: known.csv"),
	"typed objective": oneStudy(`objective: {formula: "alpha * max(C) + beta * mean(C)", beta: 2}`, "grid: {jobs: 5, alpha: [0.2, 0.8]}"),
	"evaluations":     oneStudy(`budget: {evaluations: "pace * jobs", seconds: 1m}`, "grid: {jobs: 5, pace: [10, 20]}", "algorithms: [sa, {use: program, command: x, interactive: true}]"),
	"starts":          oneStudy("algorithms: [sa, {use: ga, start_from: sa}, {use: pso, start_from: neh}]"),
	"exact digits":    oneStudy(`algorithms: {use: program, command: x, a: "9007199254740993", b: 9007199254740992, c: 6.02e23, d: 1152921504606846976}`),
	"typed rules": withRules(oneStudy("grid: {jobs: 5, share: [0.5, 1]}", "algorithms: [{use: bnb, rules: [same, first, waits, pair]}, {use: bnb, rules: all, ablate: alone}]"),
		sameAssembly, firstMachine, neverWaits),
	"wider search": oneStudy("objective: total-completion", "model: forgetting", "shop: {stages: 2}", "algorithms: bnb"),
	"unicode name": strings.Replace(oneStudy(), "test", "étude_2.b", 1),
}

// acceptedFiles are those that the accepted specs name.
var acceptedFiles = map[string]string{
	"odd.csv":   "job;m1;cut;weld\n\xed\xe0\xf1\xee\xf1;1.250;2;3\n",
	"table.csv": "from,to,time\n1,2,5\n2,1,3\n",
	"known.csv": "file,value\nbench,30\n",
	"bench.txt": "2 3\n1 2 3\n4 5 6\n",
	"book.xlsx": workbook("Sheet1", "later"),
}

// workbook has other jobs on each sheet.
func workbook(sheets ...string) string {
	book := excelize.NewFile()
	for i, sheet := range sheets {
		_, err := book.NewSheet(sheet)
		stopOn(errors.Join(err, book.SetSheetRow(sheet, "A1", &[]string{"m1", "m2", "assembly"}), book.SetSheetRow(sheet, "A2", &[]int{1, 2, 3 + i})))
	}
	saved, err := book.WriteToBuffer()
	stopOn(err)
	return saved.String()
}

func TestResolvedFormStatesDefaults(t *testing.T) {
	got, err := json.Marshal(mustParse(t, oneStudy()))
	want := `{"name":"test","seed":1,"studies":[{"name":"first","objective":"makespan","repeats":1,` +
		`"shop":{"components":2,"stages":1},"times":{"min":1,"max":100,"correlation":0},` +
		`"model":{"m1":{"use":"sum-of-times","index":-0.1},"m2":{"use":"sum-of-times","index":-0.1},"assembly":{"use":"sum-of-times","index":-0.1}},` +
		`"algorithms":[{"name":"johnson","use":"johnson","time_limit":"0s"}],"grid":{"jobs":[5]},"instances":2}]}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}

// Slurm jobs read the resolved form, in which a short ablation can fill megabytes.
func TestParseTakesMoreThanAFileMayHold(t *testing.T) {
	if runs := mustParse(t, oneStudy()+strings.Repeat(" ", maxFileBytes)).Runs(); runs != 2 {
		t.Errorf("%d runs, want 2", runs)
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	study := mustParse(t, oneStudy(
		"grid: {jobs: 010, index: [-1e-05, -.1, −0.2, '-0.3', -0.0]}", "instances: 1e1", "algorithms: [{use: bnb, node_limit: 1e8}]")).Studies[0]
	var indices []string
	for _, cell := range study.Cells {
		indices = append(indices, cell.Machines[0].Params["index"])
	}
	if want := []string{"-0.3", "-0.2", "-0.1", "-1e-05", "0"}; !slices.Equal(indices, want) {
		t.Errorf("indices %v, want %v", indices, want)
	}
	cell := study.Cells[0]
	if limit := cell.Settings[0].Values["node_limit"]; cell.Size != 10 || study.Replicates != 10 || limit != "100000000" {
		t.Errorf("%d jobs, %d instances, node limit %s", cell.Size, study.Replicates, limit)
	}
}

func TestOrderInTheFileDoesNotMatter(t *testing.T) {
	one := mustParse(t, `{name: x, studies: [
  {name: s9, instances: 1, grid: {jobs: [9, 10], index: [-0.1, -0.01], destroy: [2, 3]}, algorithms: [csa, igls1, {use: bnb, rules: [p3, p10]}]},
  {name: s10, instances: 1, grid: {jobs: 3}, algorithms: csa}]}`)
	other := mustParse(t, `{studies: [
  {name: s10, algorithms: [csa], grid: {jobs: [3]}, instances: 1},
  {name: s9, instances: 1, grid: {destroy: [3, 2], index: [-0.01, -.1], jobs: [10, 9]}, algorithms: [{rules: [p10, p3], use: bnb}, igls1, csa]}], name: x}`)
	if describe(one) != describe(other) {
		t.Errorf("one order gives\n%s\nand another\n%s", describe(one), describe(other))
	}
	study := one.Studies[0]
	got := fmt.Sprint(study.Name, study.Keys, study.Labels, study.Cells[1].Values, one.Instances(), one.Runs())
	if want := "s9[jobs destroy index] [bnb csa igls1] destroy=2; index=-0.01; jobs=9 9 25"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestFixedValuesWinOverTheGrid(t *testing.T) {
	cell := mustParse(t, oneStudy(
		"model: {m1: none, m2: {use: position, index: -0.3}, assembly: position}",
		"grid: {jobs: 9, index: -0.2, destroy: 5}",
		"algorithms: [igls1, {use: igls2, destroy: 2}]")).Studies[0].Cells[0]
	if got, want := cell.describeModels(), "m1: none, m2: position (index=-0.3), assembly: position (index=-0.2)"; got != want {
		t.Errorf("models %s, want %s", got, want)
	}
	if open, fixed := cell.Settings[0].Values["destroy"], cell.Settings[1].Values["destroy"]; open != "5" || fixed != "2" {
		t.Errorf("destroy is %s and %s, want 5 and 2", open, fixed)
	}
}

func TestKeysTakeAKindThatFitsEveryStudy(t *testing.T) {
	s := mustParse(t, withSecond(
		oneStudy("grid: {jobs: 5, destroy: 2, bound: true, evaluation: plain}", "algorithms: [igls1, bnb]"),
		"model: {formula: destroy + bound}", "grid: {jobs: 5, destroy: 0.5, bound: 1}", "instances: 1"))
	want := []Key{{"jobs", param.Integer}, {"bound", param.Choice}, {"destroy", param.Number}, {"evaluation", param.Choice}}
	if got := s.Keys(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSlurmBlock(t *testing.T) {
	want := slurm.Settings{Partition: "short", Account: "1234", Time: "1-12:00", Memory: "4G", CPUs: 2, Tasks: 9, Detach: true}
	if got := mustParse(t, accepted["slurm"]).Slurm; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestBundledExperimentsLoad(t *testing.T) {
	inFolder(t, map[string]string{"paper/a folder of that name.txt": ""})
	for _, name := range experiments.Names() {
		s, err := Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if s.Name != name || !s.Bundled || s.Notebook == nil || len(s.Notebook.Text) == 0 {
			t.Errorf("%s loads as %q, bundled %v, notebook %v", name, s.Name, s.Bundled, s.Notebook)
		}
		if name == "paper" && s.Instances() != 7200 {
			t.Errorf("the paper has %d instances, want 7200", s.Instances())
		}
	}
}

func TestLoadPrefersAFileAndFindsItsNotebook(t *testing.T) {
	inFolder(t, map[string]string{"quick": "notebook: sub/n.md\n" + oneStudy(), "sub/n.md": "# Mine\n", "sub/s.yaml": "notebook: n.md\n" + oneStudy()})
	for _, name := range []string{"quick", "sub/s.yaml"} {
		s, err := Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if s.Bundled || string(s.Notebook.Text) != "# Mine\n" || s.Notebook.File != filepath.Join("sub", "n.md") {
			t.Errorf("%s: bundled %v, notebook %+v", name, s.Bundled, s.Notebook)
		}
	}
}

func TestLoadExplainsWhatItCannotRead(t *testing.T) {
	inFolder(t, map[string]string{"mine.yaml": oneStudy(), "sub/huge.yaml": strings.Repeat("#", maxFileBytes+1)})
	for name, fragment := range map[string]string{
		"papre":         `did you mean "paper"?`,
		"mine":          "did you mean mine.yaml?",
		"other.yaml":    "other.yaml: ",
		"sub":           "sub: ",
		"sub/huge.yaml": "huge.yaml: the file is larger than the limit of 1 MiB",
	} {
		_, err := Load(name)
		wantError(t, err, fragment)
	}
}
