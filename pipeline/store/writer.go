package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
)

const (
	flushInterval = time.Second
	flushSize     = 1 << 20
)

// Writer appends records to a new segment of the journal, and has each on disk
// within about a second. It is safe for concurrent use.
type Writer struct {
	file    *os.File
	stop    chan struct{}
	flusher sync.WaitGroup

	mutex   sync.Mutex
	pending []byte
	dirty   bool  // something was appended since the last sync
	err     error // the first failure, after which nothing is written
}

// Append starts a segment for a process that holds the folder's lock.
func (f Folder) Append() (*Writer, error) { return f.newWriter(closedSuffix) }

// AppendUnlocked starts a segment for a process that holds no lock, such as a
// shard. Compaction leaves the segment alone until the Writer is closed.
func (f Folder) AppendUnlocked() (*Writer, error) { return f.newWriter(openSuffix) }

func (f Folder) newWriter(suffix string) (*Writer, error) {
	file, err := f.createInJournal(newSegmentName(suffix))
	if err != nil {
		return nil, err
	}
	syncDir(f.journalDir())
	w := &Writer{file: file, stop: make(chan struct{}), pending: []byte(segmentHeader)}
	w.flusher.Go(w.flushRegularly)
	return w, nil
}

// newSegmentName returns a name that sorts by age and is unique across machines.
func newSegmentName(suffix string) string {
	return time.Now().UTC().Format("20060102T150405.000000") + "-" + strings.ToLower(rand.Text()[:10]) + suffix
}

// Add appends a record. An error may concern earlier records too.
func (w *Writer) Add(record *Record) error {
	var scratch [1024]byte
	line := record.appendLine(scratch[:0])
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.pending, w.dirty = append(w.pending, line...), true
	if len(w.pending) >= flushSize {
		w.writePending()
	}
	return w.err
}

// writePending needs the mutex held.
func (w *Writer) writePending() {
	if w.err == nil {
		_, w.err = w.file.Write(w.pending)
	}
	w.pending = w.pending[:0]
}

func (w *Writer) flushRegularly() {
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			w.flush()
		case <-w.stop:
			w.flush()
			return
		}
	}
}

func (w *Writer) flush() {
	w.mutex.Lock()
	dirty := w.dirty
	w.dirty = false
	w.writePending()
	w.mutex.Unlock()
	if !dirty {
		return
	}
	// Workers go on adding while the disk catches up.
	err := w.file.Sync()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.err == nil {
		w.err = err
	}
}

// Close puts every record on disk, or says why it could not.
func (w *Writer) Close() error {
	close(w.stop)
	w.flusher.Wait()
	if err := errors.Join(w.err, w.file.Close()); err != nil {
		return fmt.Errorf("saving results: %w", err)
	}
	if stem, ok := strings.CutSuffix(w.file.Name(), openSuffix); ok {
		// Windows refuses while another process reads the segment, which stays valid under either name.
		_ = os.Rename(w.file.Name(), stem+closedSuffix)
	}
	return nil
}
