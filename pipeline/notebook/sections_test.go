package notebook_test

import (
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/figures"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
)

// ablated is four variants on two instances. The rule big divides the nodes by 8, and idle by 1.
func ablated() (runs []record) {
	for i, nodes := range []float64{10, 1000} {
		for _, v := range []struct {
			label, rules string
			factor       float64
		}{{"everything", "big idle", 1}, {"nothing", "", 8}, {"only-big", "big", 1}, {"only-idle", "idle", 8}} {
			run := madeRun(i, v.label, 100).with(record{
				"use": "bnb", "status": "optimal", "nodes": nodes * v.factor, "lower_bound": 100.0,
				"parameters": "bound=true; rules=" + v.rules, "bound_root": 90 + 10*float64(i),
			})
			if v.factor == 1 {
				run = run.with(record{"status": "claimed", "claims": "big", "big_applied": 6.0, "big_only": 4.0})
			}
			runs = append(runs, run)
		}
	}
	return runs
}

func TestAblationNeedsNoNotebook(t *testing.T) {
	in := madeInput(notebook.Study{}, ablated())
	in.Checks = columnsOf([]record{{"study": "s", "rule": "big", "finding": "not refuted", "tried": 9.0, "applied": 3.0}})
	r := defaultOn(t, in)
	r.wantOpening("8.00 times as many nodes", "most valuable rule is big", "idle saves less than 1%", "No counterexample was found to big")
	r.wantTable("s-ablation", "everything 2 2 2 505 1,000 1.00", "nothing 2 2 0 4,040 8,000 8.00")
	r.wantTable("s-rules", "big 8.00 8.00 to 8.00 8.00 100% 6 4 not refuted", "idle 1.00 1.00 to 1.00 1.00 0%")
	r.wantTable("s-root-bounds", "5 bound 5.00 10.00 2 1")
}

func TestTheOpeningSaysThatLimitsHideARulesWorth(t *testing.T) {
	runs := ablated()
	defaultOn(t, madeInput(notebook.Study{}, runs)).wantOpening("!worth more")
	runs[5]["status"] = "node-limit"
	defaultOn(t, madeInput(notebook.Study{}, runs)).wantOpening("may be worth more than that:** 1 of the 8 searches stopped")
}

func TestRefutedRuleAndBeatenClaim(t *testing.T) {
	runs := ablated()
	runs[0]["value"], runs[0]["bound_root"] = 105.0, 101.0
	in := madeInput(notebook.Study{}, runs)
	in.Checks = columnsOf([]record{{
		"study": "s", "rule": "big", "finding": "refuted", "columns": "m1, m2", "counterexample": "(1, 2), (2, 1)", "summary": "7 > 6",
	}})
	r := defaultOn(t, in)
	r.wantOpening("The rule big is false", "another run beats everything on 1 instance", "The built-in bound cannot be right", "!valuable", "!times as many")
	r.wantTable("s-ablation", "everything 2 1 1 1 505")
	r.wantTable("s-counterexamples", "big (m1, m2) = (1, 2), (2, 1) 7 > 6")
	r.wantTable("s-beaten-claims", "i0 everything big 105.000 100.000")
}

func TestProgramGetsTheTablesOfAnExactMethodButProvesNothing(t *testing.T) {
	program := record{"use": "program", "claims": "program", "nodes": 40.0, "budget": 1.0}
	in := madeInput(notebook.Study{Budget: true}, []record{
		madeRun(0, "mip", 100).with(program).with(record{"status": "claimed", "lower_bound": 100.0}),
		madeRun(1, "mip", 110).with(program).with(record{"status": "time-limit", "lower_bound": 100.0, "nodes": 60.0}),
		madeRun(0, "neh", 101), madeRun(1, "neh", 111),
	})
	r := defaultOn(t, in)
	r.wantTable("s-effort", "5 mip 0 1 1 40 40 1 1 50 1 – 10")
	r.wantTable("s-schedules", "i0 mip 100.000 – no", "i1 mip 110.000 – no")
	r.wantProse("No optimum is proved", "race by the clock between a program (mip)")
}

