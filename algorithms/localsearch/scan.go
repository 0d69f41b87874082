package localsearch

import "learnshop/algorithms/shop"

// scanPortable returns the first j in [from, to) whose swap with the row's
// position it cannot rule out, or to. The likeliest tests come first.
func scanPortable(r *row, blocks []block, from, to int) int {
	for j := from; j < to; j++ {
		b, lane := &blocks[uint(j)/width], uint(j)%width
		m1, m2, assembly := &b.machines[shop.M1], &b.machines[shop.M2], &b.machines[shop.Assembly]

		d1 := m1.time[lane] - r.time[0]
		change1 := m1.change(lane, d1, r.linear[0], r.bends[0])
		if change1+m1.later[lane] >= r.leadLimit[0] {
			continue
		}
		d2 := m2.time[lane] - r.time[1]
		change2 := m2.change(lane, d2, r.linear[1], r.bends[1])
		if change2+m2.later[lane] >= r.leadLimit[1] {
			continue
		}
		d3 := assembly.time[lane] - r.time[2]
		parts := shop.Later(r.finish[0]+m1.time[lane]*r.factor[0], r.finish[1]+m2.time[lane]*r.factor[1])
		if shop.Later(parts, r.free)+assembly.change(lane, d3, r.linear[2], r.bends[2]) >= r.startLimit {
			continue
		}
		last := assembly.change(lane, d3, b.assemblySlopes[lane], b.assemblyBends[lane])
		if change1+m1.here[lane]+last >= r.leadLimit[0] || change2+m2.here[lane]+last >= r.leadLimit[1] {
			continue
		}
		if !r.crossing[0].rulesOut(j, d1, d3, assembly) && !r.crossing[1].rulesOut(j, d2, d3, assembly) {
			return j
		}
	}
	return to
}

// change bounds how much longer the machine works from some start up to the lane's position.
func (c *columns) change(lane uint, d, linear, bends float64) float64 {
	lane %= width
	return d * (linear - c.linear[lane] + d*(bends-c.square[lane]-d*c.bend[lane]))
}

func (c *crossing) rulesOut(j int, d, d3 float64, assembly *columns) bool {
	return float64(j) > c.turn &&
		d*(c.linear+d*c.bends)+assembly.change(uint(j), d3, c.assemblySlopes, c.assemblyBends) >= c.limit
}
