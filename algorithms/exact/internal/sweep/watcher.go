package sweep

// Watcher is told every step of a search, so that a test can hold it against the
// truth. It takes a child of which it hears nothing to be ruled out, by a bound or a twin.
type Watcher interface {
	// Sweeps and Expands must call the function that they get, which does the step.
	Sweeps(plan Plan, outcome *Outcome, run func())
	Expands(place int, parent *Head, expand func(place int))
	// Keeps says that a child joins the next layer.
	Keeps(child Head)
	// Replaces says that x does as well as y in every completion or, if merged, stands for y's orders too.
	Replaces(x, y Head, merged bool)
}

// Keeps tells the watcher, if there is one.
func (s *Search) Keeps(child *Head) {
	if s.Watcher != nil {
		s.Watcher.Keeps(*child)
	}
}

// Replaces tells the watcher, if there is one.
func (s *Search) Replaces(x, y *Head, merged bool) {
	if s.Watcher != nil {
		s.Watcher.Replaces(*x, *y, merged)
	}
}
