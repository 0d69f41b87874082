package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// laneCount is lanes.Width.
const laneCount = 16

// unit is a set of vector instructions, whose registers hold so many numbers.
type unit struct {
	name     string
	width    int
	register func() reg.VecVirtual
}

var (
	xmm = unit{"AVX2", 1, asm.XMM} // for scalars
	ymm = unit{"AVX2", 4, asm.YMM}
	zmm = unit{"AVX512", 8, asm.ZMM}
)

// read emits an instruction that fills a new register from memory.
func (u unit) read(instruction func(...operand.Op), from operand.Mem) reg.VecVirtual {
	v := u.register()
	instruction(from, v)
	return v
}

// part addresses the numbers of a block that its register i holds.
func (u unit) part(block reg.Register, i int) operand.Mem {
	return operand.Mem{Base: block, Disp: 8 * u.width * i}
}

func (u unit) load(block reg.Register) (registers []reg.VecVirtual) {
	for i := range laneCount / u.width {
		registers = append(registers, u.read(asm.VMOVUPD, u.part(block, i)))
	}
	return registers
}

func (u unit) store(registers []reg.VecVirtual, block reg.Register) {
	for i, register := range registers {
		asm.VMOVUPD(register, u.part(block, i))
	}
}

// next broadcasts the number at a pointer, which it moves on.
func (u unit) next(pointer reg.Register) reg.VecVirtual {
	v := u.read(asm.VBROADCASTSD, operand.Mem{Base: pointer})
	asm.ADDQ(operand.Imm(8), pointer)
	return v
}

// apply emits an instruction with its operands in reading order: x op y.
func (u unit) apply(instruction func(...operand.Op), x reg.VecVirtual, y operand.Op) reg.VecVirtual {
	result := u.register()
	instruction(y, x, result)
	return result
}

// shop emits a loop over the component machines, and one over the stages.
func (r receiver) shop(byMachine string, body func(stage bool)) {
	repeat(r.word("Components"), func() { body(false) })
	stages := r.length(byMachine)
	asm.SUBQ(r.field("Components"), stages)
	repeat(stages, func() { body(true) })
}

// operation starts once its setup is done and its job has arrived, and updates when that is ready again.
func (u unit) operation(setUp, time, ready reg.VecVirtual, release operand.Mem, stage bool) (start, finish reg.VecVirtual) {
	if stage {
		start = u.apply(asm.VMAXPD, setUp, ready)
		asm.VADDPD(time, start, ready)
		return start, ready
	}
	start = u.apply(asm.VMAXPD, setUp, release)
	finish = u.apply(asm.VADDPD, start, time)
	asm.VMAXPD(finish, ready, ready)
	return start, finish
}

// withSetups emits a loop with the setups, and one for when they are empty.
func (r receiver) withSetups(body func(setups bool)) {
	asm.CMPQ(r.field("Setups"), operand.Imm(0))
	either(body)
}

// pass emits the twin of Pass.run.
func (u unit) pass() {
	r := begin("pass"+u.name, "Pass", "p")
	state, job, completions := zero(), zero(), r.word("Completions")
	r.withSetups(func(withSetups bool) {
		repeat(r.word("Rounds"), func() {
			free, finish := r.rows("Free", state), r.rows("Finish", state)
			setups, times := r.rows("Setups", job), r.rows("Times", job)
			scales, releases := r.word("Scales"), r.word("Releases")
			forward(releases, job)
			ready := u.load(releases)
			r.shop("Scales", func(stage bool) {
				scale := u.next(scales)
				for i, setUp := range u.load(free) {
					if withSetups {
						asm.VADDPD(u.part(setups, i), setUp, setUp)
					}
					time := u.apply(asm.VMULPD, scale, u.part(times, i))
					_, done := u.operation(setUp, time, ready[i], u.part(releases, i), stage)
					asm.VMOVUPD(done, u.part(finish, i))
				}
				stride := r.stride("Finish")
				forward(free, stride)
				forward(finish, stride)
				if withSetups {
					forward(setups, stride)
				}
				r.down("Times", times)
			})
			u.store(ready, completions)
			asm.ADDQ(operand.U32(8*laneCount), completions)
			asm.ADDQ(r.field("StateStep"), state)
			asm.ADDQ(r.field("JobStep"), job)
		})
	})
	end()
}

// join emits the twin of Join.run.
func (u unit) join() {
	r := begin("join"+u.name, "Join", "j")
	column, block, stride := zero(), r.word("Values"), r.stride("Finish")
	r.withSetups(func(withSetups bool) {
		repeat(r.word("Blocks"), func() {
			finish, setups, tails := r.rows("Finish", column), r.rows("Setups", column), r.rows("Tails", column)
			values := u.load(block)
			repeat(r.word("Machines"), func() {
				for i, path := range u.load(finish) {
					if withSetups {
						asm.VADDPD(u.part(setups, i), path, path)
					}
					asm.VADDPD(u.part(tails, i), path, path)
					asm.VMAXPD(path, values[i], values[i])
				}
				forward(finish, stride)
				forward(setups, stride)
				forward(tails, stride)
			})
			u.store(values, block)
			asm.ADDQ(operand.U32(8*laneCount), block)
			asm.ADDQ(operand.Imm(laneCount), column)
		})
	})
	end()
}

