// Package beam builds a sequence one job at a time, and keeps only the most
// promising partial sequences of each length.
//
// What is promising is a guess, steered by a good sequence that is already known.
// The value of what it builds comes from the definition, so it suits every problem.
package beam

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"learnshop/algorithms/problem"
)

// scheme says what the numbers of a node mean, and how promising its children are.
type scheme interface {
	// root returns the node without jobs.
	root() []float64
	// prepare starts on the layer whose nodes have so many jobs. The best of them has these columns open.
	prepare(depth, width int, leader []float64, open []int)
	// rate sets the guide of the child in each of these columns. The lowest is the most
	// promising. It returns their merits, which better compare children that have the same jobs.
	rate(node []float64, open []int, guides []float64) (merits []float64)
	// extend writes the child of a column.
	extend(child, node []float64, column int)
	// position returns where in the sequence the job goes that is added at this depth.
	position(depth int) int
	work() work
}

// work is about how many nanoseconds a scheme takes.
type work struct {
	node, child int
	column      int // for each open job, once a layer
	family      int // the same, for each family that the layer's nodes end with
	families    int
}

func (w work) ofLayer(nodes, open int) int64 {
	return int64(nodes)*int64(w.node+open*w.child) + int64(open)*int64(w.column+min(nodes, w.families)*w.family)
}

// mostNumbers caps each of a search's three large tables at 32 MB.
const mostNumbers = 1 << 22

// Search is a beam search with one Guide, for one goroutine.
type Search struct {
	p       *problem.Problem
	scheme  scheme
	columns *columns
	keys    []uint64 // by rank: what a job adds to the hash of a set
	work    int64
}

// layer is the nodes of one depth.
type layer struct {
	size, words int // of a node's numbers, and of its set
	numbers     []float64
	open        []uint64 // the set of each node's open jobs, by rank
	hashes      []uint64
}

func (l *layer) node(k int) []float64 { return l.numbers[k*l.size:][:l.size] }

func (l *layer) set(k int) []uint64 { return l.open[k*l.words:][:l.words] }

// link says how a node was made.
type link struct{ parent, rank int32 }

// Work counts what the search has done, in about nanoseconds. It is the same on every processor.
func (s *Search) Work() int64 { return s.work }

// Cost returns about the Work and the evaluations of Run.
func (s *Search) Cost(width int) (work, evaluations int64) {
	n := s.p.Len()
	return int64(n) * s.scheme.work().ofLayer(width, n/2+1), int64(width) * int64(n) * int64(n+1) / 2
}

// MostWidth returns the widest beam that there is room for.
func (s *Search) MostWidth() int {
	return max(1, mostNumbers/max(s.p.Len(), 2*len(s.scheme.root()), 32))
}

// Run returns the most promising sequence. Each child that it rates is one
// evaluation. If ctx ends, it completes only its best node. It returns nil
// if that would take more than milliseconds or no evaluation is left.
func (s *Search) Run(ctx context.Context, width int) []int {
	const mostOverrun = 4e6 // in Work
	n, root := s.p.Len(), s.scheme.root()
	now := &layer{size: len(root), words: (n + 63) / 64, numbers: root, hashes: []uint64{0}}
	now.open = make([]uint64, now.words)
	for rank := range n {
		now.open[rank/64] |= 1 << (rank % 64)
	}
	next, links := &layer{size: now.size, words: now.words}, make([][]link, n)
	tally, kept, work := problem.Evaluations(ctx), newShortlist(width), s.scheme.work()
	open, guides, hurried := make([]int, 0, n), make([]float64, n), false
	s.columns.reset()
	for depth := range n {
		left := n - depth
		s.columns.keep(now.open, now.words)
		s.scheme.prepare(depth, width, now.node(0), s.columns.of(now.set(0), open[:0]))
		kept.reset()
		for node, hash := range now.hashes {
			if !hurried && node%64 == 0 && ctx.Err() != nil {
				hurried, kept = true, newShortlist(1)
				if int64(left)*work.ofLayer(1, left/2) > mostOverrun {
					return nil
				}
				node, hash = 0, now.hashes[0]
			}
			if tally.Take(left) < left {
				return nil
			}
			open = s.columns.of(now.set(node), open[:0])
			merits := s.scheme.rate(now.node(node), open, guides)
			for k, guide := range guides[:left] {
				if guide < kept.bar || len(kept.children) == 0 {
					kept.add(child{guide, merits[k], s.key(hash, open[k]), int32(node), int32(open[k])})
				}
			}
			if hurried {
				break
			}
		}
		s.work += work.ofLayer(len(now.hashes), left)
		links[depth] = s.grow(next, now, kept.finish())
		now, next = next, now
	}
	return s.trace(links)
}

// grow makes the children of a layer into the next.
func (s *Search) grow(next, now *layer, children []child) []link {
	if s.columns.changeovers != nil { // nodes that end with one job then share its changeovers
		slices.SortFunc(children[1:], func(a, b child) int { return int(cmp.Or(a.column-b.column, a.parent-b.parent)) })
	}
	size, links := len(children)*now.size, make([]link, len(children))
	next.numbers, next.open, next.hashes = slices.Grow(next.numbers[:0], size)[:size], next.open[:0], next.hashes[:0]
	for k, c := range children {
		parent, rank := int(c.parent), s.columns.ranks[c.column]
		s.scheme.extend(next.node(k), now.node(parent), int(c.column))
		next.open = append(next.open, now.set(parent)...)
		next.set(k)[rank/64] &^= 1 << (rank % 64)
		next.hashes = append(next.hashes, now.hashes[parent]+s.keys[rank])
		links[k] = link{c.parent, int32(rank)}
	}
	return links
}

// key is the same for children that have the same jobs, or their twins.
func (s *Search) key(hash uint64, column int) uint64 {
	job := s.keys[s.columns.ranks[column]]
	if s.columns.changeovers != nil {
		hash += bits.RotateLeft64(job, 29) // the last job matters too
	}
	return hash + job
}

// trace returns the sequence of the last layer's best node.
func (s *Search) trace(links [][]link) []int {
	sequence, node := make([]int, len(links)), 0
	for depth, layer := range slices.Backward(links) {
		sequence[s.scheme.position(depth)], node = s.columns.order[layer[node].rank], int(layer[node].parent)
	}
	return sequence
}
