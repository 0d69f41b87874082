package main

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"flag"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// releaseDir has a folder for each release, with small copies of its specs and
// notebooks, and what that release made of them. The task freeze adds one.
const releaseDir = "testdata/release"

var freeze = flag.String("freeze", "", "record what "+releaseDir+" lacks with this released `program`")

// unrecorded reports whether a file is to be recorded now. None is ever replaced.
func unrecorded(file string) bool {
	_, err := os.Stat(file)
	return *freeze != "" && errors.Is(err, fs.ErrNotExist)
}

// releases returns the folder of each release.
func releases(t *testing.T) (folders []string) {
	entries, err := os.ReadDir(releaseDir)
	must(t, err)
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, filepath.Join(releaseDir, entry.Name()))
		}
	}
	return folders
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// printed runs a command line that must succeed.
func printed(t *testing.T, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := execute(t.Context(), args, &stdout, &stderr); status != 0 {
		t.Fatalf("%v ended with status %d:\n%s%s", args, status, &stdout, &stderr)
	}
	return stdout.Bytes()
}

func TestReleasedExperiments(t *testing.T) {
	var specs []string
	for _, folder := range releases(t) {
		own, _ := filepath.Glob(filepath.Join(folder, "*.yaml"))
		if len(own) == 0 {
			t.Fatalf("%s has no spec", folder)
		}
		specs = append(specs, own...)
	}
	for _, file := range specs {
		name := strings.TrimSuffix(filepath.Base(file), ".yaml")
		t.Run(filepath.Base(filepath.Dir(file))+"/"+name, func(t *testing.T) {
			t.Parallel()
			archive := strings.TrimSuffix(file, ".yaml") + ".zip"
			if unrecorded(archive) {
				freezeRun(t, file, archive)
			}
			released, err := zip.OpenReader(archive)
			must(t, err)
			defer func() { must(t, released.Close()) }()

			t.Run("instances and results", func(t *testing.T) {
				out := t.TempDir()
				printed(t, "run", file, "--out", out, "--until", "solve")
				wantKept(t, released, out, "data/"+name+"/instances.csv", sameCell)
				wantKept(t, released, out, "data/"+name+"/results.csv", sameResult)
			})
			// From the release's own results, so that tables of times can be compared too.
			t.Run("tables", func(t *testing.T) {
				out := t.TempDir()
				data, err := fs.Sub(released, "data")
				must(t, err)
				must(t, os.CopyFS(filepath.Join(out, "data"), data))
				printed(t, "report", file, "--out", out)
				tables, _ := fs.Glob(released, "reports/"+name+"/tables/*.csv")
				if len(tables) == 0 {
					t.Fatal("no released table")
				}
				for _, table := range tables {
					wantKept(t, released, out, table, sameFigure)
				}
			})
		})
	}
}

// namedRow is a row of a CSV file, by column.
type namedRow map[string]string

func namedRows(t *testing.T, files fs.FS, name string) (rows []namedRow) {
	t.Helper()
	text, err := fs.ReadFile(files, name)
	must(t, err)
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\uFEFF")))).ReadAll()
	must(t, err)
	for _, record := range records[1:] {
		row := namedRow{}
		for i, column := range records[0] {
			for _, taken := row[column]; taken; _, taken = row[column] {
				column += "'"
			}
			row[column] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// wantKept requires a file to have the released rows and columns. It may have further columns.
func wantKept(t *testing.T, released fs.FS, out, name string, same func(column string, got, want namedRow) bool) {
	t.Helper()
	got, want := namedRows(t, os.DirFS(out), name), namedRows(t, released, name)
	if len(got) != len(want) {
		t.Errorf("%s has %d rows, and had %d in the release", name, len(got), len(want))
		return
	}
	reported := map[string]bool{}
	for i := range want {
		for column, cell := range want[i] {
			if now, has := got[i][column]; !reported[column] && (!has || !same(column, got[i], want[i])) {
				t.Errorf("%s:%d: %s is %q, and was %q in the release", name, i+2, column, now, cell)
				reported[column] = true
			}
		}
	}
}

func sameCell(column string, got, want namedRow) bool { return got[column] == want[column] }

// sameFigure allows for processors that round statistics differently.
func sameFigure(column string, got, want namedRow) bool {
	a, errA := strconv.ParseFloat(got[column], 64)
	b, errB := strconv.ParseFloat(want[column], 64)
	return sameCell(column, got, want) || errA == nil && errB == nil && math.Abs(a-b) <= 1e-9*math.Abs(b)
}

func sameResult(column string, got, want namedRow) bool {
	searched := slices.Contains([]string{"value", "makespan", "sequence", "nodes", "lower_bound"}, column)
	switch {
	case column == "seconds" || column == "note":
		return true
	case column == "parameters": // an algorithm may gain some
		now := strings.Split(got[column], "; ")
		return !slices.ContainsFunc(strings.Split(want[column], "; "), func(setting string) bool { return !slices.Contains(now, setting) })
	case want["budget"] != "" && (searched || column == "status" || column == "steps"): // the clock decides
		return true
	case want["use"] == "exact" && column == valueColumn(want): // it may improve, and is held to its optimum alone
		return sameFigure(column, got, want)
	case (want["use"] == "exact" || want["use"] == "ils") && searched:
		return got[column] != "" || want[column] == ""
	}
	return sameCell(column, got, want)
}

// valueColumn allows for the first release, which had only the makespan.
func valueColumn(row namedRow) string {
	if _, has := row["value"]; has {
		return "value"
	}
	return "makespan"
}

// freezeRun keeps the data and the tables that the released program makes of a spec.
func freezeRun(t *testing.T, file, archive string) {
	out := t.TempDir()
	if output, err := exec.Command(*freeze, "run", file, "--out", out).CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, output)
	}
	must(t, filepath.WalkDir(out, func(name string, entry fs.DirEntry, err error) error {
		kept := []string{".csv", ".log"}
		if err != nil || entry.IsDir() || entry.Name() == "manifest.json" || slices.Contains(kept, path.Ext(name)) {
			return err
		}
		return os.Remove(name)
	}))
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	must(t, writer.AddFS(os.DirFS(out)))
	must(t, writer.Close())
	writeFile(t, archive, packed.String())
}
