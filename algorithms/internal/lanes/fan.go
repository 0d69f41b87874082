package lanes

// Fan tries many jobs, a lane each, after one prefix.
type Fan struct {
	Free, Scales, Weights []float64 // by machine
	Setups, Times         Rows      // a machine's Times are multiplied by its Scale
	Releases              []float64
	Components, Blocks    int

	Completions []float64
	Starts      []float64 // gets the sum of a job's starting times, each by its machine's weight
}

func (f *Fan) run() {
	for column := 0; column < f.Blocks*Width; column += Width {
		releases := (*[Width]float64)(f.Releases[column:])
		ready, starts := (*[Width]float64)(f.Completions[column:]), (*[Width]float64)(f.Starts[column:])
		*ready, *starts = *releases, [Width]float64{}
		for m, free := range f.Free {
			setups, times, arrivals := f.Setups.block(m, column), f.Times.block(m, column), ready
			if m < f.Components {
				arrivals = releases
			}
			scale, weight := f.Scales[m], f.Weights[m]
			for i := range Width {
				start := max(free+setups[i], arrivals[i])
				starts[i] += float64(weight * start)
				ready[i] = max(ready[i], start+float64(scale*times[i]))
			}
		}
	}
}
