package localsearch

import (
	"context"
	"math"

	"learnshop/algorithms/shop"
)

// inserter finds a job's best position in the paper's shop in O(n). The jobs
// behind the new one have the same position and experience wherever it goes, so
// one backward pass gives the tail of every position.
type inserter struct {
	inst   *shop.Instance
	tables *tables // nil unless every machine has one
	slots  []slot
	work   *int64
}

func newInserter(inst *shop.Instance, tables *tables, work *int64) *inserter {
	return &inserter{inst: inst, tables: tables, slots: make([]slot, inst.Len()), work: work}
}

func (in *inserter) value(sequence []int) float64 {
	*in.work += int64(len(sequence))
	var state shop.State
	in.tables.advance(in.inst, &state, sequence)
	return state.Finish[shop.Assembly]
}

// slot is the outcome of inserting the job at one position.
type slot struct {
	finish     [3]float64 // of the inserted job
	experience [3]float64 // after it
	makespan   float64
}

func (in *inserter) insertion(_ context.Context, partial []int, job, from, to int) (position int, value float64) {
	*in.work += int64(3 * len(partial))
	slots := in.slots[:len(partial)+1]
	if in.inst.Rows() == nil {
		in.evaluate(slots, partial, job)
	} else if !in.tables.insert(slots, partial, job) {
		in.evaluateByTable(slots, partial, job)
	}
	best, target := from, math.Inf(1)
	for k := from; k < to; k++ {
		if slots[k].makespan < target {
			best, target = k, shop.Target(slots[k].makespan)
		}
	}
	return best, slots[best].makespan
}

func (in *inserter) evaluate(slots []slot, partial []int, job int) {
	var head, inserted shop.State
	for k := range slots {
		if k > 0 {
			in.inst.Append(&head, &head, partial[k-1])
		}
		in.inst.Append(&inserted, &head, job)
		slots[k].finish, slots[k].experience = inserted.Finish, inserted.Experience
	}
	var rest tail
	for k := len(partial); k >= 0; k-- {
		if k < len(partial) {
			rest = rest.before(actualTimes(in.inst, partial[k], k+1, &slots[k].experience))
		}
		slots[k].makespan = rest.after(&slots[k].finish)
	}
}

// evaluateByTable is evaluate with the same arithmetic and its state in registers.
func (in *inserter) evaluateByTable(slots []slot, partial []int, job int) {
	f1, _ := in.inst.Curve(shop.M1).Table()
	f2, _ := in.inst.Curve(shop.M2).Table()
	f3, _ := in.inst.Curve(shop.Assembly).Table()
	rows := in.inst.Rows()
	inserted := rows[job]

	var t1, t2, t3 float64
	var s1, s2, s3 int
	for k := 0; ; k++ {
		g1, g2, g3 := f1[s1], f2[s2], f3[s3]
		finish := &slots[k].finish
		u1, u2 := t1+float64(inserted.Time[0]*g1), t2+float64(inserted.Time[1]*g2)
		finish[0], finish[1], finish[2] = u1, u2, shop.Later(shop.Later(u1, u2), t3)+float64(inserted.Time[2]*g3)
		if k >= len(partial) {
			break
		}
		row := &rows[partial[k]]
		t1, t2 = t1+float64(row.Time[0]*g1), t2+float64(row.Time[1]*g2)
		t3 = shop.Later(shop.Later(t1, t2), t3) + float64(row.Time[2]*g3)
		s1, s2, s3 = s1+row.Step[0], s2+row.Step[1], s3+row.Step[2]
	}

	var rest tail
	s1, s2, s3 = s1+inserted.Step[0], s2+inserted.Step[1], s3+inserted.Step[2]
	for k := len(partial); ; k-- {
		slots[k].makespan = rest.after(&slots[k].finish)
		if k <= 0 {
			return
		}
		row := &rows[partial[k-1]]
		s1, s2, s3 = s1-row.Step[0], s2-row.Step[1], s3-row.Step[2]
		rest = rest.before(float64(row.Time[0]*f1[s1]), float64(row.Time[1]*f2[s2]), float64(row.Time[2]*f3[s3]))
	}
}
