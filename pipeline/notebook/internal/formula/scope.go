package formula

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/stats"
)

// Scope is what a formula can see besides its own rows.
type Scope struct {
	Frames    map[string]frame.Frame
	GridKeys  []string    // of all studies
	TunedKeys frame.Frame // the built-in one, whose name a notebook may take

	// Trace returns the improvements of the run in a row of the results.
	Trace func(run int) []Improvement

	problems  *problemCache
	intervals map[[sha256.Size]byte]stats.Interval // by sample, as each has two ends
}

// NewScope returns a scope without frames. The function load returns nil for an
// instance that does not exist.
func NewScope(gridKeys []string, load func(study, instance string) (*problem.Problem, error)) Scope {
	return Scope{
		Frames:    map[string]frame.Frame{},
		GridKeys:  gridKeys,
		problems:  &problemCache{load: load},
		intervals: map[[sha256.Size]byte]stats.Interval{},
	}
}

// Nested returns a scope whose new frames s does not see.
func (s Scope) Nested() Scope {
	s.Frames = maps.Clone(s.Frames)
	return s
}

// problemCache keeps the last instance, as its rows tend to follow each other.
type problemCache struct {
	load            func(study, instance string) (*problem.Problem, error)
	study, instance string
	problem         *problem.Problem
}

// Problem returns an instance of a study, or nil if there is none.
func (s Scope) Problem(study, instance string) (*problem.Problem, error) {
	c := s.problems
	if study == "" || instance == "" {
		return nil, nil
	}
	if study != c.study || instance != c.instance {
		p, err := c.load(study, instance)
		if err != nil {
			return nil, err
		}
		c.study, c.instance, c.problem = study, instance, p
	}
	return c.problem, nil
}

// Schedule is a sequence, run on a problem.
type Schedule struct {
	*problem.Problem
	Sequence []int
	Slots    []problem.Slot
}

func (s Schedule) makespan() float64 { return slices.Max(s.Slots[len(s.Slots)-1].End) }

// Schedule runs a sequence, written as in the results, on an instance of a
// study. The Problem is nil if any of the three is missing.
func (s Scope) Schedule(study, instance, sequence string) (_ Schedule, err error) {
	if sequence == "" {
		return Schedule{}, nil
	}
	p, err := s.Problem(study, instance)
	if p == nil {
		return Schedule{}, err
	}
	var jobs []int
	for word := range strings.FieldsSeq(sequence) {
		job, err := strconv.Atoi(word)
		if err != nil {
			return Schedule{}, fmt.Errorf("%q is not a sequence of job numbers", sequence)
		}
		jobs = append(jobs, job-1)
	}
	if err := shop.CheckSequence(jobs, p.Len()); err != nil {
		return Schedule{}, fmt.Errorf("the sequence does not fit instance %s of study %s: %w", instance, study, err)
	}
	defer shop.RecoverFactorError(&err)
	return Schedule{p, jobs, p.Schedule(jobs)}, nil
}
