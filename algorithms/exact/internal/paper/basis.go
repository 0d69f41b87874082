package paper

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// basis is a vertex of the programme: the options that may be in use, and the
// routes that are longest. The options join all jobs and positions in one graph,
// with one cycle for each route but the first.
type basis struct {
	edges   []edge
	routes  []route   // in order
	reaches []float64 // by route: see edge.reach
}

// edge is an option of a basis.
type edge struct {
	option
	position int
	reach    float64 // the squared length of the slope that would mend it
}

func (b *basis) assign(other *basis) {
	b.edges, b.routes = append(b.edges[:0], other.edges...), append(b.routes[:0], other.routes...)
	b.reaches = append(b.reaches[:0], other.reaches...)
}

// factors solves the equations of a basis. A spanning tree takes care of the
// jobs and positions, which leaves a small system for the routes. The tree's
// nodes are the jobs, then the positions.
type factors struct {
	*basis
	n      int
	tree   []branch // parents before children, without the root
	above  []branch // by node
	chords []int    // the edges outside the tree
	// system has a column for each route less the one before it on its machine,
	// which only the positions between them affect. Its first row marks each
	// machine's first route. The others are what a unit of flow around a chord's cycle adds.
	system  band
	columns [][2]int // by position and machine: the first route from there on, or -1

	head, next []int     // the edges at each node, by their ends
	unmet      []float64 // by node
	small      []float64 // by route of the basis
	loads      []times   // by position
}

// branch is an edge of the tree. Depths count from 1.
type branch struct{ node, parent, edge, depth int }

func newFactors(b *basis, n int) factors {
	return factors{
		basis: b, n: n, above: make([]branch, 2*n), columns: make([][2]int, n+1),
		head: make([]int, 2*n), unmet: make([]float64, 2*n), loads: make([]times, n),
	}
}

// update follows a change of the basis. It returns false if that is singular.
func (f *factors) update() bool {
	f.span()
	if len(f.tree) != 2*f.n-1 || len(f.chords) != len(f.routes)-1 {
		return false
	}
	columns, i := [2]int{-1, -1}, len(f.routes)-1
	for position := f.n; position >= 0; position-- {
		for ; i >= 0 && f.routes[i].position() == position; i-- {
			columns[f.routes[i].machine()] = i
		}
		f.columns[position] = columns
	}
	f.small = sweep.Resized(f.small, len(f.routes))
	f.system.reset(len(f.routes))
	for _, column := range columns {
		f.system.rows[0].add(column, 1)
	}
	for k, chord := range f.chords {
		row := &f.system.rows[k+1]
		f.enter(row, chord, 1)
		a, b := &f.above[f.edges[chord].job], &f.above[f.n+f.edges[chord].position]
		for signA, signB := -1.0, -1.0; a != b; a, signA = &f.above[a.parent], -signA {
			if a.depth < b.depth {
				a, b, signA, signB = b, a, signB, signA
			}
			f.enter(row, a.edge, signA)
		}
	}
	return f.system.factor()
}

// enter adds some flow on an edge to a row of the system.
func (f *factors) enter(row *bandRow, i int, flow float64) {
	e := &f.edges[i]
	for m := range 2 {
		row.add(f.columns[e.position][m], float64(flow*e.actual[m]))
		row.add(f.columns[e.position+1][m], float64(-flow*e.actual[shop.Assembly]))
	}
	f.system.steps += 12
}

// span finds the tree and its chords.
func (f *factors) span() {
	clear(f.head)
	clear(f.above)
	f.next = sweep.Resized(f.next, 2*len(f.edges)+2)
	for i := range f.edges {
		job, position, end := f.edges[i].job, f.n+f.edges[i].position, 2*i+2
		f.next[end], f.next[end+1] = f.head[job], f.head[position]
		f.head[job], f.head[position] = end, end+1
	}
	f.tree, f.chords, f.above[0] = f.tree[:0], f.chords[:0], branch{edge: -1, depth: 1}
	for at, done := f.above[0], 0; ; at, done = f.tree[done], done+1 {
		for end := f.head[at.node]; end != 0; end = f.next[end] {
			i := end/2 - 1
			other := f.edges[i].job + f.n + f.edges[i].position - at.node
			if f.above[other].depth == 0 {
				f.above[other] = branch{other, at.node, i, at.depth + 1}
				f.tree = append(f.tree, f.above[other])
			} else if i != at.edge && at.node < f.n {
				f.chords = append(f.chords, i)
			}
		}
		if done == len(f.tree) {
			return
		}
	}
}
