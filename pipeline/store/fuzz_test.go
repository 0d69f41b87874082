package store

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"learnshop/algorithms/problem"
)

func sampleLines() (lines [][]byte) {
	traced := result("b", "2")
	traced.Objective, traced.Repeat, traced.CPUSeconds = "max-lateness", 2, 0.5
	traced.SetOutcome(problem.Result{Sequence: []int{0}, Value: -1, Bounded: true, Steps: 7, Notes: []string{"a\tb"}, Trace: []problem.Improvement{{Seconds: 1, Value: -1}}})
	return [][]byte{result("a", "1").appendLine(nil), traced.appendLine(nil), failure("c", "3").appendLine(nil)}
}

// FuzzLine gives any fields a valid checksum. What is read must be written back alike.
func FuzzLine(f *testing.F) {
	for _, line := range sampleLines() {
		f.Add(line[checksumWidth : len(line)-1])
	}
	f.Fuzz(func(t *testing.T, fields []byte) {
		checksum := lineChecksum(fields)
		record, ok := parseLine(append(append(checksum[:], fields...), '\n'))
		if !ok {
			return
		}
		line := record.appendLine(nil)
		if again, ok := parseLine(line); !ok || !bytes.Equal(again.appendLine(nil), line) || bytes.Count(line, []byte("\n")) != 1 {
			t.Errorf("%q was written as %q, which reads as %+v", fields, line, again)
		}
	})
}

// FuzzSegment puts anything before an intact record, which must survive.
func FuzzSegment(f *testing.F) {
	f.Add([]byte(segmentHeader))
	f.Add(bytes.Join(sampleLines(), nil))
	f.Add([]byte("learnshop journal 99999999999999999999\r\n\x00"))
	path, last := filepath.Join(f.TempDir(), "segment"+closedSuffix), result("last", "1").appendLine(nil)
	f.Fuzz(func(t *testing.T, before []byte) {
		check(t, os.WriteFile(path, bytes.Join([][]byte{before, last}, []byte("\n")), 0o666))
		file, err := os.Open(path)
		check(t, err)
		defer func() { _ = file.Close() }()
		s, found := &segment{file: file}, (*Record)(nil)
		_, err = s.scan(func(_ *Record, offset int64, length int) {
			found, err = s.read(offset, length)
			check(t, err)
		})
		if err == nil && (found == nil || found.Algorithm != "last") {
			t.Errorf("the last record is %+v", found)
		}
	})
}

// FuzzManifest requires an export to mend any manifest but that of a newer format.
func FuzzManifest(f *testing.F) {
	f.Add([]byte(`{"format_version": 2, "runs": {"done": 1}, "checksums": {"results.csv": "00"}, "solved_by": [{"runs": 1}], "spec": {}}`))
	f.Add([]byte(`{"format_version": 99, "runs": []}`))
	f.Add([]byte(`null`))
	folder := Folder(f.TempDir())
	f.Fuzz(func(t *testing.T, text []byte) {
		check(t, os.WriteFile(folder.Path(ManifestFile), text, 0o666))
		if _, err := folder.Open(); err != nil {
			if !bytes.Contains(bytes.ToLower(text), []byte("ver")) && !bytes.Contains(text, []byte(`\u`)) {
				t.Errorf("refused without a version: %v", err)
			}
			return
		}
		check(t, folder.Publish(Manifest{Name: "demo"}))
		manifest, err := folder.Manifest()
		check(t, err)
		if manifest.Name != "demo" || manifest.FormatVersion != FormatVersion {
			t.Errorf("the manifest is %+v", manifest)
		}
	})
}
