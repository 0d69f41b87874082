package experiment

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"learnshop/pipeline/notebook"
	"learnshop/pipeline/store"
)

// frame turns rows of text into typed columns.
type frame []frameColumn

// frameColumn fills the one slice that suits its kind.
type frameColumn struct {
	store.Column
	rows, capacity int

	numbers []float64 // only the first, while all are equal: many columns are blank
	first   string
	truths  []bool
	texts   []string
	codes   []int32
	levels  []string
	code    map[string]int32
}

func newFrame(columns []store.Column, rows int) frame {
	f := make(frame, len(columns))
	for i, column := range columns {
		f[i] = frameColumn{Column: column, capacity: rows}
		if column.Name == "seed" { // a name, not a quantity
			f[i].Kind = store.Text
		}
		switch f[i].Kind {
		case store.Boolean:
			f[i].truths = make([]bool, 0, rows)
		case store.Text:
			f[i].texts = make([]string, 0, rows)
		case store.Category:
			f[i].codes, f[i].code = make([]int32, 0, rows), map[string]int32{}
		}
	}
	return f
}

func (f frame) add(row []string) error {
	for i, cell := range row {
		column := &f[i]
		switch column.Kind {
		case store.Boolean:
			column.truths = append(column.truths, cell == "true")
		case store.Text:
			column.texts = append(column.texts, cell)
		case store.Category:
			column.addLabel(cell)
		default:
			if err := column.addNumber(cell); err != nil {
				return err
			}
		}
		column.rows++
	}
	return nil
}

func (c *frameColumn) addLabel(text string) {
	code, known := c.code[text]
	if !known {
		text = strings.Clone(text) // so as to hold on to no line of the journal
		code, c.levels = int32(len(c.levels)), append(c.levels, text)
		c.code[text] = code
	}
	c.codes = append(c.codes, code)
}

func (c *frameColumn) addNumber(cell string) (err error) {
	if c.rows == 0 {
		c.first = cell
	} else if len(c.numbers) == 1 {
		if cell == c.first {
			return nil
		}
		c.numbers = slices.Grow(c.allNumbers(), max(0, c.capacity-c.rows))
	}
	number := math.NaN()
	if cell != "" {
		number, err = strconv.ParseFloat(cell, 64)
	}
	c.numbers = append(c.numbers, number)
	return err
}

func (c *frameColumn) allNumbers() []float64 {
	if len(c.numbers) == 1 {
		return slices.Repeat(c.numbers, c.rows)
	}
	return c.numbers
}

func (f frame) columns() []notebook.Column {
	columns := make([]notebook.Column, len(f))
	for i := range f {
		column := &f[i]
		column.code = nil
		switch column.Kind {
		case store.Boolean:
			columns[i] = notebook.Booleans(column.Name, column.truths)
		case store.Text:
			columns[i] = notebook.Texts(column.Name, column.texts)
		case store.Category:
			columns[i] = notebook.Labels(column.Name, column.codes, column.levels)
		default:
			columns[i] = notebook.Lazy(column.Name, column.rows, column.allNumbers)
		}
	}
	return columns
}

// lazyColumns returns columns of categories and numbers that fill makes when a notebook first reads one.
func lazyColumns(layout []store.Column, rows int, fill func(frame)) []notebook.Column {
	filled := sync.OnceValue(func() frame {
		f := newFrame(layout, rows)
		fill(f)
		return f
	})
	columns := make([]notebook.Column, len(layout))
	for i, column := range layout {
		if column.Kind == store.Category {
			columns[i] = notebook.LazyLabels(column.Name, rows, func() ([]int32, []string) {
				return filled()[i].codes, filled()[i].levels
			})
		} else {
			columns[i] = notebook.Lazy(column.Name, rows, func() []float64 { return filled()[i].allNumbers() })
		}
	}
	return columns
}
