package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const lessThan = operand.U8(0x11) // a VCMPPD predicate

// kernel holds the two pointers that everything is addressed from.
type kernel struct{ row, block reg.Register }

func (k kernel) column(m int, name string) operand.Mem {
	return at(k.block, "%d*columns__size+columns_%s", m, name)
}

func (k kernel) field(name string, m int) reg.VecVirtual {
	return ymm.read(asm.VBROADCASTSD, at(k.row, "row_%s+%d*8", name, m))
}

func (k kernel) crossing(m int, name string) reg.VecVirtual {
	return ymm.read(asm.VBROADCASTSD, at(k.row, "row_crossing+%d*crossing__size+crossing_%s", m, name))
}

// change is columns.change.
func (k kernel) change(m int, d, linear, bends reg.VecVirtual) reg.VecVirtual {
	square := ymm.apply(asm.VSUBPD, bends, k.column(m, "square"))
	asm.VFNMADD231PD(k.column(m, "bend"), d, square)
	sum := ymm.apply(asm.VSUBPD, linear, k.column(m, "linear"))
	asm.VFMADD231PD(square, d, sum)
	return ymm.apply(asm.VMULPD, sum, d)
}

func below(x reg.VecVirtual, limit operand.Op) reg.VecVirtual {
	mask := asm.YMM()
	asm.VCMPPD(lessThan, limit, x, mask)
	return mask
}

// scan emits the twin of scanPortable.
func scan() {
	function("scanAVX2", "func(r, blocks *byte, from, to int) int")
	k := kernel{row: parameter("r"), block: parameter("blocks")}
	to, j := parameter("to"), asm.GP64()

	asm.Comment("Start at the block that holds from, with the lanes before it closed.")
	asm.Load(asm.Param("from"), reg.RCX)
	asm.MOVQ(reg.RCX, j)
	asm.ANDQ(operand.I8(-4), j)
	asm.ANDQ(operand.Imm(3), reg.RCX)
	open, offset := asm.GP64(), asm.GP64()
	asm.MOVQ(operand.U32(15), open)
	asm.SHLQ(reg.CL, open)
	size := asm.GP64()
	asm.XORQ(size, size)
	asm.LEAQ(at(size, "block__size/4"), offset)
	asm.IMULQ(j, offset)
	asm.ADDQ(offset, k.block)

	keep := func(mask reg.VecVirtual) {
		bits := asm.GP64()
		asm.VMOVMSKPD(mask, bits.As32())
		asm.ANDQ(bits, open)
		asm.JZ(operand.LabelRef("next"))
	}
	var time, linear, limit, d, change [2]reg.VecVirtual
	for m := range 2 {
		time[m], linear[m], limit[m] = k.field("time", m), k.field("linear", m), k.field("leadLimit", m)
	}

	asm.Label("block")
	asm.Comment("The paths that turn after j.")
	var short [2]reg.VecVirtual
	for m := range 2 {
		d[m] = ymm.apply(asm.VSUBPD, ymm.read(asm.VMOVUPD, k.column(m, "time")), time[m])
		change[m] = k.change(m, d[m], linear[m], k.field("bends", m))
		short[m] = below(ymm.apply(asm.VADDPD, change[m], k.column(m, "later")), limit[m])
	}
	keep(ymm.apply(asm.VANDPD, short[0], short[1]))

	asm.Comment("The paths that turn at i or before.")
	start := k.field("free", 0)
	for m := range 2 {
		part := k.field("finish", m)
		asm.VFMADD231PD(k.column(m, "time"), k.field("factor", m), part)
		start = ymm.apply(asm.VMAXPD, start, part)
	}
	d3 := ymm.apply(asm.VSUBPD, ymm.read(asm.VMOVUPD, k.column(assembly, "time")), k.field("time", assembly))
	start = ymm.apply(asm.VADDPD, start, k.change(assembly, d3, k.field("linear", assembly), k.field("bends", assembly)))
	keep(below(start, k.field("startLimit", 0)))

	asm.Comment("The paths that turn at j.")
	slopes := ymm.read(asm.VMOVUPD, at(k.block, "block_assemblySlopes"))
	last := k.change(assembly, d3, slopes, ymm.read(asm.VMOVUPD, at(k.block, "block_assemblyBends")))
	for m := range 2 {
		short[m] = below(ymm.apply(asm.VADDPD, ymm.apply(asm.VADDPD, change[m], k.column(m, "here")), last), limit[m])
	}
	mask := ymm.apply(asm.VANDPD, short[0], short[1])

	asm.Comment("The paths that turn between i and j.")
	for m := range 2 {
		sum := k.crossing(m, "linear")
		asm.VFMADD231PD(k.crossing(m, "bends"), d[m], sum)
		path := k.change(assembly, d3, k.crossing(m, "assemblySlopes"), k.crossing(m, "assemblyBends"))
		asm.VFMADD231PD(sum, d[m], path)
		crosses := below(k.crossing(m, "turn"), at(k.block, "block_position"))
		tooLong := ymm.apply(asm.VANDNPD, below(path, k.crossing(m, "limit")), crosses)
		mask = ymm.apply(asm.VANDNPD, tooLong, mask)
	}
	keep(mask)
	asm.BSFQ(open, open)
	asm.ADDQ(open, j)
	asm.JMP(operand.LabelRef("done"))

	asm.Label("next")
	asm.MOVQ(operand.U32(15), open)
	asm.LEAQ(at(k.block, "block__size"), k.block)
	asm.ADDQ(operand.Imm(4), j)
	asm.CMPQ(j, to)
	asm.JL(operand.LabelRef("block"))

	asm.Label("done")
	asm.Store(j, asm.ReturnIndex(0))
	end()
}
