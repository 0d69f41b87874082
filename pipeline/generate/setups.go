package generate

import (
	"strconv"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/spec"
)

// drawPlaced keeps a number's place in its range, so that jobs which are shared
// across ranges have their release dates and setups in the same order.
func drawPlaced(random *portable.Rand, within spec.Times) float64 {
	return wholeAt(random.Float64(), float64(within.Min), float64(within.Max))
}

func drawReleaseDates(data problem.Data, random *portable.Rand, within spec.Times) {
	for j := range data.Jobs {
		data.Jobs[j].Release = drawPlaced(random, within)
	}
}

// drawSetups gives each machine a stream of its own, so that it has the same setups in every shop.
func (i *Instance) drawSetups(own streams, setups spec.Setups) {
	jobs, machines := i.Data.Jobs, i.Data.Shop.Names()
	if setups.Families == 0 {
		for j := range jobs {
			jobs[j].Setups = make([]float64, len(machines))
		}
		for m, name := range machines {
			random := own.of("setup", name)
			for _, job := range jobs {
				job.Setups[m] = drawPlaced(random, setups.Times)
			}
		}
		return
	}
	changeovers, err := problem.NewChangeovers(len(machines), i.drawFamilies(own, setups))
	if err != nil {
		panic(err) // the spec has checked the limit
	}
	for m, name := range machines {
		random := own.of("changeover", name)
		for from := problem.First; from < setups.Families; from++ {
			for to := range setups.Families {
				if from != to {
					changeovers.Set(m, from, to, drawPlaced(random, setups.Times))
				}
			}
		}
	}
	i.Data.Changeovers = changeovers
}

// drawFamilies puts each job in a family, and returns their names. By pair, each job is its own.
func (i *Instance) drawFamilies(own streams, setups spec.Setups) []string {
	names, random := make([]string, setups.Families), own.of("family")
	for family := range names {
		names[family] = "F" + strconv.Itoa(family+1)
	}
	for j := range i.Data.Jobs {
		if setups.By == "pair" {
			i.Data.Jobs[j].Family, names[j] = j, i.Label(j)
		} else {
			i.Data.Jobs[j].Family = int(drawPlaced(random, spec.Times{Max: setups.Families - 1}))
		}
	}
	return names
}
