package store

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

const (
	batchRows    = 512
	rowGroupRows = 256 * batchRows // a row group is held in memory until it is complete
)

// parquetWriter hands rows to the library a column at a time, which is its fast path.
type parquetWriter struct {
	writer  *parquet.GenericWriter[any] // the columns are known only at run time
	columns []Column
	batch   [][]parquet.Value // by column
	rows    int
}

func newParquetWriter(out io.Writer, columns []Column) *parquetWriter {
	group := orderedGroup{parquet.Group{}, Names(columns)}
	for _, column := range columns {
		group.Group[column.Name] = column.Kind.node()
	}
	// Version 1 pages and these two encodings are what every reader knows.
	writer := parquet.NewGenericWriter[any](out, parquet.NewSchema("learnshop", group),
		parquet.Compression(&parquet.Snappy), parquet.DataPageVersion(1), parquet.DefaultEncoding(&parquet.Plain))
	return &parquetWriter{writer: writer, columns: columns, batch: make([][]parquet.Value, len(columns))}
}

// orderedGroup keeps the columns in their order, where a Group sorts them by name.
type orderedGroup struct {
	parquet.Group
	names []string
}

func (g orderedGroup) Fields() []parquet.Field {
	fields := g.Group.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int {
		return slices.Index(g.names, a.Name()) - slices.Index(g.names, b.Name())
	})
	return fields
}

func (k Kind) node() parquet.Node {
	switch k {
	case Category:
		return parquet.Encoded(parquet.String(), &parquet.RLEDictionary)
	case Integer:
		return parquet.Optional(parquet.Leaf(parquet.Int64Type))
	case Number:
		return parquet.Optional(parquet.Leaf(parquet.DoubleType))
	case Boolean:
		return parquet.Leaf(parquet.BooleanType)
	default:
		return parquet.String()
	}
}

// value converts a cell of the given column.
func (k Kind) value(cell string, column int) (parquet.Value, error) {
	switch {
	case k == Text || k == Category:
		return parquet.ValueOf(cell).Level(0, 0, column), nil
	case k == Boolean:
		truth, err := strconv.ParseBool(cell)
		return parquet.BooleanValue(truth).Level(0, 0, column), err
	case cell == "":
		return parquet.NullValue().Level(0, 0, column), nil
	case k == Integer:
		integer, err := strconv.ParseInt(cell, 10, 64)
		return parquet.Int64Value(integer).Level(0, 1, column), err
	default:
		number, err := strconv.ParseFloat(cell, 64)
		return parquet.DoubleValue(number).Level(0, 1, column), err
	}
}

func (w *parquetWriter) add(row []string) error {
	for i, column := range w.columns {
		value, err := column.Kind.value(row[i], i)
		if err != nil {
			return fmt.Errorf("column %s: %w", column.Name, err)
		}
		w.batch[i] = append(w.batch[i], value)
	}
	w.rows++
	if w.rows%batchRows != 0 {
		return nil
	}
	if err := w.writeBatch(); err != nil || w.rows%rowGroupRows != 0 {
		return err
	}
	return w.writer.Flush()
}

func (w *parquetWriter) writeBatch() error {
	for i, column := range w.writer.ColumnWriters() {
		if _, err := column.WriteRowValues(w.batch[i]); err != nil {
			return err
		}
		w.batch[i] = w.batch[i][:0]
	}
	return nil
}

func (w *parquetWriter) close() error {
	if err := w.writeBatch(); err != nil {
		return err
	}
	return w.writer.Close()
}

func readParquet(file *os.File, yield func([]string) bool) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	contents, err := parquet.OpenFile(file, info.Size())
	if err != nil {
		return fmt.Errorf("not a Parquet file: %s", err.Error()) // not wrapped: here an io.EOF is no regular end
	}
	cells := collect.Map(contents.Schema().Fields(), parquet.Field.Name)
	if !yield(cells) {
		return nil
	}
	reader := parquet.NewReader(contents)
	defer func() { _ = reader.Close() }()
	for batch := make([]parquet.Row, batchRows); err == nil; {
		var count int
		count, err = reader.ReadRows(batch)
		for _, row := range batch[:count] {
			cells = cells[:0]
			for _, value := range row {
				cells = append(cells, cellText(value))
			}
			if !yield(cells) {
				return nil
			}
		}
	}
	return err
}

func cellText(value parquet.Value) string {
	switch {
	case value.IsNull():
		return ""
	case value.Kind() == parquet.Double:
		return param.FormatNumber(value.Double())
	default:
		return value.String()
	}
}