func TestDeviationFromPublishedValues(t *testing.T) {
	var runs, jobs []record
	for i, published := range []float64{100, 200, 400} {
		known := record{"best_known": published}
		runs = append(runs, madeRun(i, "neh", published+10).with(known), madeRun(i, "ils", published+2*float64(1-i)).with(known))
		jobs = append(jobs, record{"study": "s", "instance": runs[2*i]["instance"], "m1": 1.0, "assembly": 1.0})
	}
	jobs[2]["m2"] = 1.0
	in := madeInput(notebook.Study{}, runs)
	in.Instances = columnsOf(jobs)
	r := defaultOn(t, in)
	r.wantOpening("ils, with a makespan on average 0.500% above the published value", "beaten** on i2")
	r.wantTable("s-best-known", "5 × 2 2 7.50 10.00 *1.00 2.00; 5 × 3 1 2.50 2.50 *-0.50 -0.50; All 3 5.83 10.00 *0.50 2.00")
	r.wantTable("s-beats-best-known", "i2 400 398 ils")

	delete(runs[0], "best_known")
	delete(runs[1], "best_known")
	runs[2]["best_known"], runs[3]["best_known"] = 0.0, 0.0
	r = defaultOn(t, madeInput(notebook.Study{}, runs))
	r.wantProse("no published value for i0", "leave out 1 instance", "ils comes closest")
}

func TestRoundingMakesNoRecord(t *testing.T) {
	known := record{"best_known": 992.86}
	runs := []record{madeRun(0, "below", 992.8553).with(known), madeRun(0, "above", 992.8649).with(known)}
	runs = append(runs, madeRun(0, "new", 992.85).with(known))
	r := defaultOn(t, madeInput(notebook.Study{}, runs))
	r.wantTable("s-best-known-reached", "below 1 1 0; above 1 1 0; new 1 0 1")
	r.wantProse("rounds to the published one")
}

func TestAnIntervalHasTheDecimalsOfItsMean(t *testing.T) {
	const table = `rows: [{m: 0.17, low: 0.0004, high: 0.521}, {m: 1.43, low: 0.807, high: 2.117}]
columns: {m: {group: Gap}, low: {group: Gap, to: high}}`
	rows := tableOf(t, table).Rows
	if mean, interval := rows[1][0].Text, rows[1][1].Text; mean != "1.43" || interval != "0.81 to 2.12" {
		t.Errorf("got %s with %s", mean, interval)
	}
}

func TestProgressInEvaluations(t *testing.T) {
	run := madeRun(0, "ga", 100).with(record{"evaluation_budget": 1000.0, "evaluations": 1000.0})
	in := madeInput(notebook.Study{Evaluations: true}, []record{run})
	in.Improvements = columnsOf([]record{improvementOf(run, 0.01, 150), improvementOf(run, 0.4, 100)})
	r := defaultOn(t, in)
	r.wantTable("s-targets", "ga 100% 400 100% 400")
	r.wantProse("1,000 evaluations", "!race by the clock")
	if curve := r.points("s-convergence", "ga"); curve[0].Y != 50 || curve[len(curve)-1].X != 1000 {
		t.Errorf("the curve is %v", curve)
	}
}

func TestNoTardinessIsOptimal(t *testing.T) {
	runs := []record{madeRun(0, "edd", 0), madeRun(0, "neh", 0)}
	defaultOn(t, madeInput(notebook.Study{Objective: "total-tardiness"}, runs)).wantProse("Its optimum is proved")
	defaultOn(t, madeInput(notebook.Study{Objective: "max-lateness"}, runs)).wantProse("No optimum is proved")
}

func TestTypedObjectiveKeepsItsFormula(t *testing.T) {
	const formula = "max(C) - min(release)"
	runs := []record{madeRun(0, "a", 100), madeRun(0, "b", 110)}
	r := defaultOn(t, madeInput(notebook.Study{Objective: formula, Formula: formula}, runs))
	r.wantOpening("lowest "+formula, "10.0% above")
	r = defaultOn(t, madeInput(notebook.Study{Objective: formula, Formula: formula, CanVanish: true}, runs))
	r.wantOpening("deviation index", "!%")
}

func TestScheduleShowsSetupsAndReleaseDates(t *testing.T) {
	in := madeInput(notebook.Study{}, []record{madeRun(0, "a", 23).with(record{"sequence": "1 2"})})
	in.Problem = func(_, _ string) (*problem.Problem, error) {
		none, err := learning.Choice{Name: "none"}.Build()
		if err != nil {
			return nil, err
		}
		return problem.New(problem.Data{Shop: problem.Shop{Components: 1}, Jobs: []problem.Job{
			{Times: []float64{4}, Setups: []float64{2}, Weight: 1},
			{Times: []float64{3}, Setups: []float64{5}, Release: 20, Weight: 1},
		}}, []learning.Model{none}, objective.Makespan())
	}
	steps := "from: results\nschedule: sequence\nselect: [job, release, setup, start, end]"
	if got, want := firstTable(t, cell("table", steps), in), "1 0 2 2 6; 2 20 5 20 23"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	second := blocksOf[report.Figure](defaultOn(t, in).Output)[0].Plot.(figures.Schedule).Jobs[1]
	if second.Release != 20 || second.Setup[0] != 5 {
		t.Errorf("the Gantt chart has the job %+v", second)
	}
}
