package solve

import (
	"context"
	"fmt"
	"math"
	"path"
	"runtime"
	"strings"
	"time"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
)

// Solver makes the runs of one instance, which it builds only once.
type Solver struct {
	problem *problem.Problem
	err     error
}

// NewSolver builds the instance. If that fails, so does each of its runs.
func NewSolver(instance *generate.Instance) (s Solver) {
	defer recoverAsError(&s.err)
	s.problem, s.err = instance.Problem()
	return s
}

// Attempt makes one run, and says how long it took. Steps above 0 replay a run
// that its budget ended. A panic is an error, and so is a result that its own
// sequence does not bear out.
func (s Solver) Attempt(ctx context.Context, run generate.Run, steps int64) (result problem.Result, took time.Duration, err error) {
	if s.err != nil {
		return result, 0, s.err
	}
	defer recoverAsError(&err)
	start := time.Now()
	attempt := run.Attempt()
	attempt.Steps = steps
	result, err = run.Definition.Attempt(ctx, s.problem, attempt)
	if err != nil {
		return result, time.Since(start), err
	}
	return result, time.Duration(math.Round(result.Seconds * float64(time.Second))), nil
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
