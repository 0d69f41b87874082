package dominance

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

func init() {
	Register(Rule{
		Name:     "p10",
		Doc:      "the assembly machine can never wait again, so the rest goes shortest assembly first",
		Needs:    shop.Needs{learning.NonIncreasing, learning.NonIncreasing, learning.ShortestFirst},
		Complete: shortestAssemblyFirst,
	})
}

// shortestAssemblyFirst applies when every remaining part would be ready before
// the assembly machine is free, even if M1 and M2 learnt nothing more. What is
// left is then one machine, for which Lemma 2 gives the order.
func shortestAssemblyFirst(node *Node) []int {
	inst, state := node.Instance(), node.State()
	for m := shop.M1; m <= shop.M2; m++ {
		finish := state.Finish[m]
		for job, done := range node.Scheduled() {
			if done {
				continue
			}
			finish += inst.Actual(m, state, job)
			if finish > state.Finish[shop.Assembly] {
				return nil
			}
		}
	}
	rest := make([]int, 0, inst.Len()-state.Position)
	for _, job := range inst.Curve(shop.Assembly).Shortest() {
		if !node.Scheduled()[job] {
			rest = append(rest, job)
		}
	}
	return rest
}
