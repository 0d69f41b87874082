package store

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"learnshop/pipeline/internal/disk"
)

// Compaction rewrites a journal as one segment, without the records that
// current results have replaced. Results that the spec no longer asks for have
// no replacement, and are kept in case it asks again.
type Compaction struct {
	journal  *Journal
	draft    *draft
	replaced []bool // by record number
	line     []byte
	opening  int  // of the journal, to which those numbers belong
	vanished bool // a segment, while it was being read
}

// overtaken reports whether a merge on another machine has done the work, so that this one leaves all as it is.
func (c *Compaction) overtaken() bool { return c.vanished || c.opening != c.journal.openings }

// read returns no record once the compaction is overtaken.
func (c *Compaction) read(number int) (*Record, error) {
	if c.overtaken() {
		return nil, nil
	}
	record, err := c.journal.read(number)
	if disk.Vanished(err) {
		c.vanished, err = true, nil
	}
	return record, err
}

// idleLimit is how long a shard's segment is left alone after its last write.
const idleLimit = time.Hour

// CloseAbandoned closes the segments that killed processes seem to have left
// open, so that a journal opened afterwards can compact them. The caller holds
// the lock that Append asks for. A wrong guess loses nothing: see [Writer].
func (f Folder) CloseAbandoned() {
	entries, _ := os.ReadDir(f.journalDir()) // Open reports a failure
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || filepath.Ext(entry.Name()) != openSuffix {
			continue
		}
		if strings.HasSuffix(entry.Name(), lockedSuffix) || time.Since(info.ModTime()) > idleLimit {
			closeSegment(filepath.Join(f.journalDir(), entry.Name()))
		}
	}
}

// Compact starts a compaction. It removes only closed segments that it has read
// whole, so any number of processes may write and compact at once. The caller
// ends with Discard.
func (j *Journal) Compact() (*Compaction, error) {
	draft, err := j.folder.newDraft(filepath.Join(j.folder.journalDir(), newSegmentName(mergedSuffix)))
	if err != nil {
		return nil, err
	}
	c := &Compaction{journal: j, draft: draft, replaced: make([]bool, j.Len()), opening: j.openings}
	_, _ = draft.WriteString(segmentHeader) // buffered: a failure shows later
	return c, nil
}

// Keep writes a current record. A result replaces all others in its slot; a
// failure replaces only earlier failures.
func (c *Compaction) Keep(current *Record) error {
	for number := range c.journal.bySlot.candidates(current.Slot) {
		old, err := c.read(number)
		if old == nil {
			return err
		}
		if old.Slot == current.Slot && (old.Failed() || !current.Failed()) {
			c.replaced[number] = true
		}
	}
	return c.write(current)
}

func (c *Compaction) write(record *Record) error {
	c.line = record.appendLine(c.line[:0])
	_, err := c.draft.Write(c.line)
	return err
}

// Commit copies the records that nothing replaced, and removes the old
// segments once the new one is on disk. It closes the journal.
func (c *Compaction) Commit() error {
	j := c.journal
	defer j.Close()
	if c.overtaken() {
		return nil
	}
	for number, place := range j.places {
		if c.replaced[number] || !j.segments[place.segment].closed() {
			continue
		}
		record, err := c.read(number)
		if record == nil {
			return err
		}
		if err := c.write(record); err != nil {
			return err
		}
	}
	if err := c.draft.commit(); err != nil {
		return err
	}
	j.Close()
	for _, segment := range j.segments {
		// An earlier release appends to segments that look closed.
		info, err := os.Stat(segment.file.Name())
		if segment.closed() && err == nil && info.Size() == segment.scanned {
			// A segment that stays, as on Windows while another process reads it, only repeats records.
			disk.Discard(segment.file.Name())
		}
	}
	return nil
}

// Discard abandons the compaction, unless it was committed.
func (c *Compaction) Discard() { c.draft.discard() }
