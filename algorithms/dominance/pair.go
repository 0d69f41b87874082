package dominance

import "learnshop/algorithms/problem"

// What follows a prefix depends only on its set of jobs and its state. So the
// order that leaves a state at least as good is at least as good.
func init() {
	Register(Rule{
		Name:        "pair",
		Doc:         "swapping the last two jobs finishes no later on every machine, and costs no more; for any problem",
		Interchange: func(p *Pair) bool { return noLater(p.IJ.Finish[:], p.JI.Finish[:]) },
		General: &General{
			Supports:    problem.AnyFeature,
			Interchange: func(s *Swap) bool { return s.prefix.comparison().covers(s.IJ(), s.JI()) },
		},
	})
}
