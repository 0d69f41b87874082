package pipeline_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

// programLab runs a shell script as the algorithm mine, beside enumerate. The
// listed order of its two jobs has the makespan 11, and the other 7.
func programLab(t *testing.T, script string) *lab {
	if runtime.GOOS == "windows" {
		t.Skip("needs sh")
	}
	l := newLab(t)
	l.allowPrograms = true
	l.spec = `name: demo
studies:
  - name: small
    model: none
    files: [two.csv]
    algorithms: [enumerate, {name: mine, use: program, command: [sh, mine.sh]}]
`
	l.write(filepath.Join(l.out, "two.csv"), "m1,m2,assembly\n5,5,1\n1,1,5\n")
	l.write(filepath.Join(l.out, "mine.sh"), script)
	return l
}

const listed = `echo '{"sequence": [1, 2]}'` + "\n"

// cells returns some columns of the last run, separated by commas.
func (l *lab) cells(names ...string) string {
	for i, name := range names {
		column := l.column(name)
		names[i] = column[len(column)-1]
	}
	return strings.Join(names, ",")
}

func (l *lab) wantCells(want string, names ...string) {
	l.Helper()
	l.wantSame([]string{l.cells(names...)}, []string{want})
}

func TestACrashAfterASequenceIsStoredAndShown(t *testing.T) {
	l := programLab(t, listed+"echo $PWD/mine.sh >&2; seq 9 >&2; echo 'IndexError: out of range' >&2; exit 1")
	const warning = "crashed after it had given a sequence in 1 run of mine in small"
	l.run(warning, "IndexError")
	l.wantCells("feasible,11,true,mine.sh | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | IndexError: out of range", "status", "value", "crashed", "stderr")
	l.wantStatus(store.Counts{Done: 2}, "failed  crashed  starved\nsmall  2     2     0        0      0       1        0", warning)
	l.wantIn(l.report(), warning)
}

func TestARunThatWasPausedIsMadeAgain(t *testing.T) {
	t.Setenv("LEARNSHOP_TEST_PID", strconv.Itoa(os.Getpid()))
	l := programLab(t, `[ -e paused ] && exec echo '{"sequence": [2, 1]}'
touch paused; kill -STOP $LEARNSHOP_TEST_PID; sleep 0.7; kill -CONT $LEARNSHOP_TEST_PID
`+listed)
	l.run("lost time while learnshop was paused, and started again")
	l.wantCells("7", "value")
}

func TestAStarvedRunIsFlaggedAndKept(t *testing.T) {
	l := newLab(t)
	tamperWith(t, func(call int64, r *shop.Result) {
		if call == 8 {
			time.Sleep(100 * time.Millisecond)
			r.Status = problem.TimeLimit
		}
	})
	l.run("Far less CPU time than their limit went to 1 run of probe in small")
	l.wantCells("true,false", "starved", "parallel")
	l.run("nothing to solve")
}

func TestAProgramsCPUTimeIncludesTheProcessesThatItLeaves(t *testing.T) {
	// The child tells its own time, as in 0m0.030000s, and is then left running.
	l := programLab(t, `mkfifo ready
(i=0; while [ $i -lt 30000 ]; do i=$((i+1)); done; times >ready; exec sleep 60) &
cat ready >child
`+listed)
	l.run()
	child, err := time.ParseDuration(strings.Fields(l.read(filepath.Join(l.out, "child")))[0])
	l.check(err)
	stored, err := strconv.ParseFloat(l.cells("cpu_seconds"), 64)
	if err != nil || stored < child.Seconds() {
		t.Errorf("the run has %v s (%v), and its child alone %v", stored, err, child)
	}
}

func TestNumericLibrariesGetOneThreadUnlessTheUserSaysOtherwise(t *testing.T) {
	for _, c := range []struct{ omp, mkl, want string }{{"", "", "1 1 1"}, {"4", "2", "4 4 2"}} {
		t.Setenv("OMP_NUM_THREADS", c.omp)
		t.Setenv("MKL_NUM_THREADS", c.mkl)
		t.Setenv("OPENBLAS_NUM_THREADS", "")
		l := programLab(t, "echo $OMP_NUM_THREADS $OPENBLAS_NUM_THREADS $MKL_NUM_THREADS >threads\n"+listed)
		l.run()
		l.wantIn(l.read(filepath.Join(l.out, "threads")), c.want)
	}
}

func TestVerifyTellsAChangedProgramFromDamage(t *testing.T) {
	l := programLab(t, listed)
	l.run()
	l.write(filepath.Join(l.out, "mine.sh"), `echo '{"sequence": [2, 1]}'`)
	l.verify("re-evaluated 2 sequences", "a program's command or files have changed since it made 1 run", "replays 1 run otherwise", "intact")
	l.rewriteJournal(func(fields []string) {
		if fields[labelField] == "mine" {
			fields[makespanField] = "10"
		}
	})
	l.wantMismatch("the stored makespan is 10, but its sequence gives 11")
}

func TestAProgramsClaimsAreHeldAgainstOtherResults(t *testing.T) {
	l := programLab(t, `echo '{"sequence": [2, 1], "nodes": 3, "status": "optimal"}'`)
	l.run()
	l.wantCells("claimed,3,7,program", "status", "nodes", "lower_bound", "claims")

	for script, want := range map[string]string{
		listed + `echo '{"status": "optimal"}'`: "instance two.csv: mine claimed the optimum 11, but enumerate found 7",
		listed + `echo '{"lower_bound": 8}'`:    "instance two.csv: mine claimed the lower bound 8, but enumerate found 7",
	} {
		l.write(filepath.Join(l.out, "mine.sh"), script)
		err := l.tryRun()
		l.wantError(err, want)
		if strings.Contains(err.Error(), "contradict") {
			t.Errorf("a claim is taken for a proof: %v", err)
		}
		l.wantIn(l.report(), "those claims are false")
		l.verify("another result beats the claim of 1 run", "intact")
	}
}

func TestAResultThatIgnoredAColumnOpensAndIsMadeAgain(t *testing.T) {
	l := sample(t, "format2-edges")
	l.verify("an earlier version misread the instances of 3 runs", "intact")
	l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
	l.wantIn(l.report(), "An earlier version misread", "release dates or setups")
	l.wantSame(l.column("crashed"), []string{"false", "false", "false", "true", "false"})
	l.wantSame(l.column("value")[:1], []string{"14"})

	l.spec, _, _ = strings.Cut(l.spec, "  - name: programs")
	l.run("2 stale in columns (enumerate, neh): an earlier version ignored the job file's release dates or setups",
		"1 stale in indices (enumerate): an earlier version left every job's own learning index at 0")
	l.wantSame(l.column("value")[:1], []string{"38"})
	l.verify("Everything agrees")
}
