package disk

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFiles(dir string, files map[string]string) error {
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	names, err := FilesOf(dir, ".")
	check(t, err)
	got := map[string]string{}
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join(dir, name))
		check(t, err)
		got[filepath.ToSlash(name)] = string(text)
	}
	if !maps.Equal(got, want) {
		t.Fatalf("the folder holds %v, want %v", got, want)
	}
}

func TestWhicheverRenameFailsTheOldFilesStay(t *testing.T) {
	defer func(sound Calls) { System = sound }(System)
	old := map[string]string{"page": "old", "tables/kept": "old", "tables/gone": "old", "mine": "mine"}
	fresh := map[string]string{"page": "new", "tables/kept": "new", "figures/added": "new"}
	const renames = 6
	for _, patience := range []time.Duration{-1, time.Minute} {
		for failing := 1; failing <= renames; failing++ {
			dir, calls := t.TempDir(), 0
			check(t, writeFiles(dir, old))
			check(t, writeFiles(dir, map[string]string{".draft-1/page": "left by a killed process"}))
			System.Patience, System.Rename = patience, func(from, to string) error {
				calls++
				if calls == failing {
					return errors.New("held")
				}
				return os.Rename(from, to)
			}
			err := ReplaceParts(dir, []string{"tables", "figures", "page"}, func(draft string) error { return writeFiles(draft, fresh) })
			if patience > 0 {
				check(t, err)
				wantFiles(t, dir, map[string]string{"page": "new", "tables/kept": "new", "figures/added": "new", "mine": "mine"})
				continue
			}
			wantFiles(t, dir, old)
			if err == nil {
				t.Errorf("rename %d failed in silence", failing)
			}
		}
	}
}

func TestAFolderIsNotTakenForAnOldFile(t *testing.T) {
	dir, files := t.TempDir(), map[string]string{"new": "new", "results.csv/mine": "mine"}
	check(t, writeFiles(dir, files))
	err := Replace(filepath.Join(dir, "aside"), []Move{{filepath.Join(dir, "new"), filepath.Join(dir, "results.csv")}})
	wantFiles(t, dir, files)
	if err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("got %v", err)
	}
}

func TestTheLockFileIsOpenForWritingAsNFSRequires(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /proc")
	}
	unlock, err := Lock(t.Context(), filepath.Join(t.TempDir(), "nfs.lock"), nil)
	check(t, err)
	defer unlock()
	links, _ := filepath.Glob("/proc/self/fd/*")
	for _, link := range links {
		target, _ := os.Readlink(link)
		if info, err := os.Lstat(link); err == nil && filepath.Base(target) == "nfs.lock" && info.Mode()&0o200 != 0 {
			return
		}
	}
	t.Error("the file is not open for writing")
}

func TestOnlyAnAbandonedMarkerIsTakenOver(t *testing.T) {
	finished := exec.Command(os.Args[0], "-test.run=^$")
	check(t, finished.Run())
	m := newMarker(filepath.Join(t.TempDir(), "held"))
	for _, c := range []struct {
		host           string
		process, beats int
		silent         time.Duration
		want           bool
	}{
		{m.host, os.Getpid(), 1, 0, false},
		{m.host, finished.Process.Pid, 1, 0, true},
		{"elsewhere", finished.Process.Pid, 1, 0, false},
		{"elsewhere", 1, 1, 2 * silenceLimit, true},
		{"elsewhere", 1, released, 0, true},
	} {
		m.seen, m.since = fmt.Sprintf(markerFormat, c.host, c.process, c.beats), time.Now().Add(-c.silent)
		check(t, os.WriteFile(m.path, []byte(m.seen), 0o666))
		unlock, err := m.try()
		check(t, err)
		if (unlock != nil) != c.want {
			t.Errorf("%+v: taken over: %v", c, unlock != nil)
		}
		if unlock != nil {
			unlock()
			wantFiles(t, filepath.Dir(m.path), map[string]string{})
		}
	}
}
