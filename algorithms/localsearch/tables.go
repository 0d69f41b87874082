package localsearch

import "learnshop/algorithms/shop"

// tables is an instance as the assembly kernels read it. They take the later of
// two times without a branch, which Go cannot be made to do cheaply, and which
// a processor often mispredicts. Their arithmetic is that of the Go code, bit for bit.
//
// Each kernel reports whether it did the work. It does not where tables is nil,
// on other processors, or for an index out of range: the Go code then takes over.
type tables struct {
	rows    []shop.Row
	factors [3][]float64
}

// newTables returns nil unless every machine has a factor table.
func newTables(inst *shop.Instance) *tables {
	if inst.Rows() == nil {
		return nil
	}
	t := &tables{rows: inst.Rows()}
	for _, m := range shop.Machines {
		t.factors[m], _ = inst.Curve(m).Table()
	}
	return t
}

// advance is inst.Advance, for a caller that needs only the state's Finish.
func (t *tables) advance(inst *shop.Instance, s *shop.State, jobs []int) {
	if !t.finish(s, jobs) {
		inst.Advance(s, jobs)
	}
}
