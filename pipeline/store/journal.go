package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/pipeline/internal/disk"
)

// Journal is the journal as it stood when it was opened, or when a merge on
// another machine last took its files away. Records stay on disk: each costs 32
// bytes of memory. A Journal is not safe for concurrent use.
type Journal struct {
	folder   Folder
	segments []*segment
	places   []place // by record number, oldest first
	bySlot   index[Slot]
	byInputs index[Inputs]
	damage   []Damage
	openings int // each numbers the records anew
}

type place struct {
	segment, length int32
	offset          int64
}

// Open reads the journal, which is empty for a folder that does not exist. It
// refuses a folder in a newer format.
func (f Folder) Open() (*Journal, error) {
	if _, err := f.Manifest(); errors.Is(err, errNewerFormat) {
		return nil, err
	}
	j := &Journal{folder: f}
	if err := j.reopen(); err != nil {
		return nil, err
	}
	return j, nil
}

// mostReopenings is far more than the merges that can overtake one reading.
const mostReopenings = 20

// reopen reads the journal as it stands now.
func (j *Journal) reopen() (err error) {
	for range mostReopenings {
		j.Close()
		*j = Journal{folder: j.folder, openings: j.openings + 1}
		err = j.openSegments()
		if err == nil {
			err = j.load()
		}
		if !disk.Vanished(err) {
			break
		}
	}
	if err != nil {
		j.Close()
	}
	return err
}

// following repeats a lookup whose segment a merge on another machine has
// removed. The merged segment was in place by then, and has the records.
func (j *Journal) following(lookup func() error) error {
	err := lookup()
	for tries := 0; disk.Vanished(err) && tries < mostReopenings; tries++ {
		err = j.reopen()
		if err == nil {
			err = lookup()
		}
	}
	return err
}

// openSegments lists the folder until nothing new shows: another process may
// move records to a new name while it is being listed, or just after.
func (j *Journal) openSegments() error {
	const listings = 100 // by then, what is new comes from shards that are starting
	tried := map[string]bool{}
	for listing, changed := 0, true; changed && listing < listings; listing++ {
		entries, err := os.ReadDir(j.folder.journalDir())
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		changed = listing == 0
		for _, entry := range entries {
			suffix := filepath.Ext(entry.Name())
			if tried[entry.Name()] || entry.IsDir() || suffix != closedSuffix && suffix != openSuffix {
				continue
			}
			tried[entry.Name()], changed = true, true
			file, err := os.Open(filepath.Join(j.folder.journalDir(), entry.Name()))
			if err == nil {
				j.segments = append(j.segments, &segment{file: file})
			} else if !disk.Vanished(err) {
				return err
			}
		}
	}
	slices.SortFunc(j.segments, func(a, b *segment) int { return strings.Compare(a.file.Name(), b.file.Name()) })
	return nil
}

func (j *Journal) load() error {
	for i, segment := range j.segments {
		damage, err := segment.scan(func(record *Record, offset int64, length int) {
			j.bySlot.add(record.Slot, len(j.places))
			j.byInputs.add(record.Inputs, len(j.places))
			j.places = append(j.places, place{int32(i), int32(length), offset})
		})
		if err != nil {
			return err
		}
		j.damage = append(j.damage, damage...)
	}
	slices.Sort(j.bySlot)
	slices.Sort(j.byInputs)
	return nil
}

// Close releases the journal's files.
func (j *Journal) Close() {
	for _, segment := range j.segments {
		_ = segment.file.Close()
	}
}

// Len returns the number of records, current or not.
func (j *Journal) Len() int { return len(j.places) }

// Damage returns the lines that could not be read.
func (j *Journal) Damage() []Damage { return j.damage }

func (j *Journal) read(number int) (*Record, error) {
	place := j.places[number]
	return j.segments[place.segment].read(place.offset, int(place.length))
}

// State is what the journal holds for a run.
type State int

// The states of a run.
const (
	Missing State = iota // nothing
	Stale                // only a record from other inputs
	Failed               // only a failure
	Done                 // a result
)

func (s State) String() string {
	return [...]string{Missing: "missing", Stale: "stale", Failed: "failed", Done: "done"}[s]
}

// Find returns the state of a run and, unless it is Missing, the record behind
// it. That of a Done run may have been stored under another slot.
func (j *Journal) Find(slot Slot, inputs Inputs) (state State, found *Record, err error) {
	err = j.following(func() error {
		state, found, err = j.find(slot, inputs)
		return err
	})
	return state, found, err
}

func (j *Journal) find(slot Slot, inputs Inputs) (State, *Record, error) {
	records, err := j.inSlot(slot)
	if err != nil {
		return Missing, nil, err
	}
	state, found := Missing, (*Record)(nil)
	for _, record := range records {
		switch {
		case record.Inputs == inputs && !record.Failed():
			return Done, record, nil
		case record.Inputs == inputs:
			state, found = Failed, record
		case state != Failed && !record.Failed():
			state, found = Stale, record
		}
	}
	for number := range j.byInputs.candidates(inputs) {
		record, err := j.read(number)
		if err != nil {
			return Missing, nil, err
		}
		if record.Inputs == inputs && !record.Failed() {
			return Done, record, nil
		}
	}
	return state, found, nil
}

// InSlot returns the records of a slot, whatever their inputs, oldest first.
//
// A run that two processes solved at once has one result here: the one that a
// compaction kept, since the exports hold it, or else the first.
func (j *Journal) InSlot(slot Slot) (records []*Record, err error) {
	err = j.following(func() error {
		records, err = j.inSlot(slot)
		return err
	})
	return records, err
}

func (j *Journal) inSlot(slot Slot) (records []*Record, err error) {
	for number := range j.bySlot.candidates(slot) {
		record, err := j.read(number)
		if err != nil {
			return nil, err
		}
		if record.Slot != slot {
			continue
		}
		twin := slices.IndexFunc(records, func(r *Record) bool {
			return r.Inputs == record.Inputs && r.Failed() == record.Failed()
		})
		if twin >= 0 {
			if !record.Failed() && !j.segments[j.places[number].segment].merged() {
				record = records[twin]
			}
			records = slices.Delete(records, twin, twin+1)
		}
		records = append(records, record)
	}
	return records, nil
}
