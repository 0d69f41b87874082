package check

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/bound"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// subject is something under test, with what has been found so far.
type subject struct {
	Outcome
	needs shop.Needs
	// try returns what went wrong, or "".
	try func(trial) (fault string, applied bool)
}

// record keeps the first counterexample, which has the fewest jobs, unless a
// later one shows the subject wrong where it would really be used.
func (s *subject) record(t trial) {
	used := t.inst.Meets(s.needs)
	fault, applied := s.try(t)
	s.Tried++
	if used {
		s.Used++
	}
	if applied {
		s.Applied++
	}
	if fault != "" && (s.Counterexample == nil || used && !s.Counterexample.Used) {
		s.Counterexample = &Counterexample{Jobs: t.jobs, Used: used, Fault: fault}
	}
}

func ruleAlone(rule dominance.Rule) subject {
	forced := rule
	forced.Needs = shop.Needs{}
	alone := search([]dominance.Rule{forced})
	return subject{Outcome: Outcome{Kind: "rule", Name: rule.Name}, needs: rule.Needs, try: func(t trial) (string, bool) {
		fault, applied := alone(t)
		if fault == "" && rule.Interchange != nil {
			return everyInterchange(t, func(node *dominance.Node) bool {
				closes, _ := rule.Closes(node)
				return closes
			})
		}
		return fault, applied
	}}
}

// asWritten asks an interchange about every pair. The search asks only where I
// precedes J in its fixed order, which is a hypothesis that a theorem would lack.
func asWritten(rule dominance.Rule) subject {
	return subject{needs: rule.Needs, try: func(t trial) (string, bool) {
		if !t.inst.Meets(rule.Needs) {
			return "", false
		}
		return everyInterchange(t, func(node *dominance.Node) bool {
			pair := node.LastPair()
			return pair != nil && rule.Interchange(pair)
		})
	}}
}

// everyInterchange holds a rule to its claim in every order. A search shows a
// false claim only where it costs the last optimum, which takes larger instances.
func everyInterchange(t trial, closes func(*dominance.Node) bool) (fault string, applied bool) {
	node := dominance.NewNode(t.inst)
	var visit func(claimed []int) // the lengths at which the rule closed the prefix
	visit = func(claimed []int) {
		sequence := node.Prefix()
		if closes(node) {
			claimed, applied = append(claimed, len(sequence)), true
		}
		for job, scheduled := range node.Scheduled() {
			if !scheduled && fault == "" {
				node.Push(job)
				visit(claimed)
				node.Pop()
			}
		}
		if len(sequence) < t.inst.Len() {
			return
		}
		for _, length := range claimed {
			preferred := slices.Clone(sequence)
			slices.Reverse(preferred[length-2 : length])
			if kept, lost := t.inst.Makespan(preferred), node.State().Finish[shop.Assembly]; exceeds(kept, lost) {
				fault = fmt.Sprintf("it prefers order %s, which gives %.10g, to order %s, which gives %.10g",
					order(preferred), kept, order(sequence), lost)
			}
		}
	}
	visit(nil)
	return fault, applied
}

// Rules that are each sound can still prune each other's better order.
func rulesTogether(rules []dominance.Rule) subject {
	return subject{Outcome: Outcome{Kind: "rules", Name: "together"}, try: search(rules)}
}

// search leaves out the bound and the incumbent, either of which could hide a lost optimum.
func search(rules []dominance.Rule) func(trial) (string, bool) {
	return func(t trial) (fault string, applied bool) {
		defer func() {
			if cause := recover(); cause != nil {
				fault = fmt.Sprint("the search fails: ", cause)
			}
		}()
		result := bnb.Search(context.Background(), problem.FromShop(t.inst), bnb.Options{Rules: rules}).ShopResult()
		applied = slices.ContainsFunc(result.Rules, func(count shop.RuleCount) bool { return count.Applied > 0 })
		if exceeds(result.Makespan, t.optimum.Makespan) {
			fault = fmt.Sprintf("the search ends at %.10g (order %s), but order %s gives %.10g",
				result.Makespan, order(result.Sequence), order(t.optimum.Sequence), t.optimum.Makespan)
		}
		return fault, applied
	}
}

func boundAtEveryNode(b bound.Bound) subject {
	return subject{Outcome: Outcome{Kind: "bound", Name: b.Name}, needs: b.Needs, try: func(t trial) (fault string, applied bool) {
		node := dominance.NewNode(t.inst)
		var bestCompletion func() float64
		bestCompletion = func() float64 {
			if len(node.Prefix()) == t.inst.Len() {
				return node.State().Finish[shop.Assembly]
			}
			best := math.Inf(1)
			for job, scheduled := range node.Scheduled() {
				if !scheduled {
					node.Push(job)
					best = min(best, bestCompletion())
					node.Pop()
				}
			}
			if value := b.After(t.inst, node.State(), node.Scheduled()); exceeds(value, best) {
				fault = fmt.Sprintf("after the prefix [%s] the bound is %.10g, but a completion gives %.10g",
					order(node.Prefix()), value, best)
			}
			return best
		}
		bestCompletion()
		return fault, true
	}}
}

func exceeds(claimed, truth float64) bool { return !(claimed <= truth*(1+shop.OptimalityGap)) }

func order(sequence []int) string {
	numbers := make([]string, len(sequence))
	for i, job := range sequence {
		numbers[i] = strconv.Itoa(job + 1)
	}
	return strings.Join(numbers, " ")
}
