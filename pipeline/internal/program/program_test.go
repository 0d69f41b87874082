package program

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// attempt runs a program on one machine without learning. Jobs of 3, 2 and 1
// complete in a total of 14 as listed, of 13 as 1, 3, 2, and of 10 at best.
func attempt(ctx context.Context, p *Program, budget time.Duration) (problem.Result, error) {
	return attemptWith(ctx, p, algorithms.Attempt{Seed: 1<<40 + 7, Budget: budget})
}

func attemptWith(ctx context.Context, p *Program, a algorithms.Attempt) (problem.Result, error) {
	choices := learning.PerMachine{{Name: "none"}}
	models, _ := choices.Build()
	goal, _ := objective.Lookup("total-completion")
	jobs := []problem.Job{{Times: []float64{3}}, {Times: []float64{2}}, {Times: []float64{1}}}
	task, err := problem.New(problem.Data{Shop: problem.Shop{Components: 1}, Jobs: jobs}, models, goal)
	if err != nil {
		return problem.Result{}, err
	}
	definition := Definition()
	definition.Search = p.Search(choices, func(_, value string) []byte { return []byte(value) })
	a.Values = param.Values{timeLimit: "0s", "size": "50"}
	return definition.Attempt(ctx, task, a)
}

func scripted(t *testing.T, steps ...string) *Program {
	return &Program{Command: script(steps...), Dir: t.TempDir()}
}

// outcome gives a result as "value status: notes", or the error.
func outcome(result problem.Result, err error) string {
	if err != nil {
		return "failed: " + err.Error()
	}
	return fmt.Sprintf("%v %s: %s.", result.Value, result.Status, strings.Join(result.Notes, "; "))
}

func wantOutcome(t *testing.T, got string, fragments ...string) {
	t.Helper()
	if !strings.HasPrefix(got, fragments[0]) || slices.ContainsFunc(fragments, func(f string) bool { return !strings.Contains(got, f) }) {
		t.Errorf("got %s\nwant %q", got, fragments)
	}
}

func TestWhatAProgramDoesDecidesOnlyItsRun(t *testing.T) {
	type texts = []string
	for name, c := range map[string]struct{ steps, want texts }{
		"the best counts":       {texts{"offer 1,2,3", "offer 3,2,1", "offer 1,3,2"}, texts{"10 feasible: ."}},
		"its value is ignored":  {texts{`say {"sequence": [1, 2, 3], "value": 1}`}, texts{"14 feasible: ."}},
		"as others write":       {texts{"print \uFEFF{\"sequence\":[1,2,3]}\r\n\n", `print {"sequence": [3.0, 2e0, 1]}`}, texts{"10 feasible: ."}},
		"a banner":              {texts{"say Solver 1.0", "say {'debug': 1}", "offer 3,2,1"}, texts{"10 feasible", "ignored"}},
		"nothing":               {texts{"complain no licence"}, texts{"failed", "ended without a sequence; its last words: no licence"}},
		"a bare list":           {texts{"say [3, 2, 1]"}, texts{"failed", "it printed `[3, 2, 1]`, not"}},
		"a Python dict":         {texts{"say {'sequence': [3, 2, 1]}"}, texts{"failed", "which is not JSON"}},
		"a crash":               {texts{"complain a", "complain b", "complain c\n ^^^", "complain \x1b[31md", "fail"}, texts{"failed", "exit status 3; its last words: b | c | [31md"}},
		"killed":                {texts{"die"}, texts{"failed", "ended with"}},
		"a late crash":          {texts{"offer 1,3,2", "complain oops", "fail"}, texts{"13 feasible", "counts, but", "exit status 3", "oops"}},
		"a crash in mid-line":   {texts{"offer 1,3,2", `print {"sequence": [3, 2`, "fail"}, texts{"13 feasible", "not JSON"}},
		"numbered from 0":       {texts{"offer 0,1,2", "hang"}, texts{"failed", "there is no job 0, as jobs are numbered from 1 to 3"}},
		"a job twice":           {texts{"complain why", "offer 1,1,2", "hang"}, texts{"failed", "job 1 comes twice; its last words: why"}},
		"a job missing":         {texts{"offer 3,2"}, texts{"failed", "it has 2 of the 3 jobs"}},
		"half a job":            {texts{"offer 1,2.5,3"}, texts{"failed", "no job 2.5"}},
		"wrong after right":     {texts{"offer 1,2,3", "offer 3", "offer 3,2,1"}, texts{"14 feasible", "a wrong sequence"}},
		"a flood of lines":      {texts{"flood " + strings.Repeat("y", 500) + "\n"}, texts{"failed", "flooding"}},
		"a flood of sequences":  {texts{`flood {"sequence": [1, 3, 2]}` + strings.Repeat(" ", 2000) + "\n"}, texts{"13 feasible", "flooding"}},
		"an endless line":       {texts{"offer 1,2,3", "flood x"}, texts{"14 feasible", "a line of more than 4 MiB"}},
		"a flood of errors":     {texts{"shout help "}, texts{"failed", "256 MiB on standard error", "help help"}},
		"a claim":               {texts{`say {"sequence": [3, 2, 1], "status": "OPTIMAL", "lower_bound": 10.000001}`}, texts{"10 claimed: ."}},
		"a claim that it beats": {texts{`say {"sequence": [1, 2, 3], "status": "optimal"}`, "offer 3,2,1"}, texts{"failed", "the lower bound 14, but"}},
		"its own limit":         {texts{"offer 1,2,3", `say {"status": "node_limit", "nodes": 1e3}`}, texts{"14 node-limit: ."}},
		"a status of its own":   {texts{`say {"sequence": [3, 2, 1], "status": "better", "nodes": [1]}`}, texts{"10 feasible", "nodes was ignored"}},
		"an unasked request":    {texts{`say {"evaluate": [1]}`, "hang"}, texts{"failed", "needs interactive: true"}},
	} {
		t.Run(name, func(t *testing.T) {
			got := outcome(attempt(t.Context(), scripted(t, c.steps...), 0))
			wantOutcome(t, got, c.want...)
			if len(got) > 700 {
				t.Errorf("the message has %d bytes", len(got))
			}
		})
	}
}

