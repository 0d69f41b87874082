package climb

import "slices"

// resize changes the number of jobs.
func (s *Search) resize(x *Sample, last *Reading) {
	var behind []int
	for _, lead := range last.Leads {
		if lead.By > 0 && lead.Machine >= 0 {
			behind = append(behind, lead.Machine)
		}
	}
	if len(behind) > 0 && len(x.Order) >= x.Prefix+2 && s.oneIn(2) {
		s.expose(x, pick(s, behind...))
		return
	}
	if len(x.Order) > s.space.Open && s.oneIn(2) {
		s.space.remove(x, s.rng.IntN(len(x.Order)))
		return
	}
	if s.oneIn(6) {
		s.split(x)
		return
	}
	model, position := x.Order[s.rng.IntN(len(x.Order))], pick(s, 0, len(x.Order), s.rng.IntN(len(x.Order)))
	for range min(pick(s, 1, 1, 1, 4), s.space.Jobs-len(x.Order)) {
		x.numbers = append(x.numbers, s.space.row(x, model)...)
		x.Order = slices.Insert(x.Order, position, len(x.Order))
		if position < x.Prefix || position == x.Prefix && (s.space.Open > 1 || s.oneIn(2)) {
			x.Prefix++
		}
		if s.oneIn(3) {
			s.redraw(x, s.numberAt(x, position, s.rng.IntN(len(s.space.Columns))))
		}
	}
}

// split shares the work after the prefix among more jobs, all alike. Bounds
// that treat work as a fluid are nearest the truth there.
func (s *Search) split(x *Sample) {
	before := len(x.Order) - x.Prefix
	model := x.Order[x.Prefix+s.rng.IntN(before)]
	for range min(1+s.rng.IntN(2*before), s.space.Jobs-len(x.Order)) {
		x.numbers = append(x.numbers, s.space.row(x, model)...)
		x.Order = append(x.Order, len(x.Order))
	}
	for machine := range s.space.Shop.Machines() {
		total := 0.0
		for position := x.Prefix; position < x.Prefix+before; position++ {
			total += x.numbers[s.numberAt(x, position, machine)]
		}
		for position := x.Prefix; position < len(x.Order); position++ {
			s.putInStyle(x, s.numberAt(x, position, machine), total/float64(len(x.Order)-x.Prefix))
		}
	}
}

// expose follows the pair with jobs that all wait for a machine on which the favoured order is behind.
func (s *Search) expose(x *Sample, machine int) {
	first := x.Prefix + 2
	count := min(pick(s, len(x.Order)-first, 1+s.rng.IntN(4), s.rng.IntN(s.space.Jobs)), s.space.Jobs-first)
	for len(x.Order) > first {
		s.space.remove(x, first)
	}
	longest := 0.0
	for _, job := range x.Order {
		longest = max(longest, slices.Max(s.space.row(x, job)[:s.space.Shop.Machines()]))
	}
	for position := first; position < first+count; position++ {
		x.numbers = append(x.numbers, s.space.row(x, x.Order[x.Prefix])...)
		x.Order = append(x.Order, position)
		for place, c := range s.space.Columns {
			if k := s.numberAt(x, position, place); c.Role <= Release {
				s.putInStyle(x, k, 0)
			}
		}
	}
	if count > 0 {
		s.put(x, s.numberAt(x, first, machine), longest*pick(s, 2.0, 8, 64))
	}
}
