package notebook_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
)

// The survivor is best on six small instances, and fails on six large ones.
func TestFailuresCountAgainstTheirAlgorithm(t *testing.T) {
	var runs, steps []record
	for i := range 12 {
		size, survivor := record{"budget": 1.0}, 100.0
		if i >= 6 {
			size["jobs"], survivor = 40.0, nan
		}
		for j, value := range []float64{101 + float64(i), 120 + 2*float64(i), survivor} {
			run := madeRun(i, []string{"good", "poor", "survivor"}[j], value).with(size)
			runs = append(runs, run)
			if !math.IsNaN(value) {
				steps = append(steps, improvementOf(run, 0.5, value))
			}
		}
	}
	in := madeInput(notebook.Study{Budget: true}, runs)
	in.Improvements = columnsOf(steps)
	r := defaultOn(t, in)
	r.wantOpening("best schedules on average come from good", "survivor failed in 6 of 12 runs")
	r.wantTable("s-algorithms", "survivor 12 0 0 6 failed failed _ *50% –")
	r.wantTable("s-gaps", "5 3.5 25.0 *0.0", "All *1.8 25.0 failed")
	r.wantTable("s-without-failures", "good 0 103.50", "survivor 6 100.00", "!*")
	r.wantTable("s-targets", "survivor 6 50%")
	r.wantTable("s-pairs", "good survivor 6 6")
	if curve := r.points("s-convergence", "survivor"); curve != nil {
		t.Errorf("the survivor has the curve %v", curve)
	}
	if box := r.points("s-gap-spread", "survivor (6 failed)"); len(box) == 0 || !math.IsInf(box[0].Y, 1) {
		t.Errorf("the survivor has the box %v", box)
	}
	for _, name := range []string{"algorithms", "makespans", "gaps", "tests", "pairs", "targets"} {
		r.want(strings.Join(r.table("s-"+name).Notes, " "), []string{"survivor failed in 6"})
	}
}

func TestFaultsNeverChangeTheVerdictOnTwoOthers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 6 {
		study := notebook.Study{Objective: []string{"makespan", "total-tardiness"}[trial%2]}
		var sound, faulty []record
		for i := range 14 {
			for j, name := range []string{"a", "b", "c"} {
				sound = append(sound, madeRun(i, name, 100+float64(j)+5*random.Float64()))
			}
			run := madeRun(i, "faulty", 20+300*random.Float64())
			switch {
			case i%3 > 0:
			case trial < 2:
				run = madeRun(i, "faulty", nan)
			default:
				run[[]string{"crashed", "starved"}[trial/2-1]] = true
			}
			faulty = append(faulty, run)
		}
		want := defaultOn(t, madeInput(study, sound)).table("s-pairs").Rows
		got := defaultOn(t, madeInput(study, slices.Concat(sound, faulty))).table("s-pairs").Rows
		got = slices.DeleteFunc(got, func(row []report.Cell) bool { return row[1].Text == "faulty" })
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("trial %d: the pairs are\n%v\nand without the faulty algorithm\n%v", trial, got, want)
		}
	}
}

func TestCrashedAndStarvedRunsAreShown(t *testing.T) {
	var runs []record
	for i := range 3 {
		runs = append(runs,
			madeRun(i, "csa", 100).with(record{"starved": i == 0}),
			madeRun(i, "mine", 110).with(record{"crashed": true, "note": "IndexError"}))
	}
	r := defaultOn(t, madeInput(notebook.Study{}, runs))
	r.wantOpening("mine crashed in every run", "csa was starved of processor time in 1 of 3 runs")
	r.wantTable("s-algorithms", "csa 3 0 0 0 0 1 100.00", "mine 3 0 0 0 3 0 110.00")
	r.wantTable("crashed-runs", "s i2 mine IndexError")
}

func TestOneLateRunLeavesTheCurve(t *testing.T) {
	var runs, steps []record
	for i := range 10 {
		quick, slow := madeRun(i, "quick", 120).with(record{"budget": 1.0}), madeRun(i, "slow", 100).with(record{"budget": 1.0})
		start := 0.001
		if i == 0 {
			start = 0.9
		}
		runs, steps = append(runs, quick, slow), append(steps, improvementOf(quick, 0, 120), improvementOf(slow, start, 100))
	}
	in := madeInput(notebook.Study{Budget: true}, runs)
	in.Improvements = columnsOf(steps)
	// Until it has a schedule, the late run counts as 20% above the best.
	curve := defaultOn(t, in).points("s-convergence", "slow")
	if len(curve) < 30 || curve[0].Y != 2 || curve[len(curve)-1].Y != 0 {
		t.Errorf("the curve is %v", curve)
	}
}

func TestUnfinishedStudyComparesTheSameInstances(t *testing.T) {
	in := madeInput(notebook.Study{}, []record{madeRun(0, "a", 10), madeRun(0, "b", 11), madeRun(1, "a", 1000)})
	in.Missing = 1
	r := defaultOn(t, in)
	r.wantTable("s-algorithms", "a 1 0 0 0 10.00", "b 1 0 0 0 11.00")
	r.wantProse("1 stored run on other instances")
}

func TestStudyWhoseRunsAllFail(t *testing.T) {
	defaultOn(t, madeInput(notebook.Study{}, []record{madeRun(0, "a", nan)})).wantOpening("has no schedule", "a failed in every run")
	var runs []record
	for i := range 6 {
		runs = append(runs, madeRun(i, "a", []float64{nan, 5}[i%2]), madeRun(i, "b", []float64{nan, 6, 7}[i%3]))
	}
	r := defaultOn(t, madeInput(notebook.Study{}, runs))
	r.wantOpening("!best schedules", "a failed in 3 of 6")
	r.wantProse("!lowest for", "!∞")
}

// ranked is a study in which each algorithm beats the next on every instance.
func ranked(algorithms, instances int) notebook.Input {
	var runs, steps []record
	for i := range instances {
		for j := range algorithms {
			value := 100 + float64(j*(i+1))
			run := madeRun(i, fmt.Sprint("a", j), value).with(record{"budget": 1.0, "jobs": float64(5 + i%2)})
			runs, steps = append(runs, run), append(steps, improvementOf(run, 0.5, value))
		}
	}
	in := madeInput(notebook.Study{Budget: true}, runs)
	in.Improvements = columnsOf(steps)
	return in
}

func TestTooFewInstancesAreSaidToBe(t *testing.T) {
	defaultOn(t, ranked(4, 3)).wantProse("takes at least 8.")
	r := defaultOn(t, ranked(4, 5))
	r.wantOpening("only 5 instances", "at least 8")
	r.wantProse("!tells no two apart")
	defaultOn(t, ranked(4, 8)).wantOpening("The lead of a0 over every other is more than chance")
}

func TestManyAlgorithmsLoseNothingInSilence(t *testing.T) {
	r := defaultOn(t, ranked(24, 5))
	r.wantProse("The curves of 12 algorithms", "The tables and bars by cell", "--notebook")
	r.wantTable("s-targets", "a23")
	r.wantTable("s-pairs", "a22 a23")
	if best, worst := r.points("s-convergence", "a11"), r.points("s-convergence", "a12"); best == nil || worst != nil {
		t.Errorf("the twelfth has %d points, and the thirteenth %d", len(best), len(worst))
	}
	defaultOn(t, ranked(51, 5)).wantProse("The tests, as there are 51 algorithms", "learnshop stats")
}
