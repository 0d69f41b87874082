package pipeline_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
	"learnshop/pipeline"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// The algorithm "probe" keeps the listed order, counts its calls, and lets a
// test tamper with its result.
var (
	probeCalls atomic.Int64
	tamper     func(call int64, result *shop.Result)
)

func init() {
	algorithms.Register(algorithms.Definition{
		Name:   "probe",
		Params: []param.Def{{Name: "knob", Default: "0"}},
		Solve: func(_ context.Context, inst *shop.Instance, _ param.Values, _ uint64) shop.Result {
			result := shop.Result{Sequence: inst.Listed(), Makespan: inst.Makespan(inst.Listed()), Status: shop.Feasible}
			if call := probeCalls.Add(1); tamper != nil {
				tamper(call, &result)
			}
			return result
		},
	})
}

func tamperWith(t *testing.T, f func(call int64, result *shop.Result)) {
	probeCalls.Store(0)
	tamper = f
	t.Cleanup(func() { tamper = nil })
}

// demo has 8 instances and 24 runs.
const demo = `name: demo
seed: 7
studies:
  - name: small
    model: {use: sum-of-times, index: -0.1}
    grid: {jobs: [4, 6]}
    instances: 4
    algorithms: [bnb, {name: csa, use: csa, cooling: 0.5}, probe]
`

// lab is an output folder with a spec that a test edits.
type lab struct {
	testing.TB
	out, spec, notebook string
	workers             int
	allowPrograms       bool
	printed             bytes.Buffer // by the last command
}

func newLab(t testing.TB) *lab {
	return &lab{TB: t, out: t.TempDir(), spec: demo, notebook: "# Demo\n", workers: 1}
}

func (l *lab) check(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

func (l *lab) edit(old, replacement string) {
	l.Helper()
	if !strings.Contains(l.spec, old) {
		l.Fatalf("the spec has no %q", old)
	}
	l.spec = strings.Replace(l.spec, old, replacement, 1)
}

func (l *lab) parse() *spec.Spec {
	l.Helper()
	s, err := spec.Parse(filepath.Join(l.out, "demo.yaml"), []byte(l.spec))
	l.check(err)
	s.Notebook = &spec.Notebook{File: "demo.md", Text: []byte(l.notebook)}
	return s
}

func (l *lab) options() pipeline.Options {
	l.printed.Reset()
	return pipeline.Options{Out: l.out, Workers: l.workers, Stdout: &l.printed, Stderr: &l.printed, AllowPrograms: l.allowPrograms}
}

func (l *lab) tryRun() error { return pipeline.Run(l.Context(), l.parse(), l.options()) }

// run requires a run to succeed and to print these fragments.
func (l *lab) run(fragments ...string) {
	l.Helper()
	l.check(l.tryRun())
	l.wantIn(l.printed.String(), fragments...)
}

func (l *lab) wantStatus(want store.Counts, fragments ...string) {
	l.Helper()
	got, err := pipeline.Status(l.Context(), l.parse(), l.options())
	l.check(err)
	if got != want {
		l.Fatalf("status is %+v, want %+v:\n%s", got, want, &l.printed)
	}
	l.wantIn(l.printed.String(), fragments...)
}

func (l *lab) wantIn(text string, fragments ...string) {
	l.Helper()
	for _, fragment := range fragments {
		if !strings.Contains(text, fragment) {
			l.Fatalf("no %q in:\n%s", fragment, text)
		}
	}
}

func (l *lab) wantError(err error, fragments ...string) {
	l.Helper()
	if err == nil {
		l.Fatalf("no error, after:\n%s", &l.printed)
	}
	l.wantIn(err.Error(), fragments...)
}

func (l *lab) data() store.Folder { return store.Folder(filepath.Join(l.out, "data", "demo")) }

func (l *lab) read(path string) string {
	l.Helper()
	text, err := os.ReadFile(path)
	l.check(err)
	return string(text)
}

func (l *lab) write(path, text string) {
	l.Helper()
	l.check(os.WriteFile(path, []byte(text), 0o666))
}

func (l *lab) report() string { return l.read(filepath.Join(l.out, "reports", "demo", "README.md")) }

// table returns a CSV file with its header.
func (l *lab) table(path string) [][]string {
	l.Helper()
	rows, err := csv.NewReader(strings.NewReader(l.read(path))).ReadAll()
	l.check(err)
	return rows
}

// column returns a column of the results.
func (l *lab) column(name string) []string {
	l.Helper()
	return columnOf(l.table(l.data().Path("results.csv")), name)
}

func columnOf(rows [][]string, name string) (cells []string) {
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], name)])
	}
	return cells
}

// untimed returns a line for each exported row, without the seconds.
func (l *lab) untimed(data store.Folder) (lines []string) {
	l.Helper()
	rows := l.table(data.Path("results.csv"))
	seconds, cpu := slices.Index(rows[0], "seconds"), slices.Index(rows[0], "cpu_seconds")
	for _, row := range rows {
		row[seconds], row[cpu] = "", ""
		lines = append(lines, strings.Join(row, ","))
	}
	return append(lines, strings.Split(l.read(data.Path("instances.csv")), "\n")...)
}

func (l *lab) wantSame(got, want []string) {
	l.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			l.Fatalf("item %d is\n%s\nwant\n%s", i, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		l.Fatalf("%d items, want %d", len(got), len(want))
	}
}

// wantAsIfFresh requires the exports to equal those of one run in an empty folder.
func (l *lab) wantAsIfFresh() {
	l.Helper()
	fresh := newLab(l.TB)
	fresh.spec = l.spec
	fresh.run()
	l.wantSame(l.untimed(l.data()), l.untimed(fresh.data()))
}
