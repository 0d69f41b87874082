package store

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"learnshop/pipeline/internal/disk"
)

const (
	closedSuffix = ".log"
	mergedSuffix = "-merged" + closedSuffix // a compaction wrote it
	openSuffix   = ".open"                  // its process may still be appending
	lockedSuffix = "-locked" + openSuffix   // and held the lock
	headerFormat = "learnshop journal %d\n"
	windowSize   = 1 << 15
)

var segmentHeader = fmt.Sprintf(headerFormat, FormatVersion)

// segment is one file of the journal, open for reading.
type segment struct {
	file    *os.File
	scanned int64 // bytes
	// The last bytes read, since the records of an instance lie close together.
	window      []byte
	windowStart int64
}

// Damage is a line of the journal that fails its checksum. Its run counts as missing.
type Damage struct {
	File string
	Line int
}

func (s *segment) closed() bool { return filepath.Ext(s.file.Name()) == closedSuffix }

func (s *segment) merged() bool { return strings.HasSuffix(s.file.Name(), mergedSuffix) }

// ReadAt reads through the call that tests replace.
func (s *segment) ReadAt(into []byte, offset int64) (int, error) {
	return disk.System.ReadAt(s.file, into, offset)
}

// closeSegment may fail, as on Windows while a process has the file open: a
// segment is valid under either name.
func closeSegment(path string) {
	_ = disk.System.Rename(path, strings.TrimSuffix(path, openSuffix)+closedSuffix)
}

// scan calls found for each intact record. A last line without its line end is
// what a crash leaves behind, and no damage.
func (s *segment) scan(found func(record *Record, offset int64, length int)) (damage []Damage, err error) {
	reader := bufio.NewReaderSize(io.NewSectionReader(s, 0, math.MaxInt64), 1<<18)
	var offset int64
	for number := 1; ; number++ {
		line, err := reader.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			s.scanned = offset + int64(len(line))
			return damage, nil
		} else if err != nil {
			return nil, err
		}
		if record, ok := parseLine(line); ok {
			found(record, offset, len(line))
		} else if version, ok := parseHeader(line); !ok {
			damage = append(damage, Damage{s.file.Name(), number})
		} else if err := checkFormat(s.file.Name(), version); err != nil {
			return nil, err
		}
		offset += int64(len(line))
	}
}

func parseHeader(line []byte) (version int, ok bool) {
	_, err := fmt.Sscanf(string(line), headerFormat, &version)
	return version, err == nil
}

// read returns a record that scan found.
func (s *segment) read(offset int64, length int) (*Record, error) {
	end := offset + int64(length)
	if offset < s.windowStart || end > s.windowStart+int64(len(s.window)) {
		if size := windowSize + length; cap(s.window) < size {
			s.window = make([]byte, 2*size)
		}
		// Workers interleave their records, so the next one wanted may lie a little behind.
		s.windowStart = max(0, offset-windowSize/4)
		count, err := s.ReadAt(s.window[:windowSize+length], s.windowStart)
		s.window = s.window[:count]
		if s.windowStart+int64(count) < end {
			return nil, fmt.Errorf("reading %s: %w", s.file.Name(), err)
		}
	}
	record, ok := parseLine(s.window[offset-s.windowStart : end-s.windowStart])
	if !ok {
		return nil, fmt.Errorf("%s changed while it was being read", s.file.Name())
	}
	return record, nil
}
