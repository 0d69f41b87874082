//go:build !purego

package localsearch

import (
	"slices"
	"testing"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

func TestTableKernelsEqualTheGoCodeBitForBit(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this processor has no AVX2")
	}
	tabulated := 0
	eachCase(t, 1000, 30, func(c shoptest.Case, inst *shop.Instance, start []int, rng *portable.Rand) {
		tables := newTables(inst)
		if tables == nil {
			return
		}
		tabulated++
		cut := rng.IntN(len(start))
		var state shop.State
		inst.Advance(&state, start[:cut])
		kernel := state
		inst.Advance(&state, start[cut:])
		if !tables.finish(&kernel, start[cut:]) || kernel.Finish != state.Finish {
			t.Errorf("%v from %d finishes at %v, want %v: %v", start, cut, kernel.Finish, state.Finish, c)
		}
		got, want := make([]slot, cut+1), make([]slot, cut+1)
		newInserter(inst, nil, new(int64)).evaluateByTable(want, start[:cut], start[cut])
		if !tables.insert(got, start[:cut], start[cut]) || !slices.Equal(got, want) {
			t.Errorf("inserting %d into %v gives %v, want %v: %v", start[cut], start[:cut], got, want, c)
		}
	})
	if tabulated < 300 {
		t.Errorf("only %d cases had tables", tabulated)
	}
}

func TestTableKernelsReadNothingOutOfRange(t *testing.T) {
	tables := newTables(shoptest.Paper(portable.NewRand(1), 3, -0.1).Instance())
	for _, jobs := range [][]int{{0, 3}, {-1}, slices.Repeat([]int{0}, 400)} {
		if tables.finish(&shop.State{}, jobs) || tables.insert(make([]slot, len(jobs)+1), jobs, 1) {
			t.Errorf("%v was evaluated", jobs)
		}
	}
}
