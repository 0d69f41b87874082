package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	registerBytes = 32
	// interleaved registers hide the latency of a polynomial, and just fit.
	interleaved = 3
)

// machine is the registers of the interpreter.
type machine struct {
	instruction, registers reg.Register
	constants
	out, x, y, xStride, yStride, left reg.Register
}

// interpreter emits the twin of Program.Run, which runs instructions on columns of numbers.
func interpreter() {
	function("runAVX2", "func(program *struct{}, length, size, registers int, c *struct{}) (left int)")
	m := machine{instruction: parameter("program"), registers: parameter("registers"), constants: constants{parameter("c")}}
	m.out, m.x, m.y, m.xStride, m.yStride, m.left = asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64()
	length, size := parameter("length"), parameter("size")

	// In the order of the Go constants. Anything else is left to Go.
	operations := []func(){
		func() { m.arithmetic("add", asm.VADDPD) },
		func() { m.arithmetic("subtract", asm.VSUBPD) },
		func() { m.arithmetic("multiply", asm.VMULPD) },
		func() { m.arithmetic("divide", asm.VDIVPD) },
		func() { m.arithmetic("later", asm.VMAXPD) },
		func() { m.loop("usable", "usable", 1, func(x lanes) lanes { return x }) },
		func() { m.loop("exp", "exp", interleaved, m.exp) },
		func() { m.loop("log", "log", interleaved, m.log) },
		m.power,
	}
	asm.Label("fetch")
	m.fetch()
	op := asm.GP64()
	asm.MOVQ(at(m.instruction, "Instruction_Op"), op)
	for i := range operations {
		asm.CMPQ(op, operand.U8(i))
		asm.JEQ(operand.LabelRef(fmt.Sprint("op", i)))
	}
	asm.JMP(operand.LabelRef("stop"))
	for i, emit := range operations {
		asm.Label(fmt.Sprint("op", i))
		emit()
		asm.JMP(operand.LabelRef("next"))
	}
	asm.Label("next")
	asm.ADDQ(size, m.instruction)
	asm.DECQ(length)
	asm.JNZ(operand.LabelRef("fetch"))
	asm.Label("stop")
	asm.Store(length, asm.ReturnIndex(0))
	end()
}

func (m machine) fetch() {
	asm.MOVQ(at(m.instruction, "Instruction_Out"), m.out)
	asm.MOVQ(at(m.instruction, "Instruction_X"), m.x)
	asm.MOVQ(at(m.instruction, "Instruction_Y"), m.y)
	asm.MOVQ(m.registers, m.left)
}

func (m machine) arithmetic(name string, instruction func(...operand.Op)) {
	whole := asm.GP64()
	asm.MOVQ(operand.U32(registerBytes), whole)
	for i, stride := range []reg.Register{m.xStride, m.yStride} {
		asm.XORQ(stride, stride)
		asm.CMPQ(at(m.instruction, "Instruction_%c+%d", "XY"[i], sliceLength), operand.U8(registerBytes/8))
		asm.CMOVQGT(whole, stride)
	}
	asm.Label(name)
	result := load(m.x, 1).with(instruction, operand.Mem{Base: m.y})
	asm.VMOVUPD(result[0], operand.Mem{Base: m.out})
	asm.ADDQ(m.xStride, m.x)
	asm.ADDQ(m.yStride, m.y)
	asm.ADDQ(whole, m.out)
	asm.DECQ(m.left)
	asm.JNZ(operand.LabelRef(name))
}

func (m machine) power() {
	m.loop("base", "log", interleaved, func(x lanes) lanes { return m.log(x).with(asm.VMULPD, operand.Mem{Base: m.y}) })
	m.fetch()
	asm.MOVQ(m.out, m.x)
	m.loop("exponent", "exp", interleaved, m.exp)
}

// loop applies body to as many registers at once as are left, up to most. It stops at an argument out of range.
func (m machine) loop(name, limits string, most int, body func(lanes) lanes) {
	for count := most; count > 0; count-- {
		again, done := fmt.Sprint(name, count), fmt.Sprint(name, count, "done")
		asm.Label(again)
		asm.CMPQ(m.left, operand.U8(count))
		asm.JLT(operand.LabelRef(done))
		x := load(m.x, count)
		m.stopOutside(x, limits)
		for i, result := range body(x) {
			asm.VMOVUPD(result, operand.Mem{Base: m.out, Disp: i * registerBytes})
		}
		asm.ADDQ(operand.U8(count*registerBytes), m.x)
		asm.ADDQ(operand.U8(count*registerBytes), m.out)
		asm.SUBQ(operand.U8(count), m.left)
		asm.JMP(operand.LabelRef(again))
		asm.Label(done)
	}
}

func (m machine) stopOutside(x lanes, limits string) {
	const notAbove, notBelow = operand.U8(0x1a), operand.U8(0x15) // true for NaN too
	var outside lanes
	for _, v := range x {
		for i, test := range []operand.U8{notAbove, notBelow} {
			failed := lanes{asm.YMM()}
			asm.VCMPPD(test, m.at(limits+"Range", i), v, failed[0])
			if outside != nil {
				failed = failed.and(asm.VORPD, outside)
			}
			outside = failed
		}
	}
	asm.VTESTPD(outside[0], outside[0])
	asm.JNZ(operand.LabelRef("stop"))
}
