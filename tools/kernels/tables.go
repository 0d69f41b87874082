package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of a slice.
const (
	sliceSize   = 24
	sliceLength = 8
)

// walker steps through the factor tables. It jumps to "refuse" on an index out of range.
type walker struct {
	tables        reg.Register
	factors, sums [3]reg.GPVirtual
}

// times holds one number for each machine.
type times [3]reg.VecVirtual

func newWalker() walker {
	w := walker{tables: parameter("t")}
	for m := range w.factors {
		w.factors[m], w.sums[m] = asm.GP64(), asm.GP64()
		asm.MOVQ(at(w.tables, "tables_factors+%d", m*sliceSize), w.factors[m])
	}
	return w
}

func refuseUnlessBelow(index reg.Register, length operand.Mem) {
	asm.CMPQ(index, length)
	asm.JAE(operand.LabelRef("refuse"))
}

// row returns the address of a job's row.
func (w walker) row(job operand.Op) reg.GPVirtual {
	row := asm.GP64()
	asm.MOVQ(job, row)
	refuseUnlessBelow(row, at(w.tables, "tables_rows+%d", sliceLength))
	asm.LEAQ(operand.Mem{Base: row, Index: row, Scale: 2}, row)
	asm.SHLQ(operand.Imm(4), row) // a row has 48 bytes
	asm.ADDQ(at(w.tables, "tables_rows"), row)
	return row
}

// current returns the factors at the sums.
func (w walker) current() (factors times) {
	for m, sum := range w.sums {
		refuseUnlessBelow(sum, at(w.tables, "tables_factors+%d", m*sliceSize+sliceLength))
		factors[m] = xmm.read(asm.VMOVSD, operand.Mem{Base: w.factors[m], Index: sum, Scale: 8})
	}
	return factors
}

// step adds a row's steps to the sums, or subtracts them.
func (w walker) step(instruction func(operand.Op, operand.Op), row reg.Register) {
	for m, sum := range w.sums {
		instruction(at(row, "jobRow_Step+%d*8", m), sum)
	}
}

func zeros() (t times) {
	for m := range t {
		t[m] = asm.XMM()
		asm.VXORPD(t[m], t[m], t[m])
	}
	return t
}

func actual(row reg.Register, factors times) (t times) {
	for m, factor := range factors {
		t[m] = xmm.apply(asm.VMULSD, factor, at(row, "jobRow_Time+%d*8", m))
	}
	return t
}

// appendJob is Instance.Append. next may be finish itself.
func appendJob(next, finish, actual times) {
	asm.VADDSD(actual[0], finish[0], next[0])
	asm.VADDSD(actual[1], finish[1], next[1])
	start := xmm.apply(asm.VMAXSD, xmm.apply(asm.VMAXSD, next[0], next[1]), finish[assembly])
	asm.VADDSD(actual[assembly], start, next[assembly])
}

// span returns the addresses of a slice parameter's first item and of its end.
func span(name string) (first, end reg.Register) {
	first, end = asm.Load(asm.Param(name).Base(), asm.GP64()), asm.Load(asm.Param(name).Len(), asm.GP64())
	asm.LEAQ(operand.Mem{Base: first, Index: end, Scale: 8}, end)
	return first, end
}

func conclude() {
	ok, _ := asm.ReturnIndex(0).Resolve()
	asm.MOVB(operand.Imm(1), ok.Addr)
	asm.RET()
	asm.Label("refuse")
	asm.MOVB(operand.Imm(0), ok.Addr)
	asm.RET()
}

// finish emits the twin of Instance.advanceByTable.
func finish() {
	function("finishAVX2", "func(t *byte, experience, finish *[3]float64, jobs []int) (ok bool)")
	w := newWalker()
	experience, result := parameter("experience"), parameter("finish")
	var finish times
	for m := range finish {
		asm.VCVTTSD2SIQ(operand.Mem{Base: experience, Disp: 8 * m}, w.sums[m])
		finish[m] = xmm.read(asm.VMOVSD, operand.Mem{Base: result, Disp: 8 * m})
	}
	job, end := span("jobs")
	asm.JMP(operand.LabelRef("test"))

	asm.Label("job")
	row := w.row(operand.Mem{Base: job})
	appendJob(finish, finish, actual(row, w.current()))
	w.step(asm.ADDQ, row)
	asm.ADDQ(operand.Imm(8), job)
	asm.Label("test")
	asm.CMPQ(job, end)
	asm.JB(operand.LabelRef("job"))

	for m, time := range finish {
		asm.VMOVSD(time, operand.Mem{Base: result, Disp: 8 * m})
	}
	conclude()
}

// insert emits the twin of inserter.evaluateByTable.
func insert() {
	function("insertAVX2", "func(t, slots *byte, partial []int, job int) (ok bool)")
	w := newWalker()
	for _, sum := range w.sums {
		asm.XORQ(sum, sum)
	}
	slot, inserted := parameter("slots"), w.row(parameter("job"))
	job, end := span("partial")

	asm.Comment("When the inserted job ends at each position.")
	head := zeros()
	asm.Label("forward")
	factors, ends := w.current(), times{asm.XMM(), asm.XMM(), asm.XMM()}
	appendJob(ends, head, actual(inserted, factors))
	for m, time := range ends {
		asm.VMOVSD(time, at(slot, "slot_finish+%d*8", m))
	}
	asm.CMPQ(job, end)
	asm.JAE(operand.LabelRef("turn"))
	row := w.row(operand.Mem{Base: job})
	appendJob(head, head, actual(row, factors))
	w.step(asm.ADDQ, row)
	asm.ADDQ(operand.Imm(8), job)
	asm.LEAQ(at(slot, "slot__size"), slot)
	asm.JMP(operand.LabelRef("forward"))

	asm.Label("turn")
	asm.Comment("Each position's tail, and so its makespan.")
	w.step(asm.ADDQ, inserted)
	first, tail := asm.Load(asm.Param("partial").Base(), asm.GP64()), zeros()
	asm.Label("backward")
	var paths times
	for m := range paths {
		paths[m] = xmm.apply(asm.VADDSD, tail[m], at(slot, "slot_finish+%d*8", m))
	}
	asm.VMOVSD(xmm.apply(asm.VMAXSD, xmm.apply(asm.VMAXSD, paths[0], paths[1]), paths[assembly]), at(slot, "slot_makespan"))
	asm.CMPQ(job, first)
	asm.JBE(operand.LabelRef("done"))
	asm.SUBQ(operand.Imm(8), job)
	asm.LEAQ(at(slot, "(0-slot__size)"), slot)
	row = w.row(operand.Mem{Base: job})
	w.step(asm.SUBQ, row)
	times := actual(row, w.current())
	asm.VADDSD(times[assembly], tail[assembly], tail[assembly])
	for m := range 2 {
		asm.VADDSD(times[m], xmm.apply(asm.VMAXSD, tail[assembly], tail[m]), tail[m])
	}
	asm.JMP(operand.LabelRef("backward"))

	asm.Label("done")
	conclude()
}
