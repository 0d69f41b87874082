package rival

// Move takes the job at one position to another, or swaps the jobs at the two.
type Move struct {
	From, To int
	Swap     bool
}

// RandomMove draws an insertion or a swap, with equal chances.
func (r *Run) RandomMove() Move {
	n := r.p.Len()
	move := Move{From: r.IntN(n), To: r.IntN(n - 1), Swap: r.IntN(2) == 0}
	if move.To >= move.From {
		move.To++
	}
	return move
}

// Apply makes the move.
func (m Move) Apply(sequence []int) {
	job := sequence[m.From]
	switch {
	case m.Swap:
		sequence[m.From] = sequence[m.To]
	case m.From < m.To:
		copy(sequence[m.From:m.To], sequence[m.From+1:])
	default:
		copy(sequence[m.To+1:], sequence[m.To:m.From])
	}
	sequence[m.To] = job
}

// Undo takes the move back.
func (m Move) Undo(sequence []int) { Move{m.To, m.From, m.Swap}.Apply(sequence) }

// RandomOrder draws a sequence.
func (r *Run) RandomOrder() []int {
	sequence := r.p.Listed()
	r.Shuffle(sequence)
	return sequence
}

// Cross is the two-point order crossover: the jobs between two random
// positions of the sequence are put in the order that they have in the mate.
func (r *Run) Cross(sequence, mate []int) {
	from, to := r.segment()
	r.mark(sequence[from:to], true)
	filled := sequence[:from]
	for _, job := range mate {
		if r.marked[job] {
			filled = append(filled, job)
		}
	}
	r.mark(sequence[from:to], false)
}

// Approach is Cross with the parents exchanged: the sequence becomes the target,
// but for the jobs between two random positions of it, which keep their order.
func (r *Run) Approach(sequence, target []int) {
	r.spare = append(r.spare[:0], sequence...)
	copy(sequence, target)
	r.Cross(sequence, r.spare)
}

func (r *Run) segment() (from, to int) {
	a, b := r.IntN(r.p.Len()), r.IntN(r.p.Len())
	return min(a, b), max(a, b) + 1
}

func (r *Run) mark(jobs []int, marked bool) {
	for _, job := range jobs {
		r.marked[job] = marked
	}
}
