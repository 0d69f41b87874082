package localsearch

import "learnshop/algorithms/shop"

// unitRoundoff is the largest relative error of one floating-point operation.
const unitRoundoff = 0x1p-53

// tuned finds the same swaps as plain without evaluating them in full.
//
// A swap of i and j leaves the positions before i and after j as they are. So
// it keeps the head, which is the state before i, and each position's tail;
// only the window between them is evaluated, and only for swaps that pass the screen.
type tuned struct {
	inst     *shop.Instance
	tables   *tables
	work     *int64
	sequence []int
	head     shop.State
	places   []place // by position, and one for the end
	fresh    int     // actual times and tails are up to date from this position on

	screen *cubicScreen // nil until a search needs one

	leader swap
	least  float64 // an estimate of the leader's makespan
	slack  float64 // bounds how far rounding can move a comparison of two estimates
}

// place is what is known of one position of the sequence.
type place struct {
	experience [3]float64 // before it
	actual     [3]float64
	tail       tail
}

func newTuned(inst *shop.Instance, tables *tables, work *int64) *tuned {
	return &tuned{inst: inst, tables: tables, work: work, places: make([]place, inst.Len()+1)}
}

func (t *tuned) load(sequence []int) {
	t.sequence, t.head, t.fresh = sequence, shop.State{}, len(sequence)
	t.recount(0, len(sequence))
	t.leader, t.least = swap{}, t.inst.Makespan(sequence)
	// Two estimates and the two makespans that they stand for are each a sum of n+1 times.
	t.slack = float64(4 * float64(len(sequence)+4) * unitRoundoff * t.least)
}

func (t *tuned) next(i, from, to int) int {
	// One adjacent swap is evaluated faster than it is screened, so only a
	// search that looks further pays for a screen.
	screened := to > i+2
	if screened && t.screen == nil {
		t.screen, t.fresh = newCubicScreen(t.inst), len(t.sequence)
	}
	t.seek(i)
	*t.work += int64(to - from + 16)
	if screened {
		t.screen.aim(&t.head, shop.Target(t.least)+float64(2*t.slack))
	}
	for j := from; j < to; j++ {
		if screened {
			j = t.screen.next(j, to)
			if j == to {
				break
			}
		}
		if t.challenge(swap{i, j}) {
			return j
		}
	}
	return to
}

// challenge makes the swap the leader if plain would.
func (t *tuned) challenge(s swap) bool {
	state := t.head
	s.apply(t.sequence)
	t.tables.advance(t.inst, &state, t.sequence[s.i:s.j+1])
	s.apply(t.sequence)
	estimate := t.places[s.j+1].tail.after(&state.Finish)

	switch margin := shop.Target(t.least) - estimate; {
	case margin < -t.slack:
		return false
	case margin <= t.slack && !shop.Better(s.makespan(t.inst, t.sequence), t.leader.makespan(t.inst, t.sequence)):
		return false
	}
	t.leader, t.least = s, estimate
	return true
}

// makespan evaluates the swapped sequence in full.
func (s swap) makespan(inst *shop.Instance, sequence []int) float64 {
	s.apply(sequence)
	makespan := inst.Makespan(sequence)
	s.apply(sequence)
	return makespan
}

func (t *tuned) commit() {
	*t.work += int64(8 * (t.leader.j - t.leader.i))
	t.leader.apply(t.sequence)
	t.recount(t.leader.i, t.leader.j)
	t.fresh = max(t.fresh, t.leader.j+1)
	if t.head.Position > t.leader.i {
		t.head = shop.State{}
	}
	t.leader = swap{}
}

// recount updates the experience after each position in [from, to).
func (t *tuned) recount(from, to int) {
	c1, c2, c3 := t.inst.Curve(shop.M1), t.inst.Curve(shop.M2), t.inst.Curve(shop.Assembly)
	e := &t.places[from].experience
	e1, e2, e3 := e[0], e[1], e[2]
	for k, job := range t.sequence[from:to] {
		e1, e2, e3 = e1+c1.Gain(job), e2+c2.Gain(job), e3+c3.Gain(job)
		e := &t.places[from+k+1].experience
		e[0], e[1], e[2] = e1, e2, e3
	}
}

// seek moves the head to position i and brings the tails up to date from there on.
func (t *tuned) seek(i int) {
	switch head := &t.head; {
	case head.Position == i-1 && t.fresh < i:
		// The usual step, from times that are already at hand.
		actual, finish := &t.places[i-1].actual, &head.Finish
		t1, t2 := finish[shop.M1]+actual[shop.M1], finish[shop.M2]+actual[shop.M2]
		finish[shop.Assembly] = shop.Later(shop.Later(t1, t2), finish[shop.Assembly]) + actual[shop.Assembly]
		finish[shop.M1], finish[shop.M2] = t1, t2
		head.Position, head.Experience = i, t.places[i].experience
	case head.Position > i:
		*head = shop.State{}
		fallthrough
	case head.Position < i:
		t.inst.Advance(head, t.sequence[head.Position:i])
	}
	for t.fresh > i {
		t.fresh--
		here := &t.places[t.fresh]
		var m1, m2, assembly float64
		if t.screen == nil {
			m1, m2, assembly = actualTimes(t.inst, t.sequence[t.fresh], t.fresh, &here.experience)
		} else {
			m1, m2, assembly = t.screen.update(t.fresh, t.sequence[t.fresh], &here.experience)
		}
		here.actual[shop.M1], here.actual[shop.M2], here.actual[shop.Assembly] = m1, m2, assembly
		here.tail = t.places[t.fresh+1].tail.before(m1, m2, assembly)
	}
}
