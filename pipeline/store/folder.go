// Package store keeps the results of an experiment in its data folder.
//
// The journal is the record of truth: every process appends checksummed lines
// to a segment of its own, so a crash costs at most the last second and
// machines that share the folder need no locks. The CSV and Parquet tables are
// exports of the journal. They are written aside and then moved in, all or
// none, and the manifest, which holds their checksums, comes last.
package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"learnshop/pipeline/internal/disk"
)

// FormatVersion is the newest layout of a data folder that this code reads,
// and the one that it writes.
const FormatVersion = 3

// Folder is the path of one experiment's data folder, which need not exist yet.
type Folder string

// Path returns the path of a file in the folder.
func (f Folder) Path(name string) string { return filepath.Join(string(f), name) }

func (f Folder) journalDir() string { return f.Path("journal") }

// Lock waits until no other process holds the lock of that name, calling
// waiting first if one does. Locks only spare duplicate work: no stored result
// is lost if two processes hold one at once.
func (f Folder) Lock(ctx context.Context, name string, waiting func()) (unlock func(), err error) {
	if err := os.MkdirAll(f.journalDir(), 0o777); err != nil {
		return nil, err
	}
	return disk.Lock(ctx, filepath.Join(f.journalDir(), name+".lock"), waiting)
}

// RemoveDrafts deletes the unfinished files of processes that were killed.
// The caller must be the only one exporting or compacting.
func (f Folder) RemoveDrafts() error {
	entries, err := os.ReadDir(f.journalDir())
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == draftSuffix {
			err = errors.Join(err, os.RemoveAll(filepath.Join(f.journalDir(), entry.Name())))
		}
	}
	return err
}
