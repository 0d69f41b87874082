package store

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"

	"learnshop/internal/collect"
)

const (
	csvSuffix     = ".csv"
	parquetSuffix = ".parquet"
)

// Kind is the type of a column.
type Kind int

// The kinds of column.
const (
	Text     Kind = iota
	Category      // text with few distinct values
	Integer
	Number // as param.FormatNumber writes it
	Boolean
)

// Column is a column of an exported table.
type Column struct {
	Name string
	Kind Kind
}

// Names returns the header of a table with these columns.
func Names(columns []Column) []string {
	return collect.Map(columns, func(column Column) string { return column.Name })
}

// Table writes a table as CSV and as Parquet. Both come from the same rows of
// text, so they cannot differ. Nothing shows until Folder.Publish.
type Table struct {
	name                 string
	csvFile, parquetFile *draft
	csv                  *csv.Writer
	parquet              *parquetWriter
}

// TableFiles returns the names of a table's two files.
func TableFiles(name string) []string { return []string{name + csvSuffix, name + parquetSuffix} }

// NewTable starts a table. The caller ends with Discard.
func (f Folder) NewTable(name string, columns []Column) (*Table, error) {
	csvFile, err := f.newDraft(f.Path(name + csvSuffix))
	if err != nil {
		return nil, err
	}
	parquetFile, err := f.newDraft(f.Path(name + parquetSuffix))
	if err != nil {
		csvFile.discard()
		return nil, err
	}
	t := &Table{name, csvFile, parquetFile, csv.NewWriter(csvFile), newParquetWriter(parquetFile, columns)}
	_ = t.csv.Write(Names(columns)) // buffered: a failure shows later
	return t, nil
}

// Add appends a row, in which an empty number is a missing one.
func (t *Table) Add(row []string) error {
	if err := t.csv.Write(row); err != nil {
		return err
	}
	return t.parquet.add(row)
}

func (t *Table) finish() error {
	t.csv.Flush()
	if err := t.csvFile.finish(); err != nil {
		return err
	}
	if err := t.parquet.close(); err != nil {
		return err
	}
	return t.parquetFile.finish()
}

// Discard abandons the table, unless it was published.
func (t *Table) Discard() {
	t.csvFile.discard()
	t.parquetFile.discard()
}

// Rows yields the header and then the rows of one of a table's files, as they
// were given to Add. A row is valid until the next, and an error is the last item.
func (f Folder) Rows(name string) iter.Seq2[[]string, error] {
	read := readCSV
	if filepath.Ext(name) == parquetSuffix {
		read = readParquet
	}
	return func(yield func([]string, error) bool) {
		file, err := os.Open(f.Path(name))
		if err == nil {
			defer func() { _ = file.Close() }()
			err = read(file, func(row []string) bool { return yield(row, nil) })
		}
		if err != nil && !errors.Is(err, io.EOF) {
			yield(nil, err)
		}
	}
}

func readCSV(file *os.File, yield func([]string) bool) error {
	reader := csv.NewReader(file)
	reader.ReuseRecord = true
	for {
		row, err := reader.Read()
		if err != nil || !yield(row) {
			return err
		}
	}
}
