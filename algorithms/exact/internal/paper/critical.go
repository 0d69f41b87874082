package paper

import "learnshop/algorithms/shop"

// nearness is the share of the makespan within which a component machine ends if it is nearly critical.
const nearness = 0.01

// criticalPath says which machines hold up a sequence.
type criticalPath struct {
	bottleneck     shop.Machine // does most jobs of the longest path
	nearlyCritical [3]bool
}

func criticalPathOf(inst *shop.Instance, sequence []int) criticalPath {
	slots := inst.Schedule(sequence)
	waited := len(slots) - 1 // the last job that assembly waits for
	for waited > 0 && slots[waited].Start[shop.Assembly] == slots[waited-1].End[shop.Assembly] {
		waited--
	}
	var path criticalPath
	switch {
	case 2*waited < len(slots):
		path.bottleneck = shop.Assembly
	case slots[waited].End[shop.M1] < slots[waited].End[shop.M2]:
		path.bottleneck = shop.M2
	}
	ends := slots[len(slots)-1].End
	for m, end := range ends {
		path.nearlyCritical[m] = end >= (1-nearness)*ends[shop.Assembly]
	}
	return path
}
