package sweep

import "math"

// Label stands for one or more ways to place some jobs at the ends of the sequence.
type Label[State any] struct {
	State State
	Head
}

// Head is what the engine knows of a label.
type Head struct {
	Rank   float64 // its own lower bound, by which a full layer chooses
	Bound  float64 // the greatest lower bound of it and its ancestors
	Parent int32   // its place in the store, or NoParent
	Move   Move    // from the parent
}

const (
	// NoParent marks the label that has no job.
	NoParent = -1
	// Retired is the rank of a label that another has replaced.
	Retired = math.MaxFloat64
)

// Absorb makes the bounds hold for the orders of another label too.
func (h *Head) Absorb(other *Head) {
	h.Rank, h.Bound = Lesser(h.Rank, other.Rank), Lesser(h.Bound, other.Bound)
}

// Move is a job, and the end at which it is placed.
type Move int32

// NewMove places a job after the prefix or, at the back, before the suffix.
func NewMove(job int, back bool) Move {
	if back {
		return Move(2*job + 1)
	}
	return Move(2 * job)
}

// Job returns the job that is placed.
func (m Move) Job() int { return int(m >> 1) }

// AtBack reports whether it joins the suffix.
func (m Move) AtBack() bool { return m&1 != 0 }

// Layer is a stretch of the store whose labels have the same number of jobs placed.
type Layer struct{ From, To int }

// Size counts its labels.
func (l Layer) Size() int { return l.To - l.From }
