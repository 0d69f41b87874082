package general

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
)

// flow is a weighted mean of paths through the grid of machines and positions. No job is
// complete before any path to its last operation ends, so the same mean of the
// paths' lengths bounds the objective, and is a weighted sum of actual times.
type flow struct {
	supply  []float64   // by position: the weight of its completion time
	through [][]float64 // by machine and position: the weight of that operation
	carried [][]float64 // the part of it that also passes the machine's operation before; one more for the end
}

func newFlow(machines, jobs int) flow {
	return flow{supply: make([]float64, jobs), through: sweep.Matrix(machines, jobs), carried: sweep.Matrix(machines, jobs+1)}
}

// approach moves the flow by a share of the way to another.
func (f *flow) approach(other *flow, share float64) {
	approach(f.supply, other.supply, share)
	for m := range f.through {
		approach(f.through[m], other.through[m], share)
		approach(f.carried[m], other.carried[m], share)
	}
}

func approach(values, targets []float64, share float64) {
	for i, target := range targets {
		values[i] = between(values[i], target, share)
	}
}

func between(from, to, share float64) float64 { return float64((1-share)*from) + float64(share*to) }

// router finds the flow that favours the longest paths.
type router struct {
	*model
	*term
	usable []bool      // by component machine: paths may start there
	shares [][]float64 // by machine and position: of a component machine among them, and of a stage's operation before
	stays  [][]float64 // by component machine and position: the share of its operation before, against the release date
	finish []float64
}

// newRouter returns nil if no path can be relied on.
func newRouter(m *model, t *term) *router {
	r := &router{
		model: m, term: t, usable: make([]bool, m.components), finish: make([]float64, len(m.machines)),
		shares: sweep.Matrix(len(m.machines), m.jobs), stays: sweep.Matrix(m.components, m.jobs),
	}
	some := false
	for number := range r.usable {
		r.usable[number] = true
		for job := range m.jobs {
			// Without a stage, a job that has no part can be complete before the jobs ahead of it.
			r.usable[number] = r.usable[number] && (len(m.machines) > m.components || m.needs(job, number))
		}
		some = some || r.usable[number]
	}
	if !some {
		return nil
	}
	return r
}

// average is a mean of sequences, by machine where that applies, and then by position.
type average struct {
	actual, gain, setup [][]float64
	due, release        []float64
}

func newAverage(machines, jobs int) average {
	return average{
		actual: sweep.Matrix(machines, jobs), gain: sweep.Matrix(machines, jobs), setup: sweep.Matrix(machines, jobs),
		due: make([]float64, jobs), release: make([]float64, jobs),
	}
}

// route sets the flow after a prefix, for an average sequence.
// A path that is longer by the temperature gets e times as much.
func (r *router) route(f *flow, prefix *node, a *average, temperature float64) {
	copy(r.finish, prefix.Finish)
	for i := prefix.Position; i < r.jobs; i++ {
		ready := r.gather(i, a, temperature)
		for m := r.components; m < len(r.machines); m++ {
			ready, r.shares[m][i] = softMax(r.finish[m]+a.setup[m][i], ready, temperature)
			ready += a.actual[m][i]
			r.finish[m] = ready
		}
		f.supply[i] = 1
		switch {
		case r.worst && i < r.jobs-1:
			f.supply[i] = 0
		case r.tardy:
			_, f.supply[i] = softMax(ready, a.due[i], temperature)
		}
	}
	for i := r.jobs - 1; i >= prefix.Position; i-- {
		passed := f.supply[i]
		for m := len(r.machines) - 1; m >= r.components; m-- {
			f.through[m][i] = f.carried[m][i+1] + passed
			f.carried[m][i] = float64(f.through[m][i] * r.shares[m][i])
			passed = f.through[m][i] - f.carried[m][i]
		}
		for m := range r.components {
			f.through[m][i] = f.carried[m][i+1] + float64(passed*r.shares[m][i])
			f.carried[m][i] = float64(f.through[m][i] * r.stays[m][i])
		}
	}
}

// gather moves the component machines on by one position, and returns when its parts are ready.
func (r *router) gather(i int, a *average, temperature float64) float64 {
	latest, total := 0.0, 0.0
	for m, usable := range r.usable {
		r.finish[m] += a.setup[m][i]
		r.stays[m][i] = 1
		// A job without a part does not make its machine wait.
		if machine := &r.machines[m]; machine.waits && machine.full {
			r.finish[m], r.stays[m][i] = softMax(r.finish[m], a.release[i], temperature)
		}
		r.finish[m] += a.actual[m][i]
		if usable {
			latest = max(latest, r.finish[m])
		}
	}
	for m, usable := range r.usable {
		if usable {
			r.shares[m][i] = portable.Exp((r.finish[m] - latest) / temperature)
			total += r.shares[m][i]
		}
	}
	for m := range r.usable {
		r.shares[m][i] /= total
	}
	return latest + float64(temperature*portable.Log(total))
}

// softMax returns a smooth maximum, and how much of it is owed to a.
func softMax(a, b, temperature float64) (value, share float64) {
	odds := portable.Exp((min(a, b) - max(a, b)) / temperature)
	share = 1 / (1 + odds)
	if a < b {
		share = odds / (1 + odds)
	}
	return max(a, b) + float64(temperature*portable.Log(1+odds)), share
}
