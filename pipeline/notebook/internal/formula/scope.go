package formula

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"strconv"
	"strings"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/stats"
)

// Scope is what a formula can see besides its own rows.
type Scope struct {
	Frames   map[string]frame.Frame
	GridKeys []string // of all studies

	instances *instanceCache
	intervals map[[sha256.Size]byte]stats.Interval // by sample, as each has two ends
}

// NewScope returns a scope without frames. The function instance returns nil
// for an instance that does not exist.
func NewScope(gridKeys []string, instance func(study, name string) (*shop.Instance, error)) Scope {
	return Scope{
		Frames:    map[string]frame.Frame{},
		GridKeys:  gridKeys,
		instances: &instanceCache{load: instance},
		intervals: map[[sha256.Size]byte]stats.Interval{},
	}
}

// Nested returns a scope whose new frames s does not see.
func (s Scope) Nested() Scope {
	s.Frames = maps.Clone(s.Frames)
	return s
}

// instanceCache keeps the last instance, as its rows tend to follow each other.
type instanceCache struct {
	load        func(study, name string) (*shop.Instance, error)
	study, name string
	instance    *shop.Instance
}

func (c *instanceCache) get(study, name string) (*shop.Instance, error) {
	if study != c.study || name != c.name {
		instance, err := c.load(study, name)
		if err != nil {
			return nil, err
		}
		c.study, c.name, c.instance = study, name, instance
	}
	return c.instance, nil
}

// Schedule runs a sequence, written as in the results, on an instance of a
// study. There are no slots if any of the three is missing.
func (s Scope) Schedule(study, name, sequence string) (*shop.Instance, []shop.Slot, error) {
	if study == "" || name == "" || sequence == "" || s.instances.load == nil {
		return nil, nil, nil
	}
	instance, err := s.instances.get(study, name)
	if instance == nil {
		return nil, nil, err
	}
	var jobs []int
	for word := range strings.FieldsSeq(sequence) {
		job, err := strconv.Atoi(word)
		if err != nil {
			return nil, nil, fmt.Errorf("%q is not a sequence of job numbers", sequence)
		}
		jobs = append(jobs, job-1)
	}
	if err := shop.CheckSequence(jobs, instance.Len()); err != nil {
		return nil, nil, fmt.Errorf("the sequence does not fit instance %s of study %s: %w", name, study, err)
	}
	return instance, instance.Schedule(jobs), nil
}
