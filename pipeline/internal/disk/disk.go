// Package disk locks, replaces and removes files on systems that get in the
// way: clusters without locks, and Windows, where an open file cannot be moved.
package disk

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// Calls are the operations whose failures differ between systems.
type Calls struct {
	Rename  func(from, to string) error
	Remove  func(path string) error
	ReadAt  func(file *os.File, into []byte, offset int64) (int, error)
	TryLock func(*flock.Flock) (locked bool, err error)
	// Patience is how long a refused rename is tried again. A virus scanner
	// lets go of a file sooner.
	Patience time.Duration
}

// System is what this package calls. Tests replace it to inject faults.
var System = Calls{
	Rename: os.Rename, Remove: os.Remove, ReadAt: (*os.File).ReadAt, TryLock: (*flock.Flock).TryLock,
	Patience: 2 * time.Second,
}

// Rename is os.Rename, which outlasts a short hold on either file. Systems
// report a hold by many errors, so it retries all but that of a missing file.
func Rename(from, to string) error {
	deadline := time.Now().Add(System.Patience)
	for pause := time.Millisecond; ; pause *= 2 {
		err := System.Rename(from, to)
		if err == nil || errors.Is(err, fs.ErrNotExist) || time.Now().After(deadline) {
			return err
		}
		time.Sleep(min(pause, System.Patience/10))
	}
}

// Discard removes a file that does no harm if it stays.
func Discard(path string) { _ = System.Remove(path) }

// SyncDir makes new names survive a power cut, on the systems that offer that.
func SyncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
}

// Vanished reports whether an error means that a file is no longer there. On
// NFS, another machine can remove even one that is open here.
func Vanished(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ESTALE)
}

// Taken reports whether a name is in use at this moment. NFS answers Stat from
// a cache that can be a minute old, but asks the server before it creates
// anything. The probe is a folder, which no rename can put in a file's place.
func Taken(path string) bool {
	err := os.Mkdir(path, 0o777)
	if err == nil {
		Discard(path)
	}
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err != nil
	}
	_, err = os.Stat(path) // a full disk may refuse the probe first
	return err == nil
}

// Checksum returns the SHA-256 of a file, in hexadecimal.
func Checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), errors.Join(err, file.Close())
}