// charge emits the twin of Charge.run.
func (u unit) charge() {
	r := begin("charge"+u.name, "Charge", "c")
	block, completions, due, weights := r.word("Values"), r.word("Completions"), r.word("Due"), r.word("Weights")
	values, floor := u.load(block), u.read(asm.VBROADCASTSD, r.field("Floor"))
	asm.CMPB(r.field("Worst"), operand.Imm(0))
	either(func(worst bool) {
		combine := asm.VADDPD
		if worst {
			combine = asm.VMAXPD
		}
		repeat(r.word("Rounds"), func() {
			for i, cost := range u.load(completions) {
				asm.VSUBPD(u.part(due, i), cost, cost)
				asm.VMAXPD(floor, cost, cost)
				asm.VMULPD(u.part(weights, i), cost, cost)
				combine(cost, values[i], values[i])
			}
			asm.ADDQ(operand.U32(8*laneCount), completions)
			asm.ADDQ(operand.Imm(8), due)
			asm.ADDQ(operand.Imm(8), weights)
		})
	})
	u.store(values, block)
	end()
}

// fan emits the twin of Fan.run.
func (u unit) fan() {
	r := begin("fan"+u.name, "Fan", "f")
	column := zero()
	block := func(name string) reg.Register {
		pointer := r.word(name)
		forward(pointer, column)
		return pointer
	}
	repeat(r.word("Blocks"), func() {
		setups, times, releases := r.rows("Setups", column), r.rows("Times", column), block("Releases")
		frees, scales, weights := r.word("Free"), r.word("Scales"), r.word("Weights")
		ready := u.load(releases)
		starts := make([]reg.VecVirtual, len(ready))
		for i := range starts {
			starts[i] = u.apply(asm.VSUBPD, ready[i], ready[i]) // 0, as release dates are finite
		}
		r.shop("Free", func(stage bool) {
			free, scale, weight := u.next(frees), u.next(scales), u.next(weights)
			for i := range ready {
				setUp := u.apply(asm.VADDPD, free, u.part(setups, i))
				time := u.apply(asm.VMULPD, scale, u.part(times, i))
				start, _ := u.operation(setUp, time, ready[i], u.part(releases, i), stage)
				asm.VADDPD(u.apply(asm.VMULPD, weight, start), starts[i], starts[i])
			}
			r.down("Setups", setups)
			r.down("Times", times)
		})
		u.store(ready, block("Completions"))
		u.store(starts, block("Starts"))
		asm.ADDQ(operand.Imm(laneCount), column)
	})
	end()
}

// squeeze emits the twin of Squeeze.run. Its lanes keep four numbers each, so it takes two registers' worth at a time.
func (u unit) squeeze() {
	r := begin("squeeze"+u.name, "Squeeze", "s")
	step := u.read(asm.VBROADCASTSD, r.field("Step"))
	nothing := u.apply(asm.VSUBPD, step, step)
	zeros := func() [2]reg.VecVirtual {
		return [2]reg.VecVirtual{u.apply(asm.VADDPD, nothing, nothing), u.apply(asm.VADDPD, nothing, nothing)}
	}
	column, rounds := zero(), r.word("Blocks")
	asm.IMUL3Q(operand.Imm(uint64(laneCount/u.width/2)), rounds, rounds)
	repeat(rounds, func() {
		times, frees, rests, weights := r.rows("Times", column), r.word("Free"), r.word("Rests"), r.word("Weights")
		ready, next, starts, powers := zeros(), zeros(), zeros(), zeros()
		repeat(r.length("Free"), func() {
			free, rest, weight := u.next(frees), u.next(rests), u.next(weights)
			for i := range ready {
				asm.VMAXPD(free, ready[i], ready[i])
				asm.VADDPD(u.apply(asm.VMULPD, weight, ready[i]), starts[i], starts[i])
				asm.VADDPD(u.part(times, i), ready[i], ready[i])
				asm.VADDPD(step, next[i], next[i])
				asm.VMAXPD(ready[i], next[i], next[i])
				x := u.apply(asm.VSUBPD, next[i], u.part(times, i))
				asm.VADDPD(rest, x, x)
				asm.VMAXPD(nothing, x, x)
				for range 3 {
					asm.VMULPD(x, x, x)
				}
				asm.VADDPD(x, powers[i], powers[i])
			}
			r.down("Times", times)
		})
		guides := r.word("Guides")
		forward(guides, column)
		for i, norm := range powers {
			for range 3 {
				asm.VSQRTPD(norm, norm)
			}
			asm.VMOVUPD(u.apply(asm.VADDPD, norm, starts[i]), u.part(guides, i))
		}
		asm.ADDQ(operand.Imm(uint64(2*u.width)), column)
	})
	end()
}
