package pipeline_test

import (
	"fmt"
	"os/exec"
	"syscall"
	"testing"
	"time"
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

func (l *lab) measure(program string, args ...string) usage {
	command, start := exec.Command(program, append([]string{"run", l.save(), "--out", l.out}, args...)...), time.Now()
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
		small, large, again := once.measure(program), tenfold.measure(program), tenfold.measure(program)
		b.ReportMetric(large.seconds/small.seconds, "time-ratio")
		b.ReportMetric(large.cpuSeconds/small.cpuSeconds, "cpu-ratio")
		b.ReportMetric(max(large.megabytes, again.megabytes), "peak-MB")
		b.ReportMetric(again.seconds/large.seconds, "rerun-share")
	}
}

// BenchmarkTwoWorkers times the solving of runs so short that any waiting between workers shows.
func BenchmarkTwoWorkers(b *testing.B) {
	const shortRuns = `name: demo
studies:
  - {name: short, model: position, grid: {jobs: [7]}, instances: 20000, algorithms: [igls1, igls3]}
`
	program := newLab(b).build()
	for b.Loop() {
		one, two := newLab(b), newLab(b)
		one.spec, two.spec = shortRuns, shortRuns
		alone := one.measure(program, "--shard", "1/1", "--workers", "1")
		paired := two.measure(program, "--shard", "1/1", "--workers", "2")
		b.ReportMetric(alone.seconds/paired.seconds, "speedup")
		b.ReportMetric(alone.seconds*1e6/40_000, "µs/run")
	}
}
