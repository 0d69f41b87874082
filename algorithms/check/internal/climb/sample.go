// Package climb searches for an instance, an order and a prefix that refute a
// claim, and then for the simplest such sample. It knows the claim only through
// a Judge.
//
// The search is many short climbs. Each has a style of its own: the size of the
// numbers, what it climbs on, and its patience. No one style would do, as every
// measure of "nearly refuted" has its dead end, such as two equal jobs.
package climb

import (
	"math"
	"slices"

	"learnshop/algorithms/problem"
)

// Role is what a column means, which decides the values that it is given.
type Role int

// The roles.
const (
	Time Role = iota
	Setup
	Due
	Release
	Weight
	Family
	Index
	Own // one of Job.Values
)

// Column is one number of every job.
type Column struct {
	Name     string
	Role     Role
	Min, Max float64
	Whole    bool
	Ranged   bool // values spread over all of Min to Max, which are otherwise far limits
}

// Families is enough to tell apart a pair, the job before it and the job after it.
const Families = 4

// Space is the samples that may be tried.
type Space struct {
	Shop        problem.Shop
	Columns     []Column // the times first, by machine; any setups stand together, by machine
	Changeovers bool
	Zeros       bool      // times and weights may be 0
	Small       bool      // times start from a few whole numbers, so that ties abound
	Open        int       // the fewest jobs after the prefix
	Jobs        int       // the most jobs
	Landmarks   []float64 // numbers that the claim or the model mentions
	Positions   []int     // positions that they may mention
}

// Sample is an instance, an order of its jobs, and the length of a prefix of that order.
type Sample struct {
	numbers []float64 // the changeovers, then each job's columns
	Order   []int
	Prefix  int
}

// Clone returns a copy that shares nothing.
func (s *Sample) Clone() *Sample {
	return &Sample{slices.Clone(s.numbers), slices.Clone(s.Order), s.Prefix}
}

func (s *Sample) set(other *Sample) {
	s.numbers = append(s.numbers[:0], other.numbers...)
	s.Order = append(s.Order[:0], other.Order...)
	s.Prefix = other.Prefix
}

// table counts the changeovers: for each machine, from the start or a family, to another family.
func (sp *Space) table() int {
	if !sp.Changeovers {
		return 0
	}
	return sp.Shop.Machines() * Families * Families
}

func (sp *Space) row(s *Sample, job int) []float64 {
	start := sp.table() + job*len(sp.Columns)
	return s.numbers[start : start+len(sp.Columns)]
}

var changeoverColumn = Column{Role: Setup, Max: 1e6}

// column returns the column of a sample's k-th number, and its place, which is
// len(Columns) for a changeover.
func (sp *Space) column(k int) (*Column, int) {
	if k < sp.table() {
		return &changeoverColumn, len(sp.Columns)
	}
	place := (k - sp.table()) % len(sp.Columns)
	return &sp.Columns[place], place
}

// tiniest is the least time or weight above 0.
const tiniest = 1.0 / (1 << 20)

// allowed returns the nearest value that a column may have.
func (sp *Space) allowed(c *Column, value float64) float64 {
	if c.Whole {
		value = math.Round(value)
	}
	if (c.Role == Time || c.Role == Weight) && !(value >= tiniest) {
		switch {
		case sp.Zeros:
			value = 0
		case c.Whole:
			value = 1
		default:
			value = tiniest
		}
	}
	return min(max(value, c.Min), c.Max) + 0 // never -0
}

// Data returns a sample's jobs. They share its numbers.
func (sp *Space) Data(s *Sample) problem.Data {
	machines := sp.Shop.Machines()
	data := problem.Data{Shop: sp.Shop, Jobs: make([]problem.Job, len(s.Order))}
	for j := range data.Jobs {
		job, row := &data.Jobs[j], sp.row(s, j)
		job.Times, job.Weight = row[:machines], 1
		for k := machines; k < len(row); k++ {
			switch c := &sp.Columns[k]; c.Role {
			case Setup:
				job.Setups = row[k : k+machines]
				k += machines - 1
			case Due:
				job.Due = row[k]
			case Release:
				job.Release = row[k]
			case Weight:
				job.Weight = row[k]
			case Family:
				job.Family = int(row[k])
			case Index:
				job.Index = row[k]
			default:
				if job.Values == nil {
					job.Values = map[string]float64{}
				}
				job.Values[c.Name] = row[k]
			}
		}
	}
	if sp.Changeovers {
		data.Changeovers = sp.changeovers(s)
	}
	return data
}

var familyNames = [Families]string{"A", "B", "C", "D"}

// changeovers gives none within a family, and keeps a first job's in that place.
func (sp *Space) changeovers(s *Sample) *problem.Changeovers {
	table, _ := problem.NewChangeovers(sp.Shop.Machines(), familyNames[:]) // far below the limit
	for k, time := range s.numbers[:sp.table()] {
		machine, from, to := k/(Families*Families), k/Families%Families, k%Families
		if from == to {
			from = problem.First
		}
		table.Set(machine, from, to, time)
	}
	return table
}

// Scaled returns a copy in which the columns of one role are multiplied by a factor.
func (sp *Space) Scaled(s *Sample, role Role, factor float64) *Sample {
	scaled := s.Clone()
	for k := range scaled.numbers {
		if c, _ := sp.column(k); c.Role == role {
			scaled.numbers[k] = max(c.Min, scaled.numbers[k]*factor)
		}
	}
	return scaled
}

// Renumbered returns a copy in which job k is the k-th of a sequence.
func (sp *Space) Renumbered(s *Sample, sequence []int) *Sample {
	renumbered := s.Clone()
	for k, job := range sequence {
		copy(sp.row(renumbered, k), sp.row(s, job))
		renumbered.Order[slices.Index(s.Order, job)] = k
	}
	return renumbered
}

// remove drops the job at a position.
func (sp *Space) remove(s *Sample, position int) {
	job := s.Order[position]
	start := sp.table() + job*len(sp.Columns)
	s.numbers = slices.Delete(s.numbers, start, start+len(sp.Columns))
	s.Order = slices.Delete(s.Order, position, position+1)
	for k := range s.Order {
		if s.Order[k] > job {
			s.Order[k]--
		}
	}
	if position < s.Prefix {
		s.Prefix--
	}
	s.Prefix = min(s.Prefix, len(s.Order)-sp.Open)
}
