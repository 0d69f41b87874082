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

// rule is anything that can close the search's current node, perhaps by completing it.
type rule struct {
	closes      func(*dominance.Node) (closes bool, rest []int) // the node is nil unless it is in use
	dominates   bool                                            // it closes a node in favour of another
	eitherOrder bool                                            // it is an interchange that ignores the fixed order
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
		s.add(r.Name, rule{closes: r.Closes, dominates: r.Complete == nil})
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
	switch prefix := s.generalPrefix(); {
	case g.Interchange != nil:
		s.add(r.Name, rule{dominates: true, closes: func(*dominance.Node) (bool, []int) {
			return s.swap != nil && s.swap.Precedes() && g.Interchange(s.swap), nil
		}})
	case g.Prune != nil:
		s.add(r.Name, rule{dominates: true, closes: func(*dominance.Node) (bool, []int) { return g.Prune(prefix), nil }})
	case g.Complete != nil:
		s.addCompletion(r.Name, g.Complete)
	default:
		s.addBound(r.Name, func() float64 { return g.Bound(prefix) })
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
	prefix := s.generalPrefix()
	for _, c := range claims {
		s.result.Claims = append(s.result.Claims, c.Name)
		switch {
		case c.Interchange != "":
			s.add(c.Name, rule{dominates: true, eitherOrder: true, closes: func(*dominance.Node) (bool, []int) {
				return s.swap != nil && c.Interchanges(s.swap), nil
			}})
		case c.Complete != "":
			s.addCompletion(c.Name, c.Completes)
		default:
			s.addBound(c.Name, func() float64 { return c.Bound(prefix) })
		}
	}
	return nil
}

func (s *search) addCompletion(name string, complete func(*dominance.Prefix) []int) {
	s.add(name, rule{closes: func(*dominance.Node) (bool, []int) {
		rest := complete(s.prefix)
		return rest != nil, rest
	}})
}

// addBound takes the value of a bound at the current node, which is still the root.
func (s *search) addBound(name string, value func() float64) {
	if root := value(); !math.IsNaN(root) && !math.IsInf(root, 0) {
		s.result.Roots = append(s.result.Roots, problem.RootBound{Name: name, Value: root})
	}
	s.add(name, rule{closes: func(*dominance.Node) (bool, []int) { return value() >= s.target, nil }})
}

func (s *search) addBuiltInBound() {
	if inst := s.p.Paper(); inst != nil {
		valid, isPapers := bound.For(inst)
		if !isPapers {
			s.note("the %s bound replaces the shortest-first bound, which is not known to hold for this model", valid.Name)
		}
		node := s.paperNode()
		s.addBound(dominance.BoundName, func() float64 { return valid.After(inst, node.State(), node.Scheduled()) })
		return
	}
	general, err := bound.NewGeneral(s.p)
	if err != nil {
		s.note("switched off, as %v: %s", err, dominance.BoundName)
		return
	}
	prefix := s.generalPrefix()
	s.addBound(dominance.BoundName, func() float64 { return general.After(prefix.State(), prefix.Scheduled()) })
}
