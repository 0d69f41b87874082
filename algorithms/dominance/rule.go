// Package dominance holds the rules that close nodes of a branch and bound
// without searching them: the paper's Properties 3 to 10, and two general ones.
package dominance

import (
	"fmt"

	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/shop"
)

// Rule is a dominance rule. Exactly one of Interchange, Prune and Complete is set.
type Rule struct {
	Name string
	Doc  string
	// Needs is what the rule's proof assumes. Where an instance lacks it, the rule is switched off.
	Needs shop.Needs

	// Interchange reports whether "I then J" is at least as good as "J then I",
	// whatever follows; the node that ends in "J then I" is then pruned. It is
	// asked only when I comes before J in one fixed order (M1 time, M2 time, job
	// number). Every interchange thus removes an inversion, and no two rules
	// can prune each other's better order.
	Interchange func(*Pair) bool
	// Prune reports whether some optimum survives when the node is dropped.
	Prune func(*Node) bool
	// Complete returns an optimal order for the node's unscheduled jobs, or nil if it knows none.
	Complete func(*Node) []int
}

var rules = registry.New[Rule]("rule")

// Register adds a rule. It panics if the rule is malformed or its name is taken.
func Register(rule Rule) {
	set := 0
	for _, given := range []bool{rule.Interchange != nil, rule.Prune != nil, rule.Complete != nil} {
		if given {
			set++
		}
	}
	if set != 1 {
		panic(fmt.Sprintf("rule %q must set exactly one of Interchange, Prune and Complete", rule.Name))
	}
	if rule.Name == "bound" {
		panic(`"bound" names the lower bound in the results, and cannot name a rule`)
	}
	rules.Add(rule.Name, rule)
}

// Lookup returns the rule of that name.
func Lookup(name string) (Rule, error) { return rules.Lookup(name) }

// Rules returns every registered rule, by name.
func Rules() []Rule { return rules.All() }

// Names returns the names of Rules.
func Names() []string { return rules.Names() }

// Closes reports whether the rule closes a node, and the order of the
// unscheduled jobs if it does so by completing it.
func (r *Rule) Closes(node *Node) (closes bool, rest []int) {
	switch {
	case r.Interchange != nil:
		pair := node.inverted()
		return pair != nil && r.Interchange(pair), nil
	case r.Prune != nil:
		return r.Prune(node), nil
	default:
		rest = r.Complete(node)
		return rest != nil, rest
	}
}
