package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path"
	"runtime"
	"strings"
	"time"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
)

// Solver makes the runs of one instance, which it builds only once.
type Solver struct {
	shop *shop.Instance
	err  error
}

// NewSolver builds the instance. If that fails, so does each of its runs.
func NewSolver(instance *generate.Instance) (s Solver) {
	defer recoverAsError(&s.err)
	s.shop, s.err = instance.Build()
	return s
}

// Solve makes one run, and says how long it took. A panic is an error.
func (s Solver) Solve(ctx context.Context, run generate.Run) (result shop.Result, took time.Duration, err error) {
	if s.err != nil {
		return result, 0, s.err
	}
	defer recoverAsError(&err)
	start := time.Now()
	result, err = run.Definition.Run(ctx, s.shop, run.Values, run.Seed)
	took = time.Since(start)
	if err != nil {
		return result, took, err
	}
	return result, took, checkResult(result)
}

// checkResult keeps what a faulty algorithm returns out of the statistics.
func checkResult(result shop.Result) error {
	for _, number := range [...]float64{result.Makespan, result.LowerBound} {
		if !(number >= 0) || math.IsInf(number, 0) {
			return fmt.Errorf("the algorithm gave the makespan %v and the lower bound %v", result.Makespan, result.LowerBound)
		}
	}
	switch result.Status {
	case shop.Optimal, shop.Feasible, shop.NodeLimit, shop.TimeLimit:
		return nil
	case shop.Failed:
		return errors.New(strings.Join(append([]string{"the algorithm gave up"}, result.Notes...), ": "))
	default:
		return fmt.Errorf("the algorithm gave the unknown status %q", result.Status)
	}
}

func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic at %s: %v", panicSite(), cause)
	}
}

// panicSite names the file and line that panicked, without the folder: the
// message ends up in reports.
func panicSite() string {
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	site, panicking := "an unknown place", false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		// A deferred function may have raised the panic again: the deepest is the first.
		if frame.Function == "runtime.gopanic" {
			panicking = true
		} else if panicking && !strings.HasPrefix(frame.Function, "runtime.") {
			site, panicking = fmt.Sprintf("%s:%d", path.Base(frame.File), frame.Line), false
		}
	}
	return site
}
