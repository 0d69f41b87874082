package solve

import (
	"sync"
	"time"

	"learnshop/pipeline/internal/pulse"
)

const (
	pulseInterval = 100 * time.Millisecond
	// leastPause is longer than a busy machine keeps a process waiting.
	leastPause = 500 * time.Millisecond
)

// pauseWatch adds up the times at which the whole process stood still, as after
// Ctrl-Z or a scheduler's suspend. Not all of these come with a signal, so it
// looks for gaps in a pulse.
type pauseWatch struct {
	stop func()

	mutex  sync.Mutex
	last   time.Time
	paused time.Duration
}

func watchPauses() *pauseWatch {
	w := &pauseWatch{last: time.Now()}
	w.stop = pulse.Every(pulseInterval, func() { w.total() })
	return w
}

// total counts as a pulse too: after a pause, a worker may wake before the ticker.
func (w *pauseWatch) total() time.Duration {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	now := time.Now()
	if gap := now.Sub(w.last); gap >= leastPause {
		w.paused += gap
	}
	w.last = now
	return w.paused
}
