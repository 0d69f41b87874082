package store

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"path/filepath"
)

const draftSuffix = ".draft"

// draft is a file that takes its name only once all of it is on disk.
type draft struct {
	*bufio.Writer
	file   *os.File
	target string
	hash   hash.Hash
}

func (f Folder) newDraft(target string) (*draft, error) {
	file, err := f.createInJournal(filepath.Base(target) + "-" + rand.Text() + draftSuffix)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	return &draft{bufio.NewWriterSize(io.MultiWriter(file, hash), 1<<18), file, target, hash}, nil
}

func (f Folder) createInJournal(name string) (*os.File, error) {
	if err := os.MkdirAll(f.journalDir(), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(filepath.Join(f.journalDir(), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// finish puts the contents on disk, still under the draft's name.
func (d *draft) finish() error {
	if err := errors.Join(d.Flush(), d.file.Sync(), d.file.Close()); err != nil {
		return fmt.Errorf("writing %s: %w", d.target, err)
	}
	return nil
}

// publish gives a finished draft its name.
func (d *draft) publish() error {
	if err := os.Rename(d.file.Name(), d.target); err != nil {
		return err
	}
	syncDir(filepath.Dir(d.target))
	return nil
}

func (d *draft) commit() error {
	if err := d.finish(); err != nil {
		return err
	}
	return d.publish()
}

// discard removes the draft unless it was published.
func (d *draft) discard() {
	_ = d.file.Close()
	_ = os.Remove(d.file.Name())
}

func (d *draft) checksum() string { return hex.EncodeToString(d.hash.Sum(nil)) }

// syncDir makes a new name survive a power cut, on the systems that offer that.
func syncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
}

// WriteFile replaces a file of the folder in one step.
func (f Folder) WriteFile(name string, contents []byte) error {
	draft, err := f.newDraft(f.Path(name))
	if err != nil {
		return err
	}
	defer draft.discard()
	if _, err := draft.Write(contents); err != nil {
		return err
	}
	return draft.commit()
}
