package climb

import "math"

// box is the values that a climb draws for a column: multiples of grain from low to high.
// Grains are powers of two, so that sums are exact where nothing is learnt.
type box struct{ low, high, grain float64 }

var timeBoxes = []box{
	{1, 3, 1}, {1, 5, 1}, {1, 10, 1}, {1, 20, 1}, {1, 100, 1}, {1, 100, 1}, {1, 1000, 1}, {1, 100000, 1},
	{90, 100, 1}, {1000, 1020, 1}, {0.0625, 4, 0.0625}, {0x1p-10, 0.125, 0x1p-10}, {0x1p-10, 30, 0x1p-10},
}

var weightBoxes = []box{{1, 2, 1}, {1, 10, 1}, {1, 10, 1}, {1, 1000, 1}, {0.0625, 2, 0.0625}, {0x1p-7, 0.125, 0x1p-7}}

// aim is what a climb tries to raise.
type aim int

const (
	// onShare is the excess as a share of the values.
	onShare aim = iota
	// onDifference is the excess against how much the two orders differ, so that equal jobs gain nothing.
	onDifference
	// onLead first makes the favoured order end later on one machine, which the jobs that follow may then expose.
	onLead
	// onCondition stays where the favoured order is worse, and nears the claim's condition.
	onCondition
)

// style is how one climb goes.
type style struct {
	boxes     []box // by column, and last for changeovers
	roams     bool  // moves may leave the boxes
	skewed    bool  // small values are drawn more often
	resizes   bool  // moves may add and remove jobs
	shunsTies bool  // a tie is a dead end, and not nearly a refutation
	aim       aim
	lead      int // for onLead, which of Reading.Leads, modulo their number
	patience  int // the moves without progress that end the climb
}

func pick[T any](s *Search, items ...T) T { return items[s.rng.IntN(len(items))] }

func (s *Search) oneIn(n int) bool { return s.rng.IntN(n) == 0 }

func (s *Search) drawStyle(jobs int) {
	s.style = style{
		boxes: s.style.boxes[:0], roams: s.oneIn(2), skewed: s.oneIn(3), resizes: !s.oneIn(4), shunsTies: !s.oneIn(3),
		aim: pick(s, onShare, onDifference, onLead, onLead, onCondition), lead: s.rng.IntN(1 << 20),
		patience: pick(s, 20, 20, 60, 60, 60, 200, 200, 200, 200, 600),
	}
	common, mixed := s.timeBox(), s.oneIn(3)
	for k := range s.space.Columns {
		base := common
		if mixed && s.space.Columns[k].Role == Time {
			base = s.timeBox()
		}
		s.style.boxes = append(s.style.boxes, s.boxFor(&s.space.Columns[k], base, jobs))
	}
	s.style.boxes = append(s.style.boxes, s.boxFor(&changeoverColumn, common, jobs))
}

func (s *Search) timeBox() box {
	if s.space.Small {
		return pick(s, timeBoxes[:3]...)
	}
	if len(s.space.Landmarks) == 0 || !s.oneIn(5) {
		return pick(s, timeBoxes...)
	}
	high := 2 * pick(s, s.space.Landmarks...)
	grain := grainBelow(high / 16)
	if high >= 4 {
		grain = 1
	}
	return box{grain, high, grain}
}

func (s *Search) boxFor(c *Column, times box, jobs int) box {
	b := times
	switch {
	case c.Ranged && c.Whole:
		return box{c.Min, c.Max, 1}
	case c.Ranged:
		return box{c.Min, c.Max, grainBelow((c.Max - c.Min) / pick(s, 4.0, 32))}
	case c.Role == Weight || c.Role == Own:
		b = pick(s, weightBoxes...)
	case c.Role == Due || c.Role == Release:
		b.high *= max(1, float64(jobs)*pick(s, 0.125, 0.25, 0.5, 1))
	}
	if s.space.Zeros || c.Role != Time && c.Role != Weight {
		b.low = 0
	}
	return b
}

// grainBelow returns the largest power of two that is at most x, and at least tiniest.
func grainBelow(x float64) float64 {
	_, exponent := math.Frexp(max(x, tiniest))
	return math.Ldexp(0.5, exponent)
}

func (b box) round(value float64) float64 { return float64(math.Round(value/b.grain) * b.grain) }

func (s *Search) drawIn(b box) float64 {
	place := s.rng.Float64()
	if s.style.skewed {
		place *= place * place * place
	}
	return min(b.high, b.round(b.low-float64(b.grain/2)+float64(place*(b.high-b.low+b.grain))))
}

// draw gives the next climb its style and its first sample.
func (s *Search) draw() *Sample {
	sp := s.space
	jobs := 2 + s.rng.IntN(pick(s, 2, 2, 4, 4, 4, 7, 7, 12, 12, max(1, sp.Jobs-1)))
	prefix := pick(s, 0, s.rng.IntN(jobs), s.rng.IntN(jobs), jobs)
	if len(sp.Positions) > 0 && s.oneIn(5) {
		jobs = pick(s, sp.Positions...) + s.rng.IntN(4)
		prefix = pick(s, s.rng.IntN(jobs), pick(s, sp.Positions...)-s.rng.IntN(2))
	}
	jobs = min(max(jobs, 2), sp.Jobs)
	s.drawStyle(jobs)
	x := &Sample{numbers: make([]float64, sp.table()+jobs*len(sp.Columns)), Prefix: min(prefix, jobs-sp.Open)}
	for k := range x.numbers {
		s.redraw(x, k)
	}
	for job := range jobs {
		x.Order = append(x.Order, job)
	}
	if s.oneIn(4) { // a few products, repeated
		products := 1 + s.rng.IntN(3)
		for job := products; job < jobs; job++ {
			copy(sp.row(x, job), sp.row(x, s.rng.IntN(products)))
		}
	}
	s.rng.Shuffle(x.Order)
	return x
}

// score is compared by tier, and then by value.
type score struct {
	tier  int
	value float64
}

func (a score) below(b score) bool { return a.tier < b.tier || a.tier == b.tier && a.value < b.value }

// clearlyAbove leaves out the endless small gains on the way to a dead end.
func (a score) clearlyAbove(b score) bool {
	return a.tier > b.tier || a.tier == b.tier && a.value > b.value+float64(0.01*math.Abs(b.value))
}

func (st *style) score(r *Reading) score {
	excess := r.Excess()
	switch {
	case r.Err != nil:
		return score{}
	case st.aim == onCondition && r.Valued && !r.Holds && excess > r.Noise:
		return score{6, -r.Distance}
	case !r.Holds:
		return score{1, -r.Distance}
	case r.Guide != 0:
		return score{3, r.Guide}
	}
	tie, tier := math.Abs(excess) <= r.Noise, 3
	if st.aim == onLead && len(r.Leads) > 0 {
		switch lead := r.Leads[st.lead%len(r.Leads)].By; {
		case lead == 0:
			return score{2, 0}
		case lead < 0:
			return score{3, lead / (r.Apart - lead)}
		}
		tier = 5
	}
	switch {
	case tie && (st.shunsTies || r.Apart == 0):
		return score{tier - 1, 0}
	case tie:
		return score{tier, 0}
	case st.aim == onShare:
		return score{tier, excess / (math.Abs(r.Claimed) + math.Abs(r.Actual))}
	}
	return score{tier, excess / (r.Apart + math.Abs(excess))}
}
