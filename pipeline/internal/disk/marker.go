package disk

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"
	"time"

	"learnshop/pipeline/internal/pulse"
)

const (
	markerFormat = "%s %d %d\n" // the host, the process, and a count that shows it alive
	beatInterval = time.Second
	// silenceLimit is measured on the waiter's clock, as machines' clocks differ.
	silenceLimit = 10 * beatInterval
)

// marker is a lock made of a file that only one process can create. That of a
// killed process is taken over.
type marker struct {
	path, host string
	seen       string // the contents at the last try
	since      time.Time
}

func newMarker(path string) *marker {
	name, _ := os.Hostname()
	sum := sha256.Sum256([]byte(name)) // data folders get shared
	return &marker{path: path, host: fmt.Sprintf("%x", sum[:8]), since: time.Now()}
}

// try returns no unlock while another process holds the marker.
func (m *marker) try() (unlock func(), err error) {
	file, err := os.OpenFile(m.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		if !m.abandoned() {
			return nil, nil
		}
		if err := System.Remove(m.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return func() {}, nil // nobody holds it, and nobody can
		}
		m.seen, m.since = "", time.Now()
		return m.try()
	} else if err != nil {
		return nil, err
	}
	return m.hold(file), nil
}

func (m *marker) abandoned() bool {
	text, _ := os.ReadFile(m.path)
	if string(text) != m.seen {
		m.seen, m.since = string(text), time.Now()
	}
	var host string
	var process, beats int
	if _, err := fmt.Sscanf(m.seen, markerFormat, &host, &process, &beats); err == nil {
		if beats == released || host == m.host && ended(process) {
			return true
		}
	}
	return time.Since(m.since) > silenceLimit
}

// released is the last count, for a marker that outstays its removal.
const released = -1

func (m *marker) hold(file *os.File) (unlock func()) {
	count := 0
	beat := func() {
		_, _ = file.WriteAt(fmt.Appendf(nil, markerFormat, m.host, os.Getpid(), count), 0)
		_ = file.Sync()
		count++
	}
	beat()
	stop := pulse.Every(beatInterval, beat)
	return func() {
		stop()
		ours := leadsTo(m.path, file)
		_ = file.Close()
		if ours && System.Remove(m.path) != nil {
			_ = os.WriteFile(m.path, fmt.Appendf(nil, markerFormat, m.host, os.Getpid(), released), 0o666)
		}
	}
}

// leadsTo is false once another process has taken the marker over.
func leadsTo(path string, file *os.File) bool {
	named, nameErr := os.Stat(path)
	open, openErr := file.Stat()
	return nameErr == nil && openErr == nil && os.SameFile(named, open)
}

func ended(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return true
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
