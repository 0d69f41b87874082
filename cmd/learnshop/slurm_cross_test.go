//go:build crosscheck && linux

package main

import (
	"encoding/csv"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// clusterSpec has 24 instances of 3 runs: 18 runs for each of four tasks.
const clusterSpec = `name: demo
seed: 4
slurm: {partition: main, account: lab, time: "0:10:00", memory: 500M, cpus: 1, tasks: 2000}
studies:
  - name: main
    grid: {jobs: [7, 8], index: [-0.1, -0.01]}
    instances: 6
    algorithms: [bnb, csa, igls3]
`

const wideClusterSpec = `name: wide
slurm: {tasks: 2}
studies:
  - name: main
    shop: {components: 3, stages: 2}
    objective: total-completion
    grid: {jobs: 4}
    instances: 2
    repeats: 2
    budget: 0.3
    algorithms: [ils, csa, {name: mine, use: program, command: [sh, mine.sh]}]
`

// ownClusterSpec needs the example module, and has something of each kind that a batch must carry.
const ownClusterSpec = `name: demo
slurm: {tasks: 2}
rules:
  - {name: so-far, bound: cost}
studies:
  - name: main
    model: warm-up
    objective: {formula: "alpha * max(C) + mean(C - release)"}
    release: {min: 0, max: "20 * jobs"}
    setups: {min: 1, max: 9, by: pair}
    grid: {jobs: 6, alpha: [0.5]}
    instances: 2
    budget: {evaluations: 5000}
    algorithms: [neh, {use: swaps, start_from: neh}, {use: bnb, rules: [so-far]}]
`

var onSlurm = []string{"run", "demo.yaml", "--executor", "slurm", "--out"}

func TestCrossSlurm(t *testing.T) {
	// The jobs run the program itself, which the test binary is not.
	program := filepath.Join(t.TempDir(), "learnshop")
	outputOf(t, "go", "build", "-o", program, ".")
	own := filepath.Join(t.TempDir(), "myshop")
	outputOf(t, "go", "build", "-o", own, "../../examples/module")
	startSlurm(t)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("demo.yaml", []byte(clusterSpec), 0o666); err != nil {
		t.Fatal(err)
	}
	outputOf(t, program, "run", "demo.yaml", "--out", "local")

	t.Run("waiting", func(t *testing.T) {
		const out = `it's 50%a $(of) "it"`
		wantPrinted(t, outputOf(t, program, append(onSlurm, out)...), "Submitted 72 runs", "in 4 tasks")
		wantLocalResults(t, out)
		if again := outputOf(t, program, append(onSlurm, out)...); strings.Contains(again, "Submitted") || !strings.Contains(again, "will merge") {
			t.Errorf("a finished run must submit the merge job alone:\n%s", again)
		}
	})

	t.Run("detached, with a task cancelled", func(t *testing.T) {
		const out = "cancelled"
		outputOf(t, "scontrol", "update", "PartitionName=main", "State=DOWN") // jobs queue, but do not start
		submitted := outputOf(t, program, append(onSlurm, out, "--detach")...)
		wantPrinted(t, failureOf(t, program, append(onSlurm, out)...), "still in Slurm's queue")
		outputOf(t, "scancel", regexp.MustCompile(`as job (\d+)`).FindStringSubmatch(submitted)[1]+"_2")
		outputOf(t, "scontrol", "update", "PartitionName=main", "State=UP")
		waitForEmptyQueue(t)
		if rows := len(exportedResults(t, out)) - 1; rows != 54 {
			t.Errorf("the merge job exported %d results, want the 54 of three tasks", rows)
		}

		wantPrinted(t, outputOf(t, program, append(onSlurm, out)...), "Submitted 18 runs")
		wantLocalResults(t, out)
	})

	t.Run("a wider shop, repeats, a budget and a program", func(t *testing.T) {
		must(t, os.Mkdir("study", 0o777))
		writeFile(t, "study/wide.yaml", wideClusterSpec)
		writeFile(t, "study/mine.sh", `echo '{"sequence": [4, 3, 2, 1]}'`)
		outputOf(t, program, "run", "study/wide.yaml", "--executor", "slurm", "--allow-programs", "--until", "solve")
		wantPrinted(t, outputOf(t, program, "verify", "study/wide.yaml", "--all"), "12 sequences")
		if results := readFile(t, "data/wide/results.csv"); strings.Count(results, ",mine,") != 4 || strings.Count(results, "4 3 2 1") < 4 {
			t.Errorf("the program's four runs are not in:\n%s", results)
		}
	})

	t.Run("a user's own module, with setups and a typed rule", func(t *testing.T) {
		writeFile(t, "own.yaml", ownClusterSpec)
		outputOf(t, own, "run", "own.yaml", "--out", "here")
		wantPrinted(t, outputOf(t, own, "run", "own.yaml", "--executor", "slurm", "--out", "there"), "No counterexample", "Submitted 6 runs")
		if got, want := exportedResults(t, "there"), exportedResults(t, "here"); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("the cluster gave\n%v\nand a local run\n%v", got, want)
		}
		wantPrinted(t, outputOf(t, own, "verify", "own.yaml", "--out", "there", "--all"), "replayed 6 runs", "Everything agrees")
		wantPrinted(t, outputOf(t, own, "pack", "own.yaml", "--out", "there"), "own build of learnshop", "Packed 6 runs")
	})
}

// failureOf returns what a program prints when it exits with status 1.
func failureOf(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.Command(program, args...).CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
		t.Fatalf("%v ended with %v, want status 1:\n%s", args, err, output)
	}
	return string(output)
}

func wantPrinted(t *testing.T, output string, fragments ...string) {
	t.Helper()
	for _, fragment := range fragments {
		if !strings.Contains(output, fragment) {
			t.Errorf("no %q in:\n%s", fragment, output)
		}
	}
}

func wantLocalResults(t *testing.T, out string) {
	t.Helper()
	got, want := exportedResults(t, out), exportedResults(t, "local")
	if len(got) != 1+72 || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the cluster gave\n%v\nand a local run\n%v", got, want)
	}
	if _, err := os.Stat(filepath.Join(out, "reports", "demo", "report.html")); err != nil {
		t.Error(err)
	}
}

// exportedResults returns results.csv without its times.
func exportedResults(t *testing.T, out string) [][]string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(out, "data", "demo", "results.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	seconds, cpu := slices.Index(rows[0], "seconds"), slices.Index(rows[0], "cpu_seconds")
	for _, row := range rows {
		row[seconds], row[cpu] = "", ""
	}
	return rows
}
