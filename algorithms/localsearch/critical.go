package localsearch

// path is a longest path through base: a run of positions on one component
// machine, then on each stage. A swap that leaves it too long cannot improve the makespan.
type path struct {
	length   float64
	segments []segment
}

// segment is the positions first to last on one machine.
type segment struct{ machine, first, last int }

func (b *bySet) findPath() {
	p, finish := &b.path, b.base.finish
	position := len(b.sequence)
	p.length, p.segments = b.base.values[position], p.segments[:0]
	latest := func(stage int) (machine int) { // of those that feed it
		if stage > b.components {
			return stage - 1
		}
		for m := range b.components {
			if finish[m][position] > finish[machine][position] {
				machine = m
			}
		}
		return machine
	}
	for m := len(b.timers) - 1; m >= b.components; m-- {
		last := position - 1
		for position > 1 && finish[m][position-1] > finish[latest(m)][position] {
			position--
		}
		p.segments = append(p.segments, segment{m, position - 1, last})
	}
	p.segments = append(p.segments, segment{latest(b.components), 0, position - 1})
}

// staysTooLong tries the longest path, and then for each machine the longest
// that stays on it throughout the window.
func (b *bySet) staysTooLong(s swap, limit float64) bool {
	length := b.path.length
	for _, g := range b.path.segments {
		if first, last := max(g.first, s.i), min(g.last, s.j); first <= last {
			length += b.change(g.machine, s, first, last)
		}
	}
	*b.work += 4
	if length >= limit {
		return true
	}
	*b.work += int64(2 * len(b.timers))
	ready := 0.0 // when the job that comes forward can be at the machine
	for m := range b.timers {
		g, start := &b.tangents[m], b.base.finish[m][s.i]
		if m >= b.components {
			start = max(start, ready)
		}
		if !g.known {
			ready = max(ready, start)
			continue
		}
		work := g.work[s.j+1] - g.work[s.i] + b.change(m, s, s.i, s.j)
		if start+work+b.tails.after[m][s.j+1] >= limit+b.slack {
			return true
		}
		ready = max(ready, start+b.base.actual[m][s.i]+b.change(m, s, s.i, s.i))
	}
	return false
}

// change bounds how much longer a machine works on positions first to last after the swap.
func (b *bySet) change(m int, s swap, first, last int) (change float64) {
	t, g, base := &b.timers[m], &b.tangents[m], b.base.actual[m]
	early, late := b.sequence[s.j], b.sequence[s.i]
	shift := t.Gain(early) - t.Gain(late)
	switch {
	case g.factors != nil:
		if first == s.i {
			change, first = float64(t.times[early]*g.factors[s.i])-base[s.i], first+1
		}
		if last == s.j {
			change, last = change+float64(t.times[late]*(g.factors[s.j]+float64(shift*g.slopes[s.j])))-base[s.j], last-1
		}
		return change + float64(shift*(g.weighted[last+1]-g.weighted[first])) - g.slack
	case !t.shifts:
		if first == s.i {
			change += t.one(early, s.i, b.base.experience[m]) - base[s.i]
		}
		if last == s.j {
			change += t.one(late, s.j, b.base.experience[m]) - base[s.j]
		}
		return change
	}
	*b.work += int64(last-first)/2 + 1
	from := b.base.experience[m][first]
	if first > s.i {
		from += shift
	}
	times := b.scratch[:last+1-first]
	s.apply(b.sequence)
	t.run(times, b.sequence[first:last+1], first, from)
	s.apply(b.sequence)
	for k, time := range times {
		change += time - base[first+k]
	}
	return change
}
