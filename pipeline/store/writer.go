package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"learnshop/pipeline/internal/disk"
	"learnshop/pipeline/internal/pulse"
)

const (
	flushInterval = time.Second
	flushSize     = 1 << 20
)

// Writer appends records to a new segment of the journal, and has each on disk
// within about a second. It is safe for concurrent use.
//
// A segment is compacted only after it was renamed as closed. So records are
// safe if it still has its open name once they are on disk. If not, another
// process took it for abandoned, and they go to a new segment.
type Writer struct {
	folder Folder
	suffix string
	stop   func() // ends the regular flushing

	flushing sync.Mutex
	file     *os.File
	batch    []byte

	mutex   sync.Mutex
	pending []byte
	err     error // the first failure, after which nothing is written
}

// Append starts a segment for a process that holds the folder's lock. If that
// process is killed, the lock's next holder can compact the segment.
func (f Folder) Append() (*Writer, error) { return f.newWriter(lockedSuffix) }

// AppendUnlocked starts a segment for a process that holds no lock, such as a
// shard. Compaction leaves the segment alone while it grows.
func (f Folder) AppendUnlocked() (*Writer, error) { return f.newWriter(openSuffix) }

func (f Folder) newWriter(suffix string) (*Writer, error) {
	w := &Writer{folder: f, suffix: suffix}
	if err := w.startSegment(); err != nil {
		return nil, err
	}
	w.stop = pulse.Every(flushInterval, func() { _ = w.flush() }) // Add and Close report a failure
	return w, nil
}

func (w *Writer) startSegment() error {
	file, err := w.folder.createInJournal(newSegmentName(w.suffix))
	if err != nil {
		return err
	}
	if _, err := file.WriteString(segmentHeader); err != nil {
		return errors.Join(err, file.Close())
	}
	disk.SyncDir(w.folder.journalDir())
	w.file = file
	return nil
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
	w.pending = append(w.pending, line...)
	full, err := len(w.pending) >= flushSize, w.err
	w.mutex.Unlock()
	if full {
		return w.flush()
	}
	return err
}

// flush lets workers go on adding while the disk catches up.
func (w *Writer) flush() error {
	w.flushing.Lock()
	defer w.flushing.Unlock()
	w.mutex.Lock()
	w.batch, w.pending = w.pending, w.batch[:0]
	err := w.err
	w.mutex.Unlock()
	if err != nil || len(w.batch) == 0 {
		return err
	}
	err = w.writeBatch()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.err = err
	return err
}

func (w *Writer) writeBatch() error {
	const attempts = 100
	for range attempts {
		_, err := w.file.Write(w.batch)
		if err == nil {
			err = w.file.Sync()
		}
		if !disk.Vanished(err) && disk.Taken(w.file.Name()) {
			return err
		}
		_ = w.file.Close()
		if err := w.startSegment(); err != nil {
			return err
		}
	}
	return fmt.Errorf("new files keep vanishing from %s", w.folder.journalDir())
}

// Close puts every record on disk, or says why it could not.
func (w *Writer) Close() error {
	w.stop()
	if err := errors.Join(w.flush(), w.file.Close()); err != nil {
		return fmt.Errorf("saving results: %w", err)
	}
	closeSegment(w.file.Name())
	return nil
}
