package pipeline_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"learnshop/algorithms/problem"
)

// smallStudy is the paper's small design, with so many instances in a cell.
const smallStudy = `name: demo
studies:
  - name: small
    model: sum-of-times
    grid: {jobs: [8, 9, 10, 11], index: [-0.1, -0.01, -0.001], destroy: [2, 3, 4]}
    instances: %d
    algorithms: [bnb, csa, igls1, igls2, igls3, igls4]
`

// usage is what one whole command took.
type usage struct{ seconds, cpuSeconds, megabytes float64 }

func (l *lab) measure(program, spec string, args ...string) usage {
	command, start := exec.Command(program, append([]string{"run", spec, "--out", l.out}, args...)...), time.Now()
	l.execute(command)
	state := command.ProcessState
	peak := state.SysUsage().(*syscall.Rusage).Maxrss
	return usage{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), float64(peak) / 1024}
}

// BenchmarkTenfold runs the small study, and then ten times as much: 216,000 runs.
func BenchmarkTenfold(b *testing.B) {
	program := newLab(b).build()
	for b.Loop() {
		once, tenfold := newLab(b), newLab(b)
		once.spec, tenfold.spec = fmt.Sprintf(smallStudy, 100), fmt.Sprintf(smallStudy, 1000)
		small, large, again := once.measure(program, once.save()), tenfold.measure(program, tenfold.save()), tenfold.measure(program, tenfold.save())
		b.ReportMetric(large.seconds/small.seconds, "time-ratio")
		b.ReportMetric(large.cpuSeconds/small.cpuSeconds, "cpu-ratio")
		b.ReportMetric(max(large.megabytes, again.megabytes), "peak-MB")
		b.ReportMetric(again.seconds/large.seconds, "rerun-share")
	}
}

// largeStudy is the paper's large design with 10 instances in a cell, by one evaluation.
const largeStudy = `name: demo
studies:
  - name: large
    grid: {jobs: [40, 50, 60, 70], index: [-0.1, -0.01, -0.001], destroy: [10, 15, 20]}
    instances: 10
    algorithms:
      - &first {use: csa, evaluation: %s}
      - {<<: *first, use: igls1}
      - {<<: *first, use: igls2}
      - {<<: *first, use: igls3}
      - {<<: *first, use: igls4}
`

// BenchmarkWholeRun compares the two evaluations from the spec to the report.
func BenchmarkWholeRun(b *testing.B) {
	program := newLab(b).build()
	for b.Loop() {
		plain, tuned := newLab(b), newLab(b)
		plain.spec, tuned.spec = fmt.Sprintf(largeStudy, "plain"), fmt.Sprintf(largeStudy, "tuned")
		slow, fast := plain.measure(program, plain.save()), tuned.measure(program, tuned.save())
		b.ReportMetric(slow.seconds/fast.seconds, "speedup")
		b.ReportMetric(fast.seconds, "tuned-s")
	}
}

// BenchmarkPaper runs the paper on two workers, again with nothing to solve, and afresh on one.
func BenchmarkPaper(b *testing.B) {
	program := newLab(b).build()
	for b.Loop() {
		l := newLab(b)
		two, again := l.measure(program, "paper", "--workers", "2"), l.measure(program, "paper")
		one := newLab(b).measure(program, "paper", "--workers", "1")
		b.ReportMetric(two.seconds, "two-workers-s")
		b.ReportMetric(one.seconds/two.seconds, "speedup")
		b.ReportMetric(again.seconds, "rerun-s")
		b.ReportMetric(again.seconds/two.seconds, "rerun-share")
		b.ReportMetric(max(two.megabytes, again.megabytes), "peak-MB")
	}
}

// BenchmarkLargeShop gives the peak memory of one worker on 50 machines, where tables of factors could be large.
func BenchmarkLargeShop(b *testing.B) {
	program := newLab(b).build()
	const study = "name: demo\nstudies: [{name: s, %s, algorithms: [%s]}]"
	for b.Loop() {
		for shop, jobs := range map[string]string{
			"700-jobs": "shop: {components: 25, stages: 25}, times: {max: 5000}, grid: {jobs: 700}, instances: 3",
			"decimals": "files: [jobs.csv]",
		} {
			for name, entry := range map[string]string{"johnson": "johnson", "ils": "{use: ils, time_limit: 2s}"} {
				l := newLab(b)
				l.spec = fmt.Sprintf(study, jobs, entry)
				l.write(filepath.Join(l.out, "jobs.csv"), decimalJobs(350, problem.Shop{Components: 25, Stages: 25}))
				b.ReportMetric(l.measure(program, l.save(), "--workers", "1").megabytes, shop+"-"+name+"-MB")
			}
		}
	}
}

// decimalJobs returns a job file whose times have two decimals.
func decimalJobs(jobs int, shop problem.Shop) string {
	random, lines := rand.New(rand.NewPCG(1, 2)), []string{strings.Join(shop.Names(), ",")}
	for range jobs {
		times := make([]string, shop.Machines())
		for m := range times {
			times[m] = fmt.Sprintf("%.2f", 1+99*random.Float64())
		}
		lines = append(lines, strings.Join(times, ","))
	}
	return strings.Join(lines, "\n")
}
