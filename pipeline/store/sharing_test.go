package store

import (
	"os"
	"strconv"
	"syscall"
	"testing"
	"time"

	"learnshop/pipeline/internal/disk"
)

// sweep compacts the journal as a process does that believes it is alone.
func sweep(t *testing.T, folder Folder) {
	t.Helper()
	folder.CloseAbandoned()
	commit(t, open(t, folder))
}

func commit(t *testing.T, journal *Journal) {
	t.Helper()
	compaction, err := journal.Compact()
	check(t, err)
	defer compaction.Discard()
	check(t, compaction.Commit())
}

// A compaction closes, reads and removes a segment. Its writer may flush between any two of these.
func TestAWriterTakenForDeadLosesNothing(t *testing.T) {
	for flushes := range 1 << 4 {
		folder, added := Folder(t.TempDir()), 0
		writer, err := folder.Append()
		check(t, err)
		var journal *Journal
		for i, step := range []func(){folder.CloseAbandoned, func() { journal = open(t, folder) }, func() { commit(t, journal) }, func() {}} {
			check(t, writer.Add(result(strconv.Itoa(added), strconv.Itoa(added))))
			added++
			if flushes>>i&1 == 1 {
				check(t, writer.flush())
			}
			step()
		}
		check(t, writer.Close())
		sweep(t, folder)
		journal = open(t, folder)
		for i := range added {
			wantState(t, journal, result(strconv.Itoa(i), strconv.Itoa(i)), Done)
		}
	}
}

func TestAShardsSegmentIsCompactedOnlyWhenLongIdle(t *testing.T) {
	folder := Folder(t.TempDir())
	shard, err := folder.AppendUnlocked()
	check(t, err)
	check(t, shard.Add(result("a", "1")))
	check(t, shard.flush())
	path := shard.file.Name()
	check(t, shard.file.Close()) // as if killed
	defer func() { _ = shard.Close() }()
	sweep(t, folder)
	if len(segments(t, folder)) != 2 {
		t.Errorf("the files are %v, want the shard's to stay", segments(t, folder))
	}
	check(t, os.Chtimes(path, time.Time{}, time.Now().Add(-2*idleLimit)))
	sweep(t, folder)
	if len(segments(t, folder)) != 1 {
		t.Errorf("the files are %v, want one", segments(t, folder))
	}
	wantState(t, open(t, folder), result("a", "1"), Done)
}

func TestALateShardDoesNotDisplaceAMergedResult(t *testing.T) {
	folder := Folder(t.TempDir())
	shard, err := folder.AppendUnlocked()
	check(t, err)
	exported, late := result("a", "1"), result("a", "1")
	late.Seconds = exported.Seconds + 1
	save(t, folder, exported)
	sweep(t, folder)
	check(t, shard.Add(late))
	check(t, shard.Close())
	_, found, err := open(t, folder).Find(late.Slot, late.Inputs)
	check(t, err)
	if found.Seconds != exported.Seconds {
		t.Errorf("the run took %v s, want the merged result's %v", found.Seconds, exported.Seconds)
	}
}

func TestASegmentThatGrewSinceItWasReadStays(t *testing.T) {
	folder := Folder(t.TempDir())
	save(t, folder, result("a", "1"))
	journal := open(t, folder)
	file, err := os.OpenFile(segments(t, folder)[0], os.O_WRONLY|os.O_APPEND, 0)
	check(t, err)
	_, err = file.Write(result("b", "2").appendLine(nil))
	check(t, err)
	check(t, file.Close())
	commit(t, journal)
	wantState(t, open(t, folder), result("b", "2"), Done)
}

// asOnNFS makes a file that has lost its name unreadable, and calls before ahead of each read.
func asOnNFS(t *testing.T, before func()) {
	sound := disk.System
	t.Cleanup(func() { disk.System = sound })
	disk.System.ReadAt = func(file *os.File, into []byte, offset int64) (int, error) {
		before()
		if _, err := os.Stat(file.Name()); err != nil {
			return 0, &os.PathError{Op: "read", Path: file.Name(), Err: syscall.ESTALE}
		}
		return file.ReadAt(into, offset)
	}
}

func TestAReaderFollowsAMergeOnAnotherMachine(t *testing.T) {
	for overtakenAt := 1; overtakenAt <= 6; overtakenAt++ {
		t.Run(strconv.Itoa(overtakenAt), func(t *testing.T) {
			folder, reads := Folder(t.TempDir()), 0
			records := []*Record{result("a", "1"), result("b", "2"), result("c", "3")}
			for _, record := range records {
				save(t, folder, record)
			}
			asOnNFS(t, func() {
				reads++
				if reads == overtakenAt {
					sweep(t, folder)
				}
			})
			journal := open(t, folder)
			compaction, err := journal.Compact()
			check(t, err)
			defer compaction.Discard()
			check(t, compaction.Keep(records[0]))
			wantState(t, journal, records[1], Done)
			check(t, compaction.Commit())
			if reads < overtakenAt {
				t.Fatalf("no merge came, in %d reads", reads)
			}
			for _, record := range records {
				wantState(t, open(t, folder), record, Done)
			}
		})
	}
}
