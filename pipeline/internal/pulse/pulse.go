// Package pulse repeats a task in the background.
package pulse

import (
	"sync"
	"time"
)

// Every calls beat at each interval until stop, which waits for a call that is under way.
func Every(interval time.Duration, beat func()) (stop func()) {
	ticker, stopped := time.NewTicker(interval), make(chan struct{})
	var beating sync.WaitGroup
	beating.Go(func() {
		for {
			select {
			case <-ticker.C:
				beat()
			case <-stopped:
				return
			}
		}
	})
	return func() {
		close(stopped)
		beating.Wait()
		ticker.Stop()
	}
}
