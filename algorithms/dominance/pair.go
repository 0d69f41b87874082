package dominance

// What follows a prefix depends only on its set of jobs and its three finishing
// times, under any model. So the order that finishes no later everywhere is as good.
func init() {
	Register(Rule{
		Name:        "pair",
		Doc:         "swapping the last two jobs finishes no later on every machine; valid for any model",
		Interchange: func(p *Pair) bool { return noLater(p.IJ.Finish, p.JI.Finish) },
	})
}
