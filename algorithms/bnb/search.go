package bnb

import (
	"context"
	"fmt"
	"slices"

	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

type search struct {
	ctx context.Context
	p   *problem.Problem

	// The current node, in the forms that the rules read. At least one is set, and they move together.
	node   *dominance.Node
	prefix *dominance.Prefix

	rules       []rule // result.Rules follows it
	stopAtFirst bool
	completions [][]int

	nodeLimit   int64
	limitStatus problem.Status
	clockMask   int64
	tally       *problem.Tally
	counted     int64 // nodes that the tally has

	result  problem.Result
	target  float64 // what a value must be below to beat the incumbent
	excused bool    // it may end without a sequence: it has met a whole one, or an infinite bound
	scratch problem.State
}

// expand searches below the current node.
func (s *search) expand() {
	jobs, scheduled := s.current()
	node, prefix := s.node, s.prefix
	if node != nil {
		node.Expand()
	}
	if prefix != nil {
		prefix.Expand()
	}
	for job, done := range scheduled {
		if done {
			continue
		}
		if s.stopped() {
			return
		}
		s.result.Nodes++
		if prefix == nil {
			node.Push(job)
		} else {
			s.push(job)
		}
		if len(jobs)+1 == len(scheduled) {
			s.offer(nil)
		} else if !s.closed() {
			s.expand()
		}
		if prefix == nil {
			node.Pop()
		} else {
			s.pop()
		}
	}
}

func (s *search) current() (jobs []int, scheduled []bool) {
	if s.node != nil {
		return s.node.Prefix(), s.node.Scheduled()
	}
	return s.prefix.Jobs(), s.prefix.Scheduled()
}

// push and pop move the prefix, and the node with it.
func (s *search) push(job int) {
	if s.node != nil {
		s.node.Push(job)
	}
	s.prefix.Push(job)
}

func (s *search) pop() {
	if s.node != nil {
		s.node.Pop()
	}
	s.prefix.Pop()
}

func (s *search) stopped() bool {
	switch {
	case s.result.Status != problem.Optimal:
	case s.result.Nodes >= s.nodeLimit:
		s.result.Status = s.limitStatus
	case s.result.Nodes&s.clockMask == 0 && s.ctx.Err() != nil:
		s.result.Status = problem.TimeLimit
	}
	return s.result.Status != problem.Optimal
}

// countNodes brings the tally up to date. The node limit keeps within its budget.
func (s *search) countNodes() {
	s.tally.Take(int(s.result.Nodes - s.counted))
	s.counted = s.result.Nodes
}

// closed tries every rule and the bound on the current node. Unless it stops at
// the first, it goes on after one has closed it, so that their credit does not
// depend on their order.
func (s *search) closed() bool {
	closers, last := 0, 0
	for k := range s.rules {
		var closes bool
		var rest []int
		if r := &s.rules[k]; r.paper != nil {
			closes, rest = r.paper.Closes(s.node) // a call between would cost the paper's search a tenth
		} else {
			closes, rest = s.closes(r)
			closes = closes && (!r.typed || !s.mustStay())
		}
		if !closes {
			continue
		}
		if rest != nil {
			s.completions = append(s.completions, rest)
		}
		s.result.Rules[k].Applied++
		closers, last = closers+1, k
		if s.stopAtFirst {
			break
		}
	}
	if closers == 1 {
		s.result.Rules[last].Only++
	}
	for k := len(s.completions) - 1; k >= 0; k-- {
		s.offer(s.completions[k])
		s.completions = s.completions[:k]
	}
	return closers > 0
}

// mustStay is asked when a typed rule would prune the node for the order of its
// last two jobs. If that is their fixed order, and some rule prunes the other, this one stays.
func (s *search) mustStay() bool {
	if s.prefix.LastSwap().Precedes() {
		return false
	}
	s.exchange()
	defer s.exchange()
	for k := range s.rules {
		if r := &s.rules[k]; r.dominates {
			if closes, _ := s.closes(r); closes {
				return true
			}
		}
	}
	return false
}

// exchange swaps the last two jobs.
func (s *search) exchange() {
	swap := s.prefix.LastSwap()
	last, before := swap.I, swap.J
	s.pop()
	s.pop()
	s.push(last)
	s.push(before)
}

// offer makes the current prefix, followed by rest, the incumbent if it is better.
func (s *search) offer(rest []int) {
	s.excused = true
	value := s.valueWith(rest)
	if !(value < s.target) {
		return
	}
	jobs, _ := s.current()
	sequence := slices.Concat(jobs, rest)
	if err := shop.CheckSequence(sequence, s.p.Len()); err != nil {
		panic(fmt.Errorf("a rule completed a node wrongly: %w", err))
	}
	s.keep(sequence, value)
	s.countNodes()
	problem.Improved(s.ctx, value)
}

func (s *search) valueWith(rest []int) float64 {
	if s.node != nil {
		return s.node.Instance().MakespanAfter(s.node.State(), rest)
	}
	state := s.prefix.State()
	for _, job := range rest {
		s.p.Append(&s.scratch, state, job)
		state = &s.scratch
	}
	return state.Value
}

func (s *search) keep(sequence []int, value float64) {
	s.result.Sequence, s.result.Value, s.target = sequence, value, s.p.Target(value)
}
