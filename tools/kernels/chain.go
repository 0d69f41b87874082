package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// chain emits the twin of Chain.run. An operation waits for the one before it
// on its machine, so it takes up to eight machines at once, which overlap.
func chain() {
	r := begin("chainAVX2", "Chain", "c")
	r.withSetups(func(setups bool) {
		asm.CMPB(r.field("SideBySide"), operand.Imm(0))
		either(func(sideBySide bool) { chainGroups(r, setups, sideBySide) })
	})
	end()
}

func chainGroups(r receiver, setups, sideBySide bool) {
	passed := zero() // the numbers from the first machine's row to this group's
	for _, size := range []int{8, 4, 2, 1} {
		groups := r.word("Machines")
		if size < 8 {
			asm.ANDQ(operand.Imm(uint64(size)), groups)
		}
		asm.SHRQ(operand.Imm(uint64(bits.TrailingZeros(uint(size)))), groups)
		repeat(groups, func() {
			chainGroup(r, passed, size, setups, sideBySide)
			rows := r.stride("Finish")
			asm.IMUL3Q(operand.Imm(uint64(size)), rows, rows)
			asm.ADDQ(rows, passed)
		})
	}
}

func chainGroup(r receiver, passed reg.Register, size int, withSetups, sideBySide bool) {
	stride, triple := r.stride("Finish"), asm.GP64()
	asm.SHLQ(operand.Imm(3), stride)
	asm.LEAQ(operand.Mem{Base: stride, Index: stride, Scale: 2}, triple)
	row := func(base reg.Register, m int) operand.Mem { // for m = 0, 1, 2, ... in turn
		if m == 4 {
			asm.LEAQ(operand.Mem{Base: base, Index: stride, Scale: 4}, base)
		}
		return []operand.Mem{
			{Base: base}, {Base: base, Index: stride, Scale: 1},
			{Base: base, Index: stride, Scale: 2}, {Base: base, Index: triple, Scale: 1},
		}[m%4]
	}
	k, finish, times := r.word("From"), r.rows("Finish", passed), r.rows("Times", passed)
	element := func(base reg.Register) operand.Mem { return operand.Mem{Base: base, Index: k, Scale: 8} }
	address := func(base reg.Register) reg.Register {
		pointer := asm.GP64()
		asm.LEAQ(element(base), pointer)
		return pointer
	}
	var setups reg.Register
	if withSetups {
		setups = r.rows("Setups", passed)
	}
	free, first := make([]reg.VecVirtual, size), address(finish)
	for m := range free {
		free[m] = xmm.read(asm.VMOVSD, row(first, m))
	}
	forward(finish, r.word("Step"))
	repeat(r.word("Count"), func() {
		if withSetups {
			setup := address(setups)
			for m := range free {
				asm.VADDSD(row(setup, m), free[m], free[m])
			}
		}
		ready, time := asm.XMM(), copyOf(element(r.word("Columns")))
		asm.VMOVSD(element(r.word("In")), ready)
		asm.LEAQ(operand.Mem{Base: times, Index: time, Scale: 8}, time)
		next := address(finish)
		for m := range free {
			asm.VMAXSD(ready, free[m], free[m])
			asm.VADDSD(row(time, m), free[m], free[m])
			asm.VMOVSD(free[m], row(next, m))
			if !sideBySide {
				ready = free[m]
			}
		}
		out := element(r.word("Out"))
		if sideBySide {
			asm.VMOVSD(out, ready)
			for m := range free {
				asm.VMAXSD(free[m], ready, ready)
			}
		}
		asm.VMOVSD(ready, out)
		asm.ADDQ(r.field("Step"), k)
	})
}
