package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// receiver is the struct of package lanes that a function works on.
type receiver struct {
	kind string
	base reg.Register
}

func begin(name, kind, pointer string) receiver {
	function(name, "func("+pointer+" *byte)")
	return receiver{kind, parameter(pointer)}
}

func end() {
	asm.VZEROUPPER()
	asm.RET()
}

func (r receiver) field(name string) operand.Mem { return at(r.base, "%s_%s", r.kind, name) }

// word loads an integer, or the address of a slice's first element.
func (r receiver) word(name string) reg.GPVirtual { return copyOf(r.field(name)) }

func (r receiver) short(name string) reg.GPVirtual {
	word := asm.GP64()
	asm.MOVLQSX(r.field(name), word)
	return word
}

func (r receiver) stride(rows string) reg.GPVirtual { return r.short(rows + "+Rows_Stride") }

func (r receiver) length(name string) reg.GPVirtual { return r.word(name + "+8") }

func copyOf(value operand.Op) reg.GPVirtual {
	word := asm.GP64()
	asm.MOVQ(value, word)
	return word
}

func zero() reg.GPVirtual {
	word := asm.GP64()
	asm.XORL(word.As32(), word.As32())
	return word
}

// forward moves a pointer by so many numbers.
func forward(pointer, numbers reg.Register) {
	asm.LEAQ(operand.Mem{Base: pointer, Index: numbers, Scale: 8}, pointer)
}

// rows returns the address of a column in the first row of a Rows.
func (r receiver) rows(name string, column reg.Register) reg.GPVirtual {
	pointer, offset := r.word(name), r.short(name+"+Rows_At")
	asm.ADDQ(column, offset)
	forward(pointer, offset)
	return pointer
}

// down moves a pointer into a Rows to the next machine.
func (r receiver) down(name string, pointer reg.Register) {
	forward(pointer, r.stride(name))
}

var labels int

func newLabel() (name string, ref operand.LabelRef) {
	labels++
	name = fmt.Sprintf("l%d", labels)
	return name, operand.LabelRef(name)
}

// repeat emits a loop that counts down to 0.
func repeat(count reg.Register, body func()) {
	top, toTop := newLabel()
	done, toDone := newLabel()
	asm.TESTQ(count, count)
	asm.JLE(toDone)
	asm.Label(top)
	body()
	asm.DECQ(count)
	asm.JG(toTop)
	asm.Label(done)
}

// either emits both forms of some code, and chooses by the comparison before it: true for unequal.
func either(body func(unequal bool)) {
	equal, toEqual := newLabel()
	done, toDone := newLabel()
	asm.JEQ(toEqual)
	body(true)
	asm.JMP(toDone)
	asm.Label(equal)
	body(false)
	asm.Label(done)
}