// timedOutcome doubles the budget for as long as the machine is too busy to start the program within it.
func timedOutcome(t *testing.T, p *Program) string {
	for budget := 500 * time.Millisecond; ; budget *= 2 {
		got := outcome(attempt(t.Context(), p, budget))
		if !strings.Contains(got, "no sequence in its time") || budget > 10*time.Second {
			return got
		}
	}
}

func TestAProgramThatGivesNothingInTimeFails(t *testing.T) {
	got := outcome(attempt(t.Context(), scripted(t, "hang"), 200*time.Millisecond))
	wantOutcome(t, got, "failed: the algorithm gave up: the program gave no sequence in its time")
}

func TestOnlyWhatArrivesInTimeCounts(t *testing.T) {
	for name, c := range map[string]struct {
		steps []string
		want  string
	}{
		"a deaf hang":   {[]string{"deafen", "offer 1,3,2", "hang"}, "13 time-limit: ."},
		"closed output": {[]string{"offer 1,3,2", "close", "hang"}, "13 time-limit: ."},
		"too late":      {[]string{"offer 1,2,3", "outstay", "offer 3,2,1", "hang"}, "14 time-limit: ."},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantOutcome(t, timedOutcome(t, scripted(t, c.steps...)), c.want)
		})
	}
}

func TestAHangWithoutABudgetEndsToo(t *testing.T) {
	defer func(usual time.Duration) { patience = usual }(patience)
	patience = 50 * time.Millisecond
	wantOutcome(t, outcome(attempt(t.Context(), scripted(t, "hang"), 0)), "failed", "50ms without a better sequence")
}

