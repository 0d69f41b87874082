package beam

import (
	"math/bits"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// columns lays out, for vector loops, the jobs that are open in any node of a
// layer. The nodes have most of their jobs in common, so few lanes are wasted.
type columns struct {
	p           *problem.Problem
	changeovers *problem.Changeovers
	order       []int // the jobs, by rank

	ranks, jobs []int        // by column
	byRank      []int        // the column
	times       lanes.Matrix // normal
	releases    []float64
	union       []uint64
}

func newColumns(p *problem.Problem, order []int) *columns {
	n := p.Len()
	return &columns{
		p: p, changeovers: p.Data().Changeovers, order: order,
		byRank: make([]int, n), times: lanes.NewMatrix(p.Shop().Machines(), n), releases: lanes.NewRow(n),
	}
}

func (c *columns) reset() { c.ranks = c.ranks[:0] }

// keep drops the jobs that are in none of the sets, whenever that saves a block.
func (c *columns) keep(sets []uint64, words int) {
	c.union = append(c.union[:0], sets[:words]...)
	for ; len(sets) > 0; sets = sets[words:] {
		for k, word := range sets[:words] {
			c.union[k] |= word
		}
	}
	count := 0
	for _, word := range c.union {
		count += bits.OnesCount64(word)
	}
	if lanes.Blocks(count) == c.blocks() {
		return
	}
	c.ranks, c.jobs = c.ranks[:0], c.jobs[:0]
	for rank, job := range c.order {
		if c.union[rank/64]>>(rank%64)&1 == 0 {
			continue
		}
		column := len(c.ranks)
		c.ranks, c.jobs, c.byRank[rank] = append(c.ranks, rank), append(c.jobs, job), column
		c.releases[column] = c.p.Job(job).Release
		for m, time := range c.p.Job(job).Times {
			c.times[m][column] = time
		}
	}
}

func (c *columns) blocks() int { return lanes.Blocks(len(c.ranks)) }

// of appends the columns of a set of ranks, in order.
func (c *columns) of(set []uint64, list []int) []int {
	for k, word := range set {
		for byRank := c.byRank[64*k:]; word != 0; word &= word - 1 {
			list = append(list, byRank[bits.TrailingZeros64(word)])
		}
	}
	return list
}
