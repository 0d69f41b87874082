// Package progress shows how far a long job is: as a bar on a terminal, and as
// a plain line now and then in a log.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	barDelay    = 500 * time.Millisecond // a shorter job needs no bar
	barInterval = 100 * time.Millisecond
	// Lines in a log come further and further apart, so that a week's job stays readable.
	firstLineInterval = 5 * time.Second
	lastLineInterval  = 10 * time.Minute
)

// Meter counts finished runs. Counting never waits for the display.
type Meter struct {
	done    atomic.Int64
	stop    chan struct{}
	display sync.WaitGroup
}

// Start shows progress towards total runs on w, until Stop.
func Start(w io.Writer, activity string, total int) *Meter {
	m := &Meter{stop: make(chan struct{})}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.display.Go(func() { m.showBar(w, activity, total) })
	} else {
		m.display.Go(func() { m.showLines(w, activity, total) })
	}
	return m
}

// Add counts one run. It is safe for concurrent use.
func (m *Meter) Add() { m.done.Add(1) }

// AddMany counts several.
func (m *Meter) AddMany(runs int) { m.done.Add(int64(runs)) }

// Stop ends the display, and returns the count.
func (m *Meter) Stop() int {
	close(m.stop)
	m.display.Wait()
	return int(m.done.Load())
}

// sleep reports whether the job is still under way after that long.
func (m *Meter) sleep(interval time.Duration) bool {
	select {
	case <-time.After(interval):
		return true
	case <-m.stop:
		return false
	}
}

func (m *Meter) showBar(w io.Writer, activity string, total int) {
	if !m.sleep(barDelay) {
		return
	}
	bar := progressbar.NewOptions(total,
		progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(activity), progressbar.OptionSetWidth(25),
		progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(true), progressbar.OptionClearOnFinish())
	for m.sleep(barInterval) {
		_ = bar.Set64(m.done.Load())
	}
	_ = bar.Clear()
}

func (m *Meter) showLines(w io.Writer, activity string, total int) {
	start := time.Now()
	for m.sleep(min(max(firstLineInterval, time.Since(start)/5), lastLineInterval)) {
		fmt.Fprintln(w, line(activity, int(m.done.Load()), total, time.Since(start)))
	}
}

func line(activity string, done, total int, elapsed time.Duration) string {
	text := fmt.Sprintf("%s: %d of %d runs (%d%%) after %v",
		activity, done, total, 100*done/max(1, total), elapsed.Round(time.Second))
	if done == 0 {
		return text
	}
	left := time.Duration(float64(elapsed) * float64(total-done) / float64(done))
	return fmt.Sprintf("%s, about %v left", text, left.Round(time.Second))
}
