package paper

// backlogLimit is a condition that every sequence below the cutoff meets. Take
// the job on the bottleneck at some load. Its backlog is the normal time of a
// component machine up to and including it, less that of assembly before it. Then
//
//	backlog + weight × (the component machine's excess so far) ≤ most.
type backlogLimit struct {
	most, weight float64
	// slope is the least by which the component machine's factor falls per unit
	// of load during this job or an earlier one.
	slope float64
}

// setBacklogLimits sets the limit at each load of the bottleneck. assemblyRest
// is assembly's leastRest, and assemblyLoad the bottleneck's mostLoad on assembly.
func setBacklogLimits(limits []backlogLimit, component, assembly *loadCurve, assemblyRest []float64, assemblyLoad []int, cutoff float64) {
	// A tiny factor turns a rounding error in time into a large one in load.
	cutoff += float64(cutoff * (tableError + float64(4*roundoff*float64(component.total()+len(component.steps)))))
	excess, everything := component.mostExcess(), float64(float64(component.total())*component.unit)
	// The greatest backlog with no excess and with the most, and the furthest that the component machine can be.
	without, with, reach := -infinity, -infinity, 0.0
	next := 0
	for load := range limits {
		for ; next <= assemblyLoad[load]; next++ {
			if assemblyRest[next] == infinity {
				continue
			}
			deadline, assembled := cutoff-assemblyRest[next], float64(float64(next)*assembly.unit)
			done := component.normalTimeWithin(deadline)
			reach, without = max(reach, done), max(without, done-assembled)
			with = max(with, component.normalTimeWithin(deadline-excess)-assembled)
		}
		limit := backlogLimit{most: min(without, everything)}
		if without < everything && excess > 0 {
			limit.weight = max(without-with, 0) / excess // a chord lies above a convex function
		}
		if reach < everything {
			furthest := min(int(reach/component.unit), component.total()-1)
			limit.slope = float64(component.factors[furthest]*(1-tableError)) - component.factors[furthest+1]
		}
		limits[load] = limit
	}
}
