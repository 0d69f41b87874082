package general

import (
	"math"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

var infinity = math.Inf(1)

// node is a label while it is worked on: a prefix, a suffix, and open jobs between them.
//
// Finish may be later than the prefix ends, as long as no open job would then start
// later. The same holds for tails and the last open job.
type node struct {
	problem.State
	back int // the number of jobs in the suffix
	// tails is the largest lateness that follows if a machine is done with the
	// open jobs at time 0 or, for a sum, the machine's work in the suffix.
	tails []float64
	rank  float64 // its own lower bound, by which a full layer chooses
	bound float64 // the greatest lower bound of it and its ancestors

	numbers []float64 // see layout
	encoded []float64 // the same, after the two that State.Encode writes first; nil if Finish and Experience are all of it
}

// layout says where a node's numbers are. First is Finish, then Experience.
type layout struct {
	termsAt int
	restAt  int // all else in a State, such as each machine's last family
	tailsAt int
	stride  int // the end
	// equalAt is where those begin, up to the tails, in which two labels must agree for one to dominate.
	equalAt int
}

func newLayout(p *problem.Problem, hasTails bool) (l layout) {
	state := p.NewState()
	l.termsAt = 2 * len(state.Finish)
	l.restAt, l.tailsAt = l.termsAt+len(state.Terms), p.StateLen()-2
	l.stride = l.tailsAt
	if hasTails {
		l.stride += len(state.Finish)
	}
	switch {
	case supports(p, boundsSupport):
		l.equalAt = l.restAt
	case supports(p, dominanceSupports):
		l.equalAt = l.termsAt
	}
	return l
}

// newNode returns the root.
func (m *model) newNode() *node {
	count, all := len(m.machines), make([]float64, 2+m.stride)
	n := &node{State: m.NewState(), numbers: all[2:], rank: -infinity, bound: -infinity}
	n.Encode(all[:0])
	n.Finish, n.Experience, n.tails = n.numbers[:count], n.numbers[count:2*count], n.numbers[m.tailsAt:]
	if m.tailsAt > m.termsAt {
		n.encoded = all[:2+m.tailsAt]
	}
	for i := 0; m.byPath && i < len(n.tails); i++ {
		n.tails[i] = -infinity
	}
	return n
}

// encode brings the numbers up to date with the State, and decode does the reverse.
func (n *node) encode() {
	if n.encoded != nil {
		n.Encode(n.encoded[:0])
	}
}

func (n *node) decode() {
	if n.encoded != nil {
		n.encoded[0], n.encoded[1] = float64(n.Position), n.Value
		n.Decode(n.encoded)
	}
}

// last returns the family of a machine's last job.
func (n *node) last(machine int) int {
	if n.Last == nil {
		return problem.First
	}
	return n.Last[machine]
}

// raise gives the node a lower bound.
func (n *node) raise(bound float64) {
	n.rank, n.bound = shop.Later(n.rank, bound), shop.Later(n.bound, bound)
}
