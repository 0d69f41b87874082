package localsearch

import "learnshop/algorithms/shop"

// tail is how long the jobs from some position on take to the end, after each machine is free.
type tail struct{ m1, m2, assembly float64 }

// before returns the tail of the position before, whose job takes these times.
func (t tail) before(m1, m2, assembly float64) tail {
	assembly += t.assembly
	return tail{m1 + shop.Later(assembly, t.m1), m2 + shop.Later(assembly, t.m2), assembly}
}

// after returns the makespan when the tail follows these finishing times.
func (t tail) after(finish *[3]float64) float64 {
	return shop.Later(shop.Later(finish[shop.M1]+t.m1, finish[shop.M2]+t.m2), finish[shop.Assembly]+t.assembly)
}

func actualTimes(inst *shop.Instance, job, position int, experience *[3]float64) (m1, m2, assembly float64) {
	return inst.Curve(shop.M1).Actual(job, position, experience[shop.M1]),
		inst.Curve(shop.M2).Actual(job, position, experience[shop.M2]),
		inst.Curve(shop.Assembly).Actual(job, position, experience[shop.Assembly])
}
