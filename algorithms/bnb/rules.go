package bnb

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// rule is anything that can close the search's current node, perhaps by
// completing it. Exactly one of its first five fields is set.
type rule struct {
	paper      *dominance.Rule
	paperBound *bound.Bound
	// interchange is asked about the last two jobs: if it is not typed, only where they are out of their fixed order.
	interchange func(*dominance.Swap) bool
	general     func(*dominance.Prefix) (closes bool, rest []int)
	bound       func(*dominance.Prefix) float64

	typed     bool
	dominates bool // it closes a node in favour of another
}

// closes asks any rule about the current node.
func (s *search) closes(r *rule) (closes bool, rest []int) {
	switch {
	case r.interchange != nil:
		swap := s.prefix.LastSwap()
		return swap != nil && (r.typed || swap.Precedes()) && r.interchange(swap), nil
	case r.paperBound != nil:
		return r.paperBound.After(s.node.Instance(), s.node.State(), s.node.Scheduled()) >= s.target, nil
	case r.bound != nil:
		value := r.bound(s.prefix)
		s.excused = s.excused || math.IsInf(value, 1)
		return value >= s.target, nil
	case r.paper != nil:
		return r.paper.Closes(s.node)
	}
	return r.general(s.prefix)
}

func (s *search) paperNode() *dominance.Node {
	if s.node == nil {
		s.node = dominance.NewNode(s.p.Paper())
	}
	return s.node
}

func (s *search) generalPrefix() *dominance.Prefix {
	if s.prefix == nil {
		s.prefix, s.scratch = dominance.NewPrefix(s.p), s.p.NewState()
	}
	return s.prefix
}

func (s *search) add(name string, r rule) {
	s.rules, s.result.Rules = append(s.rules, r), append(s.result.Rules, shop.RuleCount{Name: name})
}

func (s *search) note(format string, arguments ...any) {
	s.result.Notes = append(s.result.Notes, fmt.Sprintf(format, arguments...))
}

// addRules adds those written in Go that hold in the problem, and notes the others.
func (s *search) addRules(rules []dominance.Rule) {
	off := map[string][]string{}
	var comparing []string
	for _, r := range rules {
		if err := s.addRule(r); err != nil {
			off[err.Error()] = append(off[err.Error()], r.Name)
		} else if s.p.Paper() == nil && (r.Name == "pair" || r.Name == "memory") {
			comparing = append(comparing, r.Name)
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(off)) {
		s.note("switched off, as %s: %s", reason, strings.Join(off[reason], ", "))
	}
	if comparing == nil {
		return
	}
	if caveat := dominance.Caveat(s.p); caveat != nil {
		s.note("%s: %v", strings.Join(comparing, " and "), caveat)
	}
}

func (s *search) addRule(r dominance.Rule) error {
	inst := s.p.Paper()
	switch {
	case inst != nil && r.ForPaper() && inst.Meets(r.Needs):
		s.paperNode()
		s.add(r.Name, rule{paper: &r, dominates: r.Complete == nil})
		return nil
	case r.General == nil && inst != nil:
		return errors.New("not known to hold for this model")
	case r.General == nil:
		return errors.New("written for the paper's problem alone")
	}
	g := r.General
	if err := g.Refuses(s.p); err != nil {
		return err
	}
	s.generalPrefix()
	switch {
	case g.Interchange != nil:
		s.add(r.Name, rule{interchange: g.Interchange, dominates: true})
	case g.Prune != nil:
		prune := func(prefix *dominance.Prefix) (bool, []int) { return g.Prune(prefix), nil }
		s.add(r.Name, rule{general: prune, dominates: true})
	case g.Complete != nil:
		s.addCompletion(r.Name, g.Complete)
	default:
		s.addBound(r.Name, g.Bound)
	}
	return nil
}

func (s *search) addTyped(rules []dominance.Typed) error {
	if len(rules) == 0 {
		return nil
	}
	claims, err := dominance.CompileAll(rules, s.p.Kind(), slices.Collect(maps.Keys(s.p.Job(0).Values)))
	if err != nil {
		return err
	}
	s.generalPrefix()
	for _, c := range claims {
		s.result.Claims = append(s.result.Claims, c.Name)
		switch {
		case c.Interchange != "":
			s.add(c.Name, rule{interchange: c.Interchanges, typed: true, dominates: true})
		case c.Complete != "":
			s.addCompletion(c.Name, c.Completes)
		default:
			s.addBound(c.Name, c.Bound)
		}
	}
	return nil
}

func (s *search) addCompletion(name string, complete func(*dominance.Prefix) []int) {
	s.add(name, rule{general: func(prefix *dominance.Prefix) (bool, []int) {
		rest := complete(prefix)
		return rest != nil, rest
	}})
}

func (s *search) addBound(name string, value func(*dominance.Prefix) float64) {
	s.add(name, rule{bound: value})
	s.addRoot(name, value(s.generalPrefix()))
}

func (s *search) addRoot(name string, value float64) {
	if !math.IsNaN(value) && !math.IsInf(value, 0) {
		s.result.Roots = append(s.result.Roots, problem.RootBound{Name: name, Value: value})
	}
}

func (s *search) addBuiltInBound() {
	if inst := s.p.Paper(); inst != nil {
		valid, isPapers := bound.For(inst)
		if !isPapers {
			s.note("the %s bound replaces the shortest-first bound, which is not known to hold for this model", valid.Name)
		}
		node := s.paperNode()
		s.add(dominance.BoundName, rule{paperBound: &valid})
		s.addRoot(dominance.BoundName, valid.After(inst, node.State(), node.Scheduled()))
		return
	}
	general, err := bound.NewGeneral(s.p)
	if err != nil {
		s.note("switched off, as %v: %s", err, dominance.BoundName)
		return
	}
	s.addBound(dominance.BoundName, func(prefix *dominance.Prefix) float64 {
		return general.After(prefix.State(), prefix.Scheduled())
	})
}
