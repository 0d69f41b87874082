//go:build !purego

package lanes

import (
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/portable"
)

const columns = 3 * Width

// drawer makes the numbers of one case, and remembers them all.
type drawer struct {
	*portable.Rand
	machines int
	matrices []Matrix
}

func (d *drawer) matrix() Matrix {
	m := NewMatrix(d.machines, columns)
	for _, row := range m {
		for k := range row {
			row[k] = 100 * d.Float64()
		}
	}
	d.matrices = append(d.matrices, m)
	return m
}

func (d *drawer) rows() Rows           { return d.matrix().From(0, d.IntN(5)) }
func (d *drawer) row() []float64       { return d.matrix()[0] }
func (d *drawer) byMachine() []float64 { return d.row()[:d.machines] }

func (d *drawer) rowsOrNone() Rows { return []Rows{d.rows(), {}}[d.IntN(2)] }

// sameBits runs the twins on equal cases, and compares every number that they could have changed.
func sameBits[T any](t *testing.T, draw func(*drawer) *T, plain, avx2, avx512 func(*T)) {
	var twins []func(*T)
	if hasAVX2 {
		twins = append(twins, avx2)
	}
	if hasAVX512 && avx512 != nil {
		twins = append(twins, avx512)
	}
	if twins == nil {
		t.Skip("this processor has no AVX2")
	}
	for seed := range 100 {
		run := func(loop func(*T)) []float64 {
			d := &drawer{Rand: portable.NewRand(uint64(seed)), machines: 1 + seed%11}
			loop(draw(d))
			return slices.Concat(slices.Concat(d.matrices...)...)
		}
		want := run(plain)
		if slices.Equal(want, run(func(*T) {})) {
			t.Fatalf("case %d changes nothing", seed)
		}
		for k, twin := range twins {
			if !slices.Equal(run(twin), want) {
				t.Fatalf("twin %d differs in case %d", k, seed)
			}
		}
	}
}

func TestChainHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Chain {
		c := &Chain{Out: d.row(), SideBySide: d.IntN(2) == 0, Machines: d.machines, Count: 1 + d.IntN(20), From: 20, Step: 1}
		view := d.rows
		if d.IntN(2) == 0 {
			c.Step, view = -1, func() Rows { return d.matrix().From(d.machines-1, 1).Upwards() }
		}
		c.Finish, c.Times, c.In = view(), view(), c.Out
		if d.IntN(2) == 0 {
			c.Setups = view()
		}
		if c.SideBySide {
			c.In = d.row()
		}
		for range columns {
			c.Columns = append(c.Columns, d.IntN(columns))
		}
		return c
	}, (*Chain).run, chainAVX2, nil)
}

func TestPassHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Pass {
		p := &Pass{
			Free: d.rows(), Finish: d.rows(), Setups: d.rowsOrNone(), Times: d.rows(), Scales: d.byMachine(), Releases: d.row(),
			Completions: d.row(), Components: 1 + d.IntN(d.machines), Rounds: 1 + d.IntN(3), StateStep: Width, JobStep: Width,
		}
		if d.IntN(2) == 0 {
			p.Finish, p.StateStep, p.JobStep = p.Free, 0, 1
		}
		return p
	}, (*Pass).run, passAVX2, passAVX512)
}

func TestJoinHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Join {
		return &Join{Values: d.row(), Finish: d.rows(), Setups: d.rowsOrNone(), Tails: d.rows(), Machines: d.machines, Blocks: 1 + d.IntN(3)}
	}, (*Join).run, joinAVX2, joinAVX512)
}

func TestChargeHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Charge {
		return &Charge{
			Values: d.row(), Completions: d.row(), Due: d.row(), Weights: d.row(),
			Floor: []float64{0, math.Inf(-1)}[d.IntN(2)], Worst: d.IntN(2) == 0, Rounds: 1 + d.IntN(3),
		}
	}, (*Charge).run, chargeAVX2, chargeAVX512)
}

func TestFanHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Fan {
		return &Fan{
			Free: d.byMachine(), Scales: d.byMachine(), Weights: d.byMachine(), Setups: d.rows(), Times: d.rows(), Releases: d.row(),
			Components: 1 + d.IntN(d.machines), Blocks: 1 + d.IntN(3), Completions: d.row(), Starts: d.row(),
		}
	}, (*Fan).run, fanAVX2, fanAVX512)
}

func TestSqueezeHasTheBitsOfGo(t *testing.T) {
	sameBits(t, func(d *drawer) *Squeeze {
		s := &Squeeze{
			Free: d.byMachine(), Rests: d.byMachine(), Weights: d.byMachine(), Times: d.rows(),
			Step: 100 * d.Float64(), Blocks: 1 + d.IntN(3), Guides: d.row(),
		}
		s.Rests[0] -= 100
		return s
	}, (*Squeeze).run, squeezeAVX2, squeezeAVX512)
}
