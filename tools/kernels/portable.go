package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lanes is several registers that go through the same instructions side by side.
type lanes []reg.VecVirtual

func load(from reg.Register, count int) (x lanes) {
	for i := range count {
		x = append(x, asm.YMM())
		asm.VMOVUPD(operand.Mem{Base: from, Disp: i * registerBytes}, x[i])
	}
	return x
}

// with emits x op y, for one y.
func (x lanes) with(instruction func(...operand.Op), y operand.Op) (result lanes) {
	for i := range x {
		result = append(result, asm.YMM())
		instruction(y, x[i], result[i])
	}
	return result
}

// and emits x op y, register by register.
func (x lanes) and(instruction func(...operand.Op), y lanes) (result lanes) {
	for i := range x {
		result = append(result, x[i:i+1].with(instruction, y[i])...)
	}
	return result
}

func (x lanes) plus(y lanes) lanes  { return x.and(asm.VADDPD, y) }
func (x lanes) times(y lanes) lanes { return x.and(asm.VMULPD, y) }

// constants addresses the fields of the Go struct of that name.
type constants struct{ base reg.Register }

func (c constants) get(name string) operand.Mem { return c.at(name, 0) }

func (c constants) at(name string, i int) operand.Mem {
	return at(c.base, "constants_%s+%d", name, i*registerBytes)
}

// polynomials evaluates the even and the odd series by turns.
func (c constants) polynomials(x lanes, name string) (even, odd lanes) {
	const degree = 5
	even, odd = x.with(asm.VMULPD, c.at(name+"Even", degree)), x.with(asm.VMULPD, c.at(name+"Odd", degree))
	for i := degree - 1; ; i-- {
		even, odd = even.with(asm.VADDPD, c.at(name+"Even", i)), odd.with(asm.VADDPD, c.at(name+"Odd", i))
		if i == 0 {
			return even, odd
		}
		even, odd = even.times(x), odd.times(x)
	}
}

// exp repeats portable.Exp, operation for operation.
func (m machine) exp(x lanes) lanes {
	const downward = operand.U8(9)
	k := x.with(asm.VMULPD, m.get("log2E")).with(asm.VADDPD, m.get("half"))
	for _, v := range k {
		asm.VROUNDPD(downward, v, v)
	}
	r := x.and(asm.VSUBPD, k.with(asm.VMULPD, m.get("ln2High"))).and(asm.VSUBPD, k.with(asm.VMULPD, m.get("ln2Low")))
	power := k.with(asm.VADDPD, m.get("biased")).with(asm.VPSLLQ, operand.U8(52))
	r2 := r.times(r)
	even, odd := m.polynomials(r2, "exp")
	return r.plus(r2.times(even.plus(r.times(odd)))).with(asm.VADDPD, m.get("one")).times(power)
}

// log repeats portable.Log. It loads x twice, for want of registers.
func (m machine) log(x lanes) lanes {
	exponent := func(x lanes) lanes { // with its bias, of x over the square root of a half
		return x.with(asm.VPADDQ, m.get("rootOffset")).with(asm.VPSRLQ, operand.U8(52))
	}
	mantissa := x.and(asm.VPSUBQ, exponent(x).with(asm.VPSLLQ, operand.U8(52))).with(asm.VPADDQ, m.get("one"))
	s := mantissa.with(asm.VSUBPD, m.get("one")).and(asm.VDIVPD, mantissa.with(asm.VADDPD, m.get("one")))
	s2 := s.times(s)
	even, odd := m.polynomials(s2.times(s2), "log")
	series, twice := even.plus(s2.times(odd)), s.plus(s)
	rest := twice.times(s2).times(series)
	k := exponent(load(m.x, len(x))).with(asm.VORPD, m.get("whole")).with(asm.VSUBPD, m.get("biased"))
	return twice.plus(rest.plus(k.with(asm.VMULPD, m.get("ln2Low")))).plus(k.with(asm.VMULPD, m.get("ln2High")))
}
