//go:build crosscheck

package paper

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// integerProgramme writes the positional model in the LP format. x_j_r puts job j
// in position r, and a_r, b_r and c_r are when the three machines finish that position.
func integerProgramme(inst *shop.Instance) string {
	n := inst.Len()
	var text, binaries strings.Builder
	fmt.Fprintf(&text, "Minimize\n c_%d\nSubject To\n", n-1)
	after := func(m shop.Machine, r int, finish, start string) {
		fmt.Fprintf(&text, " %s_%d%s", finish, r, start)
		for j := range n {
			fmt.Fprintf(&text, "\n - %.17g x_%d_%d", inst.Curve(m).Actual(j, r, float64(r)), j, r)
		}
		text.WriteString(" >= 0\n")
	}
	for r := range n {
		for m, name := range []string{"a", "b", "c"} {
			previous := ""
			if r > 0 {
				previous = fmt.Sprintf(" - %s_%d", name, r-1)
			}
			after(shop.Machine(m), r, name, previous)
		}
		after(shop.Assembly, r, "c", fmt.Sprintf(" - a_%d", r))
		after(shop.Assembly, r, "c", fmt.Sprintf(" - b_%d", r))
		var position, job []string
		for j := range n {
			position, job = append(position, fmt.Sprintf("x_%d_%d", j, r)), append(job, fmt.Sprintf("x_%d_%d", r, j))
		}
		fmt.Fprintf(&text, " %s = 1\n %s = 1\n", strings.Join(position, "\n + "), strings.Join(job, "\n + "))
		fmt.Fprintf(&binaries, " %s\n", strings.Join(position, "\n "))
	}
	return text.String() + "Binaries\n" + binaries.String() + "End\n"
}

var (
	cbcPlacement = regexp.MustCompile(`x_(\d+)_(\d+)\s+(\S+)`)
	cbcBound     = regexp.MustCompile(`Lower bound:\s+(\S+)`)
)

// cbc runs CBC on one core. The status and the bound are its own claims, but the
// makespan is evaluated from its sequence. Without a sequence, the status is Failed.
func cbc(tb testing.TB, inst *shop.Instance, options ...string) problem.Result {
	tb.Helper()
	folder := tb.TempDir()
	model, solution := filepath.Join(folder, "shop.lp"), filepath.Join(folder, "solution.txt")
	if err := os.WriteFile(model, []byte(integerProgramme(inst)), 0o600); err != nil {
		tb.Fatal(err)
	}
	arguments := append(append([]string{model}, options...), "solve", "solution", solution)
	log, err := exec.CommandContext(tb.Context(), "cbc", arguments...).CombinedOutput()
	if err != nil {
		tb.Fatalf("cbc (Debian's coinor-cbc): %v\n%s", err, log)
	}
	text, err := os.ReadFile(solution)
	if err != nil {
		tb.Fatalf("%v\n%s", err, log)
	}
	result := problem.Result{Sequence: make([]int, inst.Len()), Status: shop.TimeLimit}
	for _, match := range cbcPlacement.FindAllStringSubmatch(string(text), -1) {
		job, _ := strconv.Atoi(match[1])
		position, _ := strconv.Atoi(match[2])
		if value, _ := strconv.ParseFloat(match[3], 64); value > 0.5 {
			result.Sequence[position] = job
		}
	}
	if strings.Contains(string(text), "no integer solution") || shop.CheckSequence(result.Sequence, inst.Len()) != nil {
		return problem.Result{Status: shop.Failed}
	}
	result.Makespan = inst.Makespan(result.Sequence)
	if strings.HasPrefix(string(text), "Optimal") {
		result.Status, result.LowerBound = shop.Optimal, result.Makespan
	} else if match := cbcBound.FindSubmatch(log); match != nil {
		result.LowerBound, _ = strconv.ParseFloat(string(match[1]), 64)
	}
	return result
}

// CBC has claimed a wrong optimum on this programme, so only its schedules count as evidence.
func TestCrossNoScheduleOfCBCBeatsOurBound(t *testing.T) {
	compared, equal := 0, 0
	for _, name := range []string{"position", "exponential", "job-position"} {
		for _, inst := range instancesUnder(learning.Choice{Name: name}, 3006, 1, 10, 14, 18) {
			theirs := cbc(t, inst, "maxNodes", "100")
			if theirs.Status == shop.Failed {
				continue
			}
			compared++
			var ours problem.Result
			for _, nodes := range []int64{1e5, 1e6, 1e7} {
				ours = solve(t.Context(), inst, nil, sweep.Limits{NodeLimit: nodes})
				if ours.LowerBound > theirs.Makespan {
					t.Errorf("%s, %d jobs: our bound is %v, but CBC's %v takes %v", name, inst.Len(), ours.LowerBound, theirs.Sequence, theirs.Makespan)
				}
			}
			if theirs.Makespan < ours.LowerBound*(1+1e-6) {
				equal++
			}
		}
	}
	if compared < 7 || equal < 4 {
		t.Errorf("the check is blunt: CBC gave %d schedules, and %d of them met our bound", compared, equal)
	}
}

// duel sums up both solvers' runs. CBC's leave out those that gave no schedule.
type duel struct {
	ours, theirs    tally
	refuted, better int // how often CBC's bound was above our schedule, and its schedule below ours
}

func (d *duel) add(b *testing.B, inst *shop.Instance) {
	our, took := within(5*time.Second, func(ctx context.Context) problem.Result {
		return solve(ctx, inst, igls3(inst), sweep.Limits{})
	})
	d.ours.add(our, took)
	their := cbc(b, inst, "seconds", "5")
	switch {
	case their.Status == shop.Failed:
		return
	case their.Makespan < our.LowerBound:
		b.Fatalf("our bound is %v, but CBC's %v takes %v", our.LowerBound, their.Sequence, their.Makespan)
	case their.LowerBound > our.Makespan*(1+1e-6): // beyond its tolerances
		d.refuted++
		their.Status, their.LowerBound = shop.Feasible, our.LowerBound
	case shop.Better(their.Makespan, our.Makespan):
		d.better++
	}
	d.theirs.add(their, 0)
}

// BenchmarkAgainstCBC gives both solvers five seconds under the position model.
func BenchmarkAgainstCBC(b *testing.B) {
	for _, n := range []int{25, 40, 70} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var d duel
			for b.Loop() {
				for _, inst := range instancesUnder(learning.Choice{Name: "position"}, 3007, cmp.Or(*sample, 10), n) {
					d.add(b, inst)
				}
			}
			ours, theirs := &d.ours, &d.theirs
			b.ReportMetric(ours.percent(ours.proved), "%proved")
			b.ReportMetric(ours.worstGap, "%worst-gap")
			b.ReportMetric(ours.percent(theirs.proved), "%proved-by-cbc")
			b.ReportMetric(theirs.worstGap, "%worst-gap-of-cbc")
			b.ReportMetric(ours.percent(ours.runs-theirs.runs), "%cbc-without-schedule")
			b.ReportMetric(ours.percent(d.refuted), "%cbc-refuted")
			b.ReportMetric(ours.percent(d.better), "%cbc-better")
		})
	}
}
