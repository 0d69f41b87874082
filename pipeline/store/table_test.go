package store

import (
	"os"
	"reflect"
	"slices"
	"strconv"
	"testing"
)

var testColumns = []Column{{"text", Text}, {"category", Category}, {"integer", Integer}, {"number", Number}, {"boolean", Boolean}}

func newTable(t *testing.T, folder Folder, rows [][]string) *Table {
	t.Helper()
	table, err := folder.NewTable("results", testColumns)
	check(t, err)
	t.Cleanup(table.Discard)
	for _, row := range rows {
		check(t, table.Add(row))
	}
	return table
}

func wantRows(t *testing.T, folder Folder, rows [][]string) {
	t.Helper()
	manifest, err := folder.Manifest()
	check(t, err)
	for _, name := range TableFiles("results") {
		var got [][]string
		for row, err := range folder.Rows(name) {
			check(t, err)
			got = append(got, slices.Clone(row))
		}
		if want := append([][]string{Names(testColumns)}, rows...); !reflect.DeepEqual(got, want) {
			t.Errorf("%s has %d rows from %q, want %d from %q", name, len(got), got[:min(4, len(got))], len(want), want[:min(4, len(want))])
		}
		if sum, err := folder.Checksum(name); err != nil || sum != manifest.Checksums[name] {
			t.Errorf("%s has checksum %s (%v), the manifest %s", name, sum, err, manifest.Checksums[name])
		}
	}
}

func TestBothFilesHoldTheRowsUnchanged(t *testing.T) {
	rows := [][]string{
		{"=1+1", "a,\"b\"\nc", "9007199254740993", "1.5e-09", "true"},
		{"", "NA", "", "", "false"},
		{" é ", "", "-1", "0.30000000000000004", "true"},
	}
	for i := range rowGroupRows + 1 {
		rows = append(rows, []string{"", strconv.Itoa(i / 1000), strconv.Itoa(i), "", "true"})
	}
	for _, count := range []int{0, 3, batchRows, len(rows)} {
		folder := Folder(t.TempDir())
		check(t, folder.Publish(Manifest{}, newTable(t, folder, rows[:count])))
		wantRows(t, folder, rows[:count])
	}
}

func TestAFailedExportLeavesTheOldOne(t *testing.T) {
	folder := Folder(t.TempDir())
	old := [][]string{{"old", "a", "1", "2", "true"}}
	check(t, folder.Publish(Manifest{}, newTable(t, folder, old)))

	table := newTable(t, folder, [][]string{{"new", "a", "1", "2", "true"}})
	check(t, table.parquetFile.file.Close())
	if folder.Publish(Manifest{}, table) == nil {
		t.Fatal("published a table that could not be written")
	}
	wantRows(t, folder, old)
	check(t, folder.RemoveDrafts())
	if left, _ := os.ReadDir(folder.journalDir()); len(left) > 0 {
		t.Errorf("drafts remain: %v", left)
	}
}

// Readers of the released files rely on this, and docs/data-files.md says so.
func TestInParquetOnlyAMissingNumberIsNull(t *testing.T) {
	for i, column := range testColumns[:4] {
		value, err := column.Kind.value("", i)
		check(t, err)
		if value.IsNull() != (column.Kind == Integer || column.Kind == Number) || column.Kind.node().Optional() != value.IsNull() {
			t.Errorf("an empty %s is null: %v", column.Name, value.IsNull())
		}
	}
}
