package stats

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
	"learnshop/pipeline/stats"
)

// source is the part of a table that a request selects.
type source struct {
	Request
	path   string
	table  *input.Table
	values []string // the columns of numbers: one, or one for each group
	notes  []string
}

func (s *source) note(format string, args ...any) {
	s.notes = append(s.notes, s.path+": "+fmt.Sprintf(format, args...))
}

// observation is a value, and the cell that it came from.
type observation struct {
	row    int
	column string
	value  float64
}

func (s *source) sample() (sample stats.Sample, err error) {
	observations, err := s.observations()
	if err != nil {
		return sample, err
	}
	for _, o := range observations {
		sample.Values, sample.Groups = append(sample.Values, o.value), append(sample.Groups, o.column)
	}
	if !s.Wide {
		sample.Groups, err = s.labels(observations, s.Group)
		if err != nil {
			return sample, err
		}
	}
	for _, name := range s.Factors {
		levels, err := s.labels(observations, name)
		if err != nil {
			return sample, err
		}
		sample.Factors = append(sample.Factors, stats.Factor{Name: name, Levels: levels})
	}
	sample.Blocks, err = s.blocks(observations)
	return sample, err
}

// observations reads the values, and leaves out the missing ones if the user allows that.
func (s *source) observations() (found []observation, err error) {
	unit := "rows"
	if s.Wide {
		unit = "cells"
	}
	for row := range s.table.Len() {
		for _, column := range s.values {
			o := observation{row, column, math.Inf(1)}
			switch {
			case s.calledInfinite(row, column):
			case !s.table.Missing(row, column):
				o.value, err = s.number(row, column)
				if err != nil {
					return nil, err
				}
			case s.SkipMissing:
				continue
			default:
				return nil, s.table.Errorf(row, column, "the number is missing: fill it in, or leave such %s out with --skip-missing", unit)
			}
			found = append(found, o)
		}
	}
	s.noteMarks(found)
	switch cells := s.table.Len() * len(s.values); {
	case len(found) == 0:
		return nil, input.Errorf(s.path, 0, "no row has a value in the column %q", s.values[0])
	case len(found) < cells:
		s.note("left out %d of %d %s, for lack of a value", cells-len(found), cells, unit)
	}
	return found, nil
}

// noteMarks leaves it to the user what a star means: an optimum, or a run that was cut short.
func (s *source) noteMarks(observations []observation) {
	marked := slices.DeleteFunc(slices.Clone(observations), func(o observation) bool {
		return !s.table.Marked(o.row, o.column) || s.calledInfinite(o.row, o.column)
	})
	if len(marked) > 0 {
		first := marked[0]
		s.note("marks beside numbers are ignored, in %d of the cells: %q on line %d is read as %s",
			len(marked), s.table.Text(first.row, first.column), s.table.Line(first.row), param.FormatNumber(first.value))
	}
}

func (s *source) calledInfinite(row int, column string) bool {
	return slices.ContainsFunc(s.Infinite, func(word string) bool { return strings.EqualFold(word, s.table.Text(row, column)) })
}

// accountingNegative matches (30) and 30-.
var accountingNegative = regexp.MustCompile(`^(\([\d.,]+\)|[\d.,]+-)$`)

// number names the ways out for a cell that the tests cannot take.
func (s *source) number(row int, column string) (float64, error) {
	const vast = 1e100 // the limit of stats.Analyse, which knows no lines
	value, err := s.table.Number(row, column)
	if err == nil && math.Abs(value) > vast && !math.IsInf(value, 0) {
		err = s.table.Errorf(row, column, "%g is beyond ±%g", value, vast)
	}
	if err == nil {
		return value, nil
	}
	cell := s.table.Text(row, column)
	if accountingNegative.MatchString(cell) {
		return 0, fmt.Errorf("%w: if it is negative, write it with a minus in front", err)
	}
	if strings.ContainsAny(cell, "0123456789") && !strings.ContainsAny(cell, ">≥") {
		return 0, fmt.Errorf("%w: write the number alone or, if the cell stands for a failure, rank it last with --infinite %q", err, cell)
	}
	leaveOut := fmt.Sprintf("leave such rows out with --where %q", column+"!="+cell)
	if s.Wide {
		leaveOut = "choose the columns to compare with --column"
	}
	return 0, fmt.Errorf("%w: rank it last with --infinite %q, or %s", err, cell, leaveOut)
}

// labels returns each observation's cell in a column.
func (s *source) labels(observations []observation, column string) ([]string, error) {
	labels := make([]string, len(observations))
	for i, o := range observations {
		labels[i] = s.table.Text(o.row, column)
		if labels[i] == "" {
			return nil, s.table.Errorf(o.row, column, "the label is missing")
		}
	}
	s.noteTwins(observations, labels, column)
	return labels, nil
}

// noteTwins names the first two labels that look like one, typed in two ways.
func (s *source) noteTwins(observations []observation, labels []string, column string) {
	seen, firstLike := map[string]bool{}, map[string]string{}
	for i, label := range labels {
		if seen[label] {
			continue
		}
		seen[label] = true
		plain := strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(label))), ""), ".")
		if twin, found := firstLike[plain]; found {
			note := fmt.Sprintf("%s:%d: %q and %q count as two labels in the column %q; if they are one, spell them alike",
				s.path, s.table.Line(observations[i].row), label, twin, column)
			if !slices.Contains(s.notes, note) { // a block may be a factor too
				s.notes = append(s.notes, note)
			}
			return
		}
		firstLike[plain] = label
	}
}

// blocks returns nil if nothing pairs the observations.
func (s *source) blocks(observations []observation) (blocks []string, err error) {
	if s.Wide && len(s.Blocks) == 0 {
		blocks = collect.Map(observations, func(o observation) string { return strconv.Itoa(o.row) })
	}
	for _, name := range s.Blocks {
		labels, err := s.labels(observations, name)
		if err != nil {
			return nil, err
		}
		for i, earlier := range blocks {
			labels[i] = strconv.Quote(earlier) + labels[i] // quoted, so that (a, bc) is not (ab, c)
		}
		blocks = labels
	}
	return blocks, nil
}
