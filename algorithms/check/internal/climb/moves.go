package climb

import (
	"cmp"
	"math"
	"slices"
)

// mutate makes one move. last is the reading of x before it.
func (s *Search) mutate(x *Sample, last *Reading) {
	switch roll := s.rng.IntN(100); {
	case roll < 56:
		s.changeNumber(x, s.someNumber(x), last)
	case roll < 66:
		s.changeTwo(x)
	case roll < 78:
		s.changeColumn(x)
	case roll < 90 || !s.style.resizes:
		s.reorder(x, last)
	default:
		s.resize(x, last)
	}
}

// somePosition favours the two jobs after the prefix, which most claims are about.
func (s *Search) somePosition(x *Sample) int {
	if s.oneIn(2) {
		return min(x.Prefix+s.rng.IntN(2), len(x.Order)-1)
	}
	return s.rng.IntN(len(x.Order))
}

func (s *Search) numberAt(x *Sample, position, place int) int {
	return s.space.table() + x.Order[position]*len(s.space.Columns) + place
}

func (s *Search) someNumber(x *Sample) int {
	if s.space.Changeovers && s.oneIn(3) {
		return s.rng.IntN(s.space.table())
	}
	return s.numberAt(x, s.somePosition(x), s.rng.IntN(len(s.space.Columns)))
}

func (s *Search) boxOf(k int) box {
	_, place := s.space.column(k)
	return s.style.boxes[place]
}

// put sets a number to the nearest value that the space allows.
func (s *Search) put(x *Sample, k int, value float64) {
	c, _ := s.space.column(k)
	x.numbers[k] = s.space.allowed(c, value)
}

// putInStyle also keeps to the climb's grain and, unless it roams, its box.
func (s *Search) putInStyle(x *Sample, k int, value float64) {
	b := s.boxOf(k)
	value = b.round(value)
	if s.style.roams {
		s.put(x, k, max(value, min(b.low, b.grain)))
	} else {
		s.put(x, k, min(max(value, b.low), b.high))
	}
}

func (s *Search) redraw(x *Sample, k int) { s.putInStyle(x, k, s.drawIn(s.boxOf(k))) }

// step returns a change of any size from the grain to that of the number.
func (s *Search) step(x *Sample, k int) float64 {
	grain := s.boxOf(k).grain
	size := math.Ldexp(math.Abs(x.numbers[k])*s.rng.Float64(), -s.rng.IntN(7))
	return float64(pick(s, -1.0, 1) * pick(s, grain, max(grain, size), max(grain, size)))
}

func (s *Search) changeNumber(x *Sample, k int, last *Reading) {
	c, place := s.space.column(k)
	value, b := x.numbers[k], s.boxOf(k)
	aside := float64(b.grain * pick(s, 0.0, 0, -1, 1))
	switch roll := s.rng.IntN(16); {
	case roll < 2:
		s.redraw(x, k)
	case roll < 4:
		s.putInStyle(x, k, pick(s, b.low, b.high, 0, float64(b.high*float64(4*len(x.Order)))))
	case roll < 5:
		s.putInStyle(x, k, value*pick(s, 0.1, 0.5, 2, 10))
	case roll < 8 && place < len(s.space.Columns):
		s.put(x, k, max(min(b.low, b.grain), x.numbers[s.numberAt(x, s.somePosition(x), place)]+aside))
	case roll < 9:
		s.putInStyle(x, k, x.numbers[s.someNumber(x)]+aside)
	case roll < 10 && len(s.space.Landmarks) > 0:
		s.put(x, k, max(min(b.low, tiniest), pick(s, s.space.Landmarks...)+aside))
	case roll < 13 && len(last.Moments) > 0 && (c.Role == Due || c.Role == Release):
		s.put(x, k, b.round(pick(s, last.Moments...))+aside)
	case roll < 11 && len(last.Moments) > 0: // so that two events may coincide
		s.putInStyle(x, k, value+pick(s, last.Moments...)-pick(s, last.Moments...))
	default:
		s.putInStyle(x, k, value+s.step(x, k))
	}
}

// changeTwo keeps an equality or a sum.
func (s *Search) changeTwo(x *Sample) {
	place := s.rng.IntN(len(s.space.Columns))
	k, other := s.numberAt(x, s.somePosition(x), place), s.numberAt(x, s.somePosition(x), place)
	if k == other {
		other = s.someNumber(x)
	}
	was, step := x.numbers[k], s.step(x, k)
	switch s.rng.IntN(4) {
	case 0:
		s.putInStyle(x, k, was+step)
		s.putInStyle(x, other, x.numbers[other]+pick(s, step, step, -step))
	case 1:
		s.putInStyle(x, k, x.numbers[other])
		s.putInStyle(x, other, was)
	default: // every number that is equal to it
		s.putInStyle(x, k, pick(s, was+step, s.drawIn(s.boxOf(k))))
		for other, value := range x.numbers {
			if value == was {
				s.put(x, other, x.numbers[k])
			}
		}
	}
}

// changeColumn changes one column or all, in the prefix, the pair, the jobs after it, or every job.
func (s *Search) changeColumn(x *Sample) {
	jobs, pairEnd := len(x.Order), min(x.Prefix+2, len(x.Order))
	span := pick(s, [][2]int{{0, x.Prefix}, {x.Prefix, pairEnd}, {pairEnd, jobs}, {x.Prefix, jobs}, {0, jobs}}...)
	place, source := s.rng.IntN(len(s.space.Columns)), s.rng.IntN(s.space.Shop.Machines())
	model := s.numberAt(x, s.somePosition(x), place)
	b := s.boxOf(model)
	level := pick(s, x.numbers[model], s.drawIn(b), b.low, b.high)
	step, factor := s.step(x, model), pick(s, 0.1, 0.5, 0.8, 1.25, 2, 10)
	kind := s.rng.IntN(5)
	for position := span[0]; position < span[1]; position++ {
		switch k := s.numberAt(x, position, place); kind {
		case 0:
			s.putInStyle(x, k, level)
		case 1:
			s.putInStyle(x, k, x.numbers[k]+step)
		case 2:
			s.putInStyle(x, k, x.numbers[k]*factor)
		case 3:
			s.put(x, k, x.numbers[s.numberAt(x, position, source)])
		default:
			for place, c := range s.space.Columns {
				if k := s.numberAt(x, position, place); c.Role <= Release {
					s.putInStyle(x, k, x.numbers[k]*factor)
				}
			}
		}
	}
}

func (s *Search) reorder(x *Sample, last *Reading) {
	from, to := s.somePosition(x), s.somePosition(x)
	switch s.rng.IntN(7) {
	case 0:
		x.Order[from], x.Order[to] = x.Order[to], x.Order[from]
	case 1:
		copy(s.space.row(x, x.Order[to]), s.space.row(x, x.Order[from]))
	case 2:
		if s.style.resizes {
			x.Prefix = min(max(x.Prefix+pick(s, -1, 1), 0), len(x.Order)-s.space.Open)
		}
	case 3:
		place, sign := s.rng.IntN(len(s.space.Columns)), pick(s, 1, 1, -1)
		slices.SortStableFunc(x.Order[x.Prefix:], func(a, b int) int {
			return sign * cmp.Compare(s.space.row(x, a)[place], s.space.row(x, b)[place])
		})
	case 4:
		if len(last.Favoured) == len(x.Order) { // the rival is best sought next to the favoured order
			copy(x.Order, last.Favoured)
		}
		fallthrough
	default:
		job := x.Order[from]
		x.Order = slices.Insert(slices.Delete(x.Order, from, from+1), to, job)
	}
}
