package localsearch

import (
	"math"

	"learnshop/algorithms/shop"
)

// screen rules out swaps in O(1) each.
//
// The makespan is the longest path: a component machine up to some position r,
// then the assembly machine from r on. A swap of i and j adds d = p(j) - p(i) to
// the normal time done before every position between them. With each position's
// parabola, sums over positions make a lower bound on a machine's change a cubic in d:
//
//	d·(linear(i) - linear(j) + d·(bends(i) - square(j) - d·bend(j)))
//
// A swap is ruled out when one of these paths stays too long: the longest that
// turns before i or after j, those that turn at i or j, and, for each component
// machine, the longest after i if it turns before j.
//
// The screen only decides what gets evaluated, so unlike the rest of the
// package its arithmetic may differ between processors.
type screen struct {
	inst      *shop.Instance
	minorants [3]minorant
	slack     float64
	blocks    []block
	suffixes  []suffix // by position, and one for the end
	row       row
}

// width is the number of positions in a block: one AVX2 register.
const width = 4

type lanes [width]float64

// block holds consecutive positions, laid out for vector loads.
type block struct {
	machines [3]columns
	position lanes
}

// columns is what the screen knows of a block on one machine.
type columns struct {
	time   lanes // normal
	linear lanes // factor + the later positions' slopes
	square lanes // slope + the later positions' bends
	bend   lanes
	// On a component machine, the lead of the longest path that turns later, and
	// of the path that turns here without this assembly.
	later, here lanes
}

// suffix sums over a position and all later ones.
type suffix struct {
	work   [3]float64 // actual times
	slopes [3]float64 // each weighted by its normal time
	bends  [3]float64
	// A path's lead is its length less all that its component machine does.
	// These are the largest lead of a path that turns here or later, and where it turns.
	lead [2]float64
	turn [2]int
	// The factor here.
	factor [3]float64
}

// row is what all swaps with one position i share.
type row struct {
	time, linear, bends [3]float64
	// The assembly machine is free at free, and job j's parts at finish + p(j)·factor.
	free           float64
	finish, factor [2]float64
	// A swap is ruled out when the start of its first assembly plus that machine's
	// change reaches startLimit, or a lead plus its machine's change reaches leadLimit.
	startLimit float64
	leadLimit  [2]float64
	crossing   [2]crossing
}

// crossing is the longest path through one component machine that turns after i.
type crossing struct {
	turn  float64
	limit float64 // on its change
	// Coefficients of the change up to the turn, and of the assembly machine's from there.
	linear, bends                 float64
	assemblySlopes, assemblyBends float64
}

func newScreen(inst *shop.Instance) *screen {
	n := inst.Len()
	s := &screen{inst: inst}
	for _, m := range shop.Machines {
		var ok bool
		if s.minorants[m], ok = newMinorant(inst.Curve(m)); !ok {
			return nil
		}
		s.slack += 2 * float64(n+16) * unitRoundoff * s.minorants[m].magnitude
	}
	s.blocks, s.suffixes = make([]block, (n+width-1)/width), make([]suffix, n+1)
	for k := range n {
		s.blocks[k/width].position[k%width] = float64(k)
	}
	s.suffixes[n].lead, s.suffixes[n].turn = [2]float64{-math.MaxFloat64 / 4, -math.MaxFloat64 / 4}, [2]int{n, n}
	return s
}

// update records the job at position k, after all later positions, and returns its actual times.
func (s *screen) update(k, job int, experience *[3]float64) (m1, m2, assembly float64) {
	b, lane := &s.blocks[uint(k)/width], uint(k)%width
	here, later := &s.suffixes[k], &s.suffixes[k+1]
	var actual [3]float64
	for m := range shop.Machine(3) {
		time, p, c := s.inst.Curve(m).Time(job), s.minorants[m].at(job, experience[m]), &b.machines[m]
		actual[m] = float64(time * p.factor)
		c.time[lane], c.bend[lane] = time, p.bend
		c.linear[lane], c.square[lane] = p.factor+later.slopes[m], p.slope+later.bends[m]
		here.factor[m] = p.factor
		here.work[m] = later.work[m] + actual[m]
		here.slopes[m] = later.slopes[m] + time*p.slope
		here.bends[m] = later.bends[m] + time*p.bend
	}
	// The assembly columns have no leads: they hold that machine's slopes and bends from here on.
	b.machines[shop.Assembly].later[lane], b.machines[shop.Assembly].here[lane] = here.slopes[shop.Assembly], here.bends[shop.Assembly]
	for m := range 2 {
		lead := here.work[shop.Assembly] - later.work[m]
		b.machines[m].later[lane], b.machines[m].here[lane] = later.lead[m], lead
		if lead > later.lead[m] {
			here.lead[m], here.turn[m] = lead, k
		} else {
			here.lead[m], here.turn[m] = later.lead[m], later.turn[m]
		}
	}
	return actual[0], actual[1], actual[2]
}

// aim prepares to screen the swaps with the position after head against a makespan.
func (s *screen) aim(head *shop.State, limit float64) {
	i, r := head.Position, &s.row
	b, lane := &s.blocks[uint(i)/width], uint(i)%width
	here, later := &s.suffixes[i], &s.suffixes[i+1]
	limit += s.slack
	for m := range 3 {
		r.time[m], r.linear[m], r.bends[m] = b.machines[m].time[lane], b.machines[m].linear[lane], later.bends[m]
	}
	r.free, r.startLimit = head.Finish[shop.Assembly], limit-here.work[shop.Assembly]
	for m := range 2 {
		r.finish[m], r.factor[m] = head.Finish[m], here.factor[m]
		r.leadLimit[m] = limit - head.Finish[m] - here.work[m]
		turn, c := later.turn[m], &r.crossing[m]
		c.turn, c.limit = float64(turn), r.leadLimit[m]-later.lead[m]
		c.linear, c.bends = r.linear[m]-s.suffixes[turn+1].slopes[m], r.bends[m]-s.suffixes[turn+1].bends[m]
		c.assemblySlopes, c.assemblyBends = s.suffixes[turn].slopes[shop.Assembly], s.suffixes[turn].bends[shop.Assembly]
	}
}

// next returns the first j in [from, to) that it cannot rule out, or to.
func (s *screen) next(from, to int) int { return scan(&s.row, s.blocks, from, to) }

// scanPortable is scan without vector instructions.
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
		last := assembly.change(lane, d3, assembly.later[lane], assembly.here[lane])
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
	return float64(j) > c.turn && d*(c.linear+d*c.bends)+assembly.change(uint(j), d3, c.assemblySlopes, c.assemblyBends) >= c.limit
}