func TestImprovementsGoIntoTheTrace(t *testing.T) {
	result, err := attempt(t.Context(), scripted(t, "offer 1,2,3", "offer 1,3,2", "offer 1,2,3", "offer 3,2,1"), 0)
	var values []float64
	for _, point := range result.Trace {
		values = append(values, point.Value)
	}
	if err != nil || !slices.Equal(values, []float64{14, 13, 10}) || !slices.Equal(result.Sequence, []int{2, 1, 0}) || result.Steps != 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestTheRequest(t *testing.T) {
	p := scripted(t, "save request.json", "offer 1,2,3")
	if _, err := attempt(t.Context(), p, 0); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(filepath.Join(p.Dir, "request.json"))
	want := `{"times":[[3],[2],[1]],"components":1,"stages":0,"objective":"total-completion","cost":"weight * (C - due)","combine":"sum",` +
		`"due":[0,0,0],"weight":[1,1,1],"model":[{"machine":"m1","name":"none","parameters":{},"factor":"1","experience":"S + p"}],` +
		`"job_values":{},"seed":1099511627783,"seconds":null,"deadline":null,"parameters":{"size":50},"small_seed":7,"evaluations":null,` +
		`"interactive":false,"formula":null,"changeovers":null,"first_changeovers":null,"release":null,"setups":null,"family":null}` + "\n"
	if string(got) != want {
		t.Errorf("got  %swant %s", got, want)
	}
	if _, err := attempt(t.Context(), p, time.Hour); err != nil {
		t.Fatal(err)
	}
	var r request
	got, _ = os.ReadFile(filepath.Join(p.Dir, "request.json"))
	_ = json.Unmarshal(got, &r)
	if r.Seconds == nil || *r.Seconds != 3600 || *r.Deadline < float64(time.Now().Unix()+3000) {
		t.Errorf("got %s", got)
	}
}

func TestFormulasArePlain(t *testing.T) {
	got := plain("max(lambda × r**−.50,\n job . lambda + start, 010e1·idle)", param.Values{"lambda": "-0.1", "start": "2", "e1": "5"})
	if want := "max((-0.1) * r^-0.5, job.lambda + (2), 100*idle)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnInteractiveProgramGetsValues(t *testing.T) {
	p := scripted(t, "skip", `say {"evaluate": [3, 1]}`, "relay", `say {"evaluate": [2, 3, 1]}`, "relay", "fail")
	p.Interactive = true
	wantOutcome(t, outcome(attempt(t.Context(), p, 0)), "failed", `{"value": 5} | {"value": 11}`)
}

func TestAProgramKeepsToItsEvaluations(t *testing.T) {
	ask := func(jobs string) string { return `say {"evaluate": [` + jobs + `]}` }
	for name, c := range map[string]struct {
		steps []string
		want  string
		used  int64
	}{
		"what it asks about counts": {[]string{ask("1"), ask("1,2,3"), ask("1,3,2"), ask("3,2,1"), "hang"}, "13 feasible: .", 3},
		"and is free to offer":      {[]string{ask("1,2,3"), "offer 1,2,3", ask("3,2,1"), "offer 3,2,1"}, "10 feasible: .", 2},
		"a new sequence costs":      {[]string{ask("1"), ask("2"), "offer 1,2,3", "offer 3,2,1", "hang"}, "14 feasible: .", 3},
		"it gets the last answer":   {[]string{"skip", ask("1"), "skip", ask("2"), "skip", ask("3"), "skip", "offer 1,3,2"}, "13 feasible: .", 3},
		"it never asks":             {[]string{"offer 3,2,1"}, "10 feasible: the program asked for no evaluation", 1},
		"it never finishes":         {[]string{"flood {\"evaluate\": [1]}\n"}, "failed: the algorithm gave up: the program used all its evaluations", 0},
	} {
		t.Run(name, func(t *testing.T) {
			p := scripted(t, c.steps...)
			p.Interactive = true
			result, err := attemptWith(t.Context(), p, algorithms.Attempt{Evaluations: 3})
			wantOutcome(t, outcome(result, err), c.want)
			if result.Evaluations != c.used {
				t.Errorf("it used %d evaluations, want %d", result.Evaluations, c.used)
			}
		})
	}
}

func TestAnInteractiveProgramNeedNotRead(t *testing.T) {
	t.Parallel()
	p := scripted(t, "offer 1,2,3", "flood {\"evaluate\": [1]}\n")
	p.Interactive = true
	wantOutcome(t, timedOutcome(t, p), "14 "+string(problem.TimeLimit))
}

func TestACommandThatCannotStart(t *testing.T) {
	dir := t.TempDir()
	for name, mode := range map[string]os.FileMode{"mine.py": 0o666, "garbage": 0o777} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("\x00"), mode); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"no-such-command": "cannot run", "mine.py": "put its interpreter first", "./garbage": "could not be started"} {
		wantOutcome(t, outcome(attempt(t.Context(), &Program{Command: []string{name}, Dir: dir}, 0)), "failed", want)
	}
}

func TestAnEditDuringARunFailsIt(t *testing.T) {
	p := scripted(t, "touch lib.py", "offer 1,2,3")
	if err := os.WriteFile(filepath.Join(p.Dir, "lib.py"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if _, _, err := p.Track([]string{"lib.py"}); err != nil {
		t.Fatal(err)
	}
	wantOutcome(t, outcome(attempt(t.Context(), p, 0)), "failed", "lib.py has changed")
}

// BenchmarkStart sets a run of a program that ends at once beside starting that program directly.
func BenchmarkStart(b *testing.B) {
	p := &Program{Command: script("offer 1,2,3"), Dir: b.TempDir()}
	var direct, supervised time.Duration
	for b.Loop() {
		start := time.Now()
		first := exec.Command(p.Command[0], p.Command[1:]...).Run()
		middle := time.Now()
		if _, err := attempt(b.Context(), p, 0); err != nil || first != nil {
			b.Fatal(first, err)
		}
		direct, supervised = direct+middle.Sub(start), supervised+time.Since(middle)
	}
	b.ReportMetric((supervised-direct).Seconds()*1000/float64(b.N), "added-ms")
}
