package store

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// result returns a record whose inputs are told apart by their parameters.
func result(label, parameters string) *Record {
	return &Record{
		Slot:   Slot{Study: "small", Instance: "first", Algorithm: label},
		Inputs: Inputs{Jobs: "jobs", Model: "none", Use: "csa", Parameters: parameters, Seed: 1, Code: "code"},
		Result: shop.Result{Sequence: []int{1, 0}, Makespan: 12.5, Status: shop.Feasible},
	}
}

func failure(label, parameters string) *Record {
	record := result(label, parameters)
	record.Result, record.Error = shop.Result{Status: shop.Failed}, "panic"
	return record
}

func save(t *testing.T, folder Folder, records ...*Record) {
	t.Helper()
	writer, err := folder.Append()
	check(t, err)
	for _, record := range records {
		check(t, writer.Add(record))
	}
	check(t, writer.Close())
}

func open(t *testing.T, folder Folder) *Journal {
	t.Helper()
	journal, err := folder.Open()
	check(t, err)
	t.Cleanup(journal.Close)
	return journal
}

func wantState(t *testing.T, journal *Journal, run *Record, want State) {
	t.Helper()
	state, _, err := journal.Find(run.Slot, run.Inputs)
	check(t, err)
	if state != want {
		t.Errorf("%v with %s is %v, want %v", run.Slot, run.Parameters, state, want)
	}
}

func segments(t *testing.T, folder Folder) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder.journalDir(), "2*"))
	check(t, err)
	return paths
}

func TestRecordsComeBackExactlyInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func() string {
		pieces := []string{"", "\t", "\n", `\`, `\n`, `\t`, "\r", "é", "\xff", "a"}
		return pieces[random.IntN(len(pieces))] + pieces[random.IntN(len(pieces))]
	}
	records := make([]*Record, 500)
	for i := range records {
		records[i] = &Record{
			Slot:   Slot{Study: text(), Instance: text(), Algorithm: strconv.Itoa(i)},
			Inputs: Inputs{Jobs: text(), Model: text(), Use: text(), Parameters: text(), Seed: random.Uint64(), Code: text()},
			Origin: Origin{text(), text()},
			Result: shop.Result{
				Sequence: random.Perm(1 + i%70), Makespan: random.ExpFloat64(), LowerBound: random.Float64(),
				Status: shop.Optimal, Nodes: random.Int64(), Notes: []string{text()},
				Rules: []shop.RuleCount{{Name: text(), Applied: random.Int64(), Only: 1}},
			},
			Seconds: random.Float64() * 1e-9, Error: text(),
		}
		if r := records[i]; i%2 == 1 {
			r.Repeat, r.Terms, r.Objective, r.Program, r.Budget = i%3, text(), text(), text(), time.Duration(random.Int64())
			r.Clocked, r.Crowded = i%5 == 0, i%7 == 0
			result := r.Outcome()
			result.Value, result.LowerBound, result.Steps = -random.Float64(), -float64(i%3), random.Int64()
			result.Trace = []problem.Improvement{{Seconds: random.Float64(), Value: 3}, {Seconds: 1, Value: result.Value}}
			if i%4 == 3 {
				r.Features, r.TypedRules, r.Start, r.Stderr = text(), text(), text(), text()
				r.EvaluationBudget, r.CPUSeconds, r.Crashed = random.Int64(), random.Float64(), i%3 == 0
				result.Evaluations, result.Trace[1].Evaluations = random.Int64(), random.Int64()
				result.Claims = []string{text(), text()}
				result.Roots = []problem.RootBound{{Name: text(), Value: -random.Float64()}}
			}
			r.SetOutcome(result)
		}
	}
	records[100].Sequence = random.Perm(windowSize) // a line longer than the reader's window
	folder := Folder(t.TempDir())
	save(t, folder, records...)
	journal := open(t, folder)
	for _, i := range random.Perm(len(records)) {
		_, got, err := journal.Find(records[i].Slot, records[i].Inputs)
		check(t, err)
		if !reflect.DeepEqual(got, records[i]) {
			t.Fatalf("record %d came back as %+v, want %+v", i, got, records[i])
		}
	}
}

func TestFindTellsTheStatesApart(t *testing.T) {
	folder := Folder(t.TempDir())
	save(t, folder, result("a", "1"), failure("b", "2"), failure("c", "3"), result("d", "4"), failure("d", "5"))
	save(t, folder, result("c", "3"))
	journal := open(t, folder)
	wantState(t, journal, result("a", "1"), Done)
	wantState(t, journal, result("renamed", "1"), Done)
	wantState(t, journal, result("a", "changed"), Stale)
	wantState(t, journal, result("b", "2"), Failed)
	wantState(t, journal, result("b", "changed"), Missing)
	wantState(t, journal, result("renamed", "2"), Missing)
	wantState(t, journal, result("c", "3"), Done)
	wantState(t, journal, result("d", "5"), Failed)
}

func TestASegmentCutAtAnyByteKeepsItsWholeLines(t *testing.T) {
	folder := Folder(t.TempDir())
	save(t, folder, result("a", "1"), result("b", "2"))
	path := segments(t, folder)[0]
	whole, err := os.ReadFile(path)
	check(t, err)
	for size := len(whole); size >= 0; size-- {
		check(t, os.Truncate(path, int64(size)))
		journal := open(t, folder)
		want := max(0, bytes.Count(whole[:size], []byte("\n"))-1)
		if journal.Len() != want || journal.Damage() != nil {
			t.Fatalf("cut at %d: %d records and damage %v, want %d and none", size, journal.Len(), journal.Damage(), want)
		}
		journal.Close()
	}
}

func TestAChangedByteCostsOnlyItsLine(t *testing.T) {
	folder := Folder(t.TempDir())
	save(t, folder, result("a", "1"), result("b", "2"))
	path := segments(t, folder)[0]
	whole, err := os.ReadFile(path)
	check(t, err)
	check(t, os.WriteFile(path, bytes.Replace(whole, []byte("12.5"), []byte("12.4"), 1), 0o666))
	journal := open(t, folder)
	wantState(t, journal, result("a", "1"), Missing)
	wantState(t, journal, result("b", "2"), Done)
	if want := []Damage{{path, 2}}; !reflect.DeepEqual(journal.Damage(), want) {
		t.Errorf("damage is %v, want %v", journal.Damage(), want)
	}
}

func TestRecordsReachTheDiskWithoutClose(t *testing.T) {
	folder := Folder(t.TempDir())
	writer, err := folder.Append()
	check(t, err)
	check(t, writer.Add(result("a", "1")))
	for deadline := time.Now().Add(time.Minute); open(t, folder).Len() == 0; time.Sleep(flushInterval / 5) {
		if time.Now().After(deadline) {
			t.Fatal("the record was never flushed")
		}
	}
	check(t, writer.Close())
}

func TestAFailedWriteIsReported(t *testing.T) {
	writer, err := Folder(t.TempDir()).Append()
	check(t, err)
	check(t, writer.file.Close())
	large := result("a", strings.Repeat("x", flushSize))
	if writer.Add(large) == nil || writer.Close() == nil {
		t.Error("a record was lost in silence")
	}
}

func TestCompactionDropsOnlyWhatWasReplaced(t *testing.T) {
	folder := Folder(t.TempDir())
	save(t, folder, result("a", "old"), result("removed", "1"), result("b", "last good"))
	save(t, folder, result("a", "new"), failure("b", "broken"), failure("b", "broken"))
	shard, err := folder.AppendUnlocked()
	check(t, err)

	compaction, err := open(t, folder).Compact()
	check(t, err)
	defer compaction.Discard()
	check(t, compaction.Keep(result("a", "new")))
	check(t, compaction.Keep(failure("b", "broken")))
	wantState(t, open(t, folder), result("a", "old"), Done)
	check(t, compaction.Commit())
	check(t, shard.Add(result("shard", "2")))
	check(t, shard.Close())

	journal := open(t, folder)
	wantState(t, journal, result("a", "old"), Stale)
	wantState(t, journal, result("b", "broken"), Failed)
	for _, kept := range []*Record{result("a", "new"), result("removed", "1"), result("b", "last good"), result("shard", "2")} {
		wantState(t, journal, kept, Done)
	}
	if files := segments(t, folder); journal.Len() != 5 || len(files) != 2 {
		t.Errorf("%d records in %v, want 5 in two files", journal.Len(), files)
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	for name, contents := range map[string]string{
		ManifestFile:       `{"runs": "another type", "format_version": 99}`,
		"journal/next.log": "learnshop journal 99\n",
	} {
		folder := Folder(t.TempDir())
		check(t, os.Mkdir(folder.journalDir(), 0o777))
		check(t, os.WriteFile(folder.Path(name), []byte(contents), 0o666))
		if _, err := folder.Open(); !input.IsError(err) || !errors.Is(err, errNewerFormat) {
			t.Errorf("%s: got %v, want a refusal", name, err)
		}
	}
}

func TestASecondLockWaitsForTheFirst(t *testing.T) {
	folder := Folder(t.TempDir())
	unlock, err := folder.Lock(t.Context(), "run", func() { t.Error("waited for a free lock") })
	check(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := folder.Lock(ctx, "run", cancel); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v while the lock was held, want to wait until cancelled", err)
	}
	second, err := folder.Lock(t.Context(), "run", unlock)
	check(t, err)
	second()
}

func TestOnlyAClearDifferenceOfCPUTimeIsFlagged(t *testing.T) {
	for _, c := range []struct {
		seconds, cpu      float64
		status            problem.Status
		starved, parallel bool
	}{
		{2, 0.6, problem.TimeLimit, true, false},
		{2, 3.4, problem.TimeLimit, false, true},
		{2, 1.5, problem.TimeLimit, false, false},
		{2, 0.1, problem.Feasible, false, false}, // it ended by itself
		{2, 0, problem.TimeLimit, false, false},  // of an earlier format
		{0.01, 0.001, problem.TimeLimit, false, false},
		{0.01, 0.03, problem.TimeLimit, false, false},
	} {
		r := result("a", "1")
		r.Budget, r.Seconds, r.CPUSeconds, r.Status = time.Second, c.seconds, c.cpu, c.status
		if r.Starved() != c.starved || r.Parallel() != c.parallel {
			t.Errorf("%+v: starved %v, parallel %v", c, r.Starved(), r.Parallel())
		}
	}
}
