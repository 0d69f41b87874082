package meter

import (
	"context"
	"math"
	"sync"
	"time"
)

// MostPoints bounds a trace.
const MostPoints = 48

// Point is a value, and when it was reached.
type Point struct {
	Seconds, Value float64
	Evaluations    int64
}

// Trace collects a run's improvements.
type Trace struct {
	start  time.Time
	tally  *Tally
	mutex  sync.Mutex
	points []Point
}

// Improved adds a value to the trace of ctx, if it has one.
func Improved(ctx context.Context, value float64) {
	if run, ok := ctx.Value(runKey{}).(*Run); ok {
		run.Trace.add(value)
	}
}

func (t *Trace) add(value float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if n := len(t.points); math.IsNaN(value) || math.IsInf(value, 0) || n > 0 && value >= t.points[n-1].Value {
		return
	}
	t.points = append(t.points, Point{time.Since(t.start).Seconds(), value, t.tally.Used()})
	if len(t.points) <= MostPoints {
		return
	}
	// Curves are read on a logarithmic axis, so drop the point that the next one follows soonest there.
	drop := 1
	for i := 2; i < len(t.points)-1; i++ {
		if t.effort(i+1)*t.effort(drop) < t.effort(drop+1)*t.effort(i) {
			drop = i
		}
	}
	t.points = append(t.points[:drop], t.points[drop+1:]...)
}

// effort places a point on the axis of the run's budget.
func (t *Trace) effort(point int) float64 {
	if t.tally.budgeted() {
		return float64(t.points[point].Evaluations)
	}
	return t.points[point].Seconds
}

// End returns the trace of a run that ended at this value. Lower values, which it cannot have had, go.
func (t *Trace) End(value float64) []Point {
	t.add(value)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for i, point := range t.points {
		if point.Value <= value {
			return append(t.points[:i:i], Point{point.Seconds, value, point.Evaluations})
		}
	}
	return nil
}
