package localsearch

import "learnshop/algorithms/shop"

// cubicScreen rules out swaps in O(1) each, in the paper's shop.
//
// The makespan is the longest path: a component machine up to some position,
// where the path turns, then the assembly machine from there on. A swap that
// leaves any one path too long cannot improve. The screen only decides what gets
// evaluated, so its arithmetic may differ between processors.
//
// A swap of i and j adds d = p(j) - p(i) to the normal time done before every
// position between them. With each position's parabola, sums over positions
// make a lower bound on a machine's change a cubic in d:
//
//	d·(linear(i) - linear(j) + d·(bends(i) - square(j) - d·bend(j)))
//
// A swap is ruled out when one of these paths stays too long: the longest that
// turns before i or after j, those that turn at i or j, and, for each component
// machine, the longest after i if it turns before j.
type cubicScreen struct {
	inst      *shop.Instance
	minorants [3]minorant
	slack     float64
	blocks    []block
	suffixes  [][3]suffix
	row       row
}

// width is the number of positions in a block: one AVX2 register.
const width = 4

type register [width]float64

// block holds consecutive positions, laid out for vector loads.
type block struct {
	machines [3]columns
	position register
	// The assembly machine's suffix.
	assemblySlopes, assemblyBends register
}

// columns is what the screen knows of a block on one machine.
type columns struct {
	time   register // normal
	linear register // factor + the later positions' slopes
	square register // slope + the later positions' bends
	bend   register
	// On a component machine, the leads of the longest path that turns later and of the one that turns here.
	later, here register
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

// mostParabolas caps the minorants of all the machines together at 24 MB.
const mostParabolas = 1 << 20

// fitsCubicScreen reports whether every machine has a minorant, and there is room for them.
func fitsCubicScreen(inst *shop.Instance) bool {
	parabolas := 0
	for _, m := range shop.Machines {
		if !hasMinorant(inst.Curve(m)) {
			return false
		}
		factors, _ := inst.Curve(m).Table()
		parabolas += len(factors)
	}
	return parabolas <= mostParabolas
}

func newCubicScreen(inst *shop.Instance) *cubicScreen {
	n := inst.Len()
	s := &cubicScreen{inst: inst}
	for _, m := range shop.Machines {
		s.minorants[m] = newMinorant(inst.Curve(m))
		s.slack += 2 * float64(n+16) * unitRoundoff * s.minorants[m].magnitude
	}
	s.blocks, s.suffixes = make([]block, (n+width-1)/width), newSuffixes(n)
	for k := range n {
		s.blocks[k/width].position[k%width] = float64(k)
	}
	return s
}

// update records the job at position k, after all later positions, and returns its actual times.
func (s *cubicScreen) update(k, job int, experience *[3]float64) (m1, m2, assembly float64) {
	p1 := &s.minorants[shop.M1].table[int(experience[shop.M1])]
	p2 := &s.minorants[shop.M2].table[int(experience[shop.M2])]
	p3 := &s.minorants[shop.Assembly].table[int(experience[shop.Assembly])]
	b, lane, times := &s.blocks[uint(k)/width], uint(k)%width, s.inst.Job(job)
	here, later := &s.suffixes[k], &s.suffixes[k+1]

	// Written out for each machine, as the compiler unrolls no loops.
	m1 = here[shop.M1].extend(&later[shop.M1], times.M1, p1)
	m2 = here[shop.M2].extend(&later[shop.M2], times.M2, p2)
	assembly = here[shop.Assembly].extend(&later[shop.Assembly], times.Assembly, p3)
	b.machines[shop.M1].set(lane, &later[shop.M1], times.M1, p1)
	b.machines[shop.M2].set(lane, &later[shop.M2], times.M2, p2)
	b.machines[shop.Assembly].set(lane, &later[shop.Assembly], times.Assembly, p3)

	b.assemblySlopes[lane], b.assemblyBends[lane] = here[shop.Assembly].slopes, here[shop.Assembly].bends
	b.machines[shop.M1].here[lane] = here[shop.M1].turnAt(k, &later[shop.M1], here[shop.Assembly].work)
	b.machines[shop.M2].here[lane] = here[shop.M2].turnAt(k, &later[shop.M2], here[shop.Assembly].work)
	return m1, m2, assembly
}

func (c *columns) set(lane uint, later *suffix, time float64, p *parabola) {
	lane %= width
	c.time[lane], c.bend[lane], c.later[lane] = time, p.bend, later.lead
	c.linear[lane], c.square[lane] = p.factor+later.slopes, p.slope+later.bends
}

// aim prepares to screen the swaps with the position after head against a makespan.
func (s *cubicScreen) aim(head *shop.State, limit float64) {
	i, r := head.Position, &s.row
	b, lane := &s.blocks[uint(i)/width], uint(i)%width
	here, later := &s.suffixes[i], &s.suffixes[i+1]
	limit += s.slack
	for m := range 2 {
		c, linear, bends := &r.crossing[m], b.machines[m].linear[lane], later[m].bends
		leadLimit := limit - head.Finish[m] - here[m].work
		r.time[m], r.linear[m], r.bends[m] = b.machines[m].time[lane], linear, bends
		r.finish[m], r.factor[m], r.leadLimit[m] = head.Finish[m], here[m].factor, leadLimit

		turn := later[m].turn
		from, past := &s.suffixes[turn][shop.Assembly], &s.suffixes[turn+1][m]
		c.turn, c.limit = float64(turn), leadLimit-later[m].lead
		c.linear, c.bends = linear-past.slopes, bends-past.bends
		c.assemblySlopes, c.assemblyBends = from.slopes, from.bends
	}
	const m = shop.Assembly
	r.time[m], r.linear[m], r.bends[m] = b.machines[m].time[lane], b.machines[m].linear[lane], later[m].bends
	r.free, r.startLimit = head.Finish[m], limit-here[m].work
}

// next returns the first j in [from, to) that it cannot rule out, or to.
func (s *cubicScreen) next(from, to int) int { return scan(&s.row, s.blocks, from, to) }
