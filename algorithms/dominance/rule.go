// Package dominance holds the rules that close nodes of a branch and bound
// without searching them: the paper's Properties 3 to 10, two that hold in any
// problem, and those that users type as formulas.
package dominance

import (
	"fmt"

	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Rule is a dominance rule or a bound, written in Go. For the paper's problem it
// sets one of Interchange, Prune and Complete; for any problem it sets General.
// A rule with both forms uses the first where it can.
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

	General *General
}

// General is a rule for any problem. Exactly one of its four last fields is set.
type General struct {
	// Supports lists the features that the rule's proof allows for. With any other, it is switched off.
	Supports problem.Features
	// Valid, if set, says what else keeps the rule from holding in a problem.
	Valid func(*problem.Problem) error

	// Interchange is as in Rule. It is asked only when I Precedes J.
	Interchange func(*Swap) bool
	// Prune and Complete are as in Rule.
	Prune    func(*Prefix) bool
	Complete func(*Prefix) []int
	// Bound returns a value below which no completion of the prefix lies. It is asked while a job is open.
	Bound func(*Prefix) float64
}

// Refuses returns an error that says why, if the rule is not known to hold in a problem.
func (g *General) Refuses(p *problem.Problem) error {
	if beyond := p.Features().Beyond(g.Supports); beyond != 0 {
		return fmt.Errorf("not known to hold with %v", beyond)
	}
	if g.Valid != nil {
		return g.Valid(p)
	}
	return nil
}

// BoundName stands for the built-in lower bound in results, and so cannot name a rule.
const BoundName = "bound"

var rules = registry.New[Rule]("rule")

// Register adds a rule. It panics if the rule is malformed or its name is taken.
func Register(rule Rule) {
	g := rule.General
	if set := count(rule.Interchange != nil, rule.Prune != nil, rule.Complete != nil); set > 1 || set == 0 && g == nil {
		panic(fmt.Sprintf("rule %q must set exactly one of Interchange, Prune and Complete, or General", rule.Name))
	}
	if g != nil && count(g.Interchange != nil, g.Prune != nil, g.Complete != nil, g.Bound != nil) != 1 {
		panic(fmt.Sprintf("rule %q must set exactly one of Interchange, Prune, Complete and Bound in General", rule.Name))
	}
	if rule.Name == BoundName {
		panic(`"bound" names the lower bound in the results, and cannot name a rule`)
	}
	rules.Add(rule.Name, rule)
}

func count(conditions ...bool) (holding int) {
	for _, holds := range conditions {
		if holds {
			holding++
		}
	}
	return holding
}

// Lookup returns the rule of that name.
func Lookup(name string) (Rule, error) { return rules.Lookup(name) }

// Rules returns every registered rule, by name.
func Rules() []Rule { return rules.All() }

// Names returns the names of Rules.
func Names() []string { return rules.Names() }

// ForPaper reports whether the rule has a form for the paper's problem, which is the one that Closes asks.
func (r *Rule) ForPaper() bool { return r.Interchange != nil || r.Prune != nil || r.Complete != nil }

// Closes reports whether the rule closes a node, and the order of the
// unscheduled jobs if it does so by completing it.
func (r *Rule) Closes(node *Node) (closes bool, rest []int) {
	switch {
	case r.Interchange != nil:
		pair := node.inverted()
		return pair != nil && r.Interchange(pair), nil
	case r.Prune != nil:
		return r.Prune(node), nil
	case r.Complete != nil:
		rest = r.Complete(node)
	}
	return rest != nil, rest
}
