package expression

import (
	"math"

	"learnshop/algorithms/internal/vector"
)

// Batch evaluates formulas at many Steps side by side, with the bits that At
// gives at each. Compile and Emit build its program once; then fill the columns
// of the varying fields and call Run. It is for one goroutine.
type Batch struct {
	step    Step
	varying Fields
	size    int

	program vector.Program
	columns map[Expr][]float64 // of fields, by their Expr
	known   map[operation][]float64
	// Parts that read only the position have their value at each in a table.
	positional []positional
	inputs     [][]float64
}

// operation identifies a result by the first numbers of its operands, so that it is worked out once.
type operation struct {
	op   Op
	x, y *float64
}

type positional struct{ table, column []float64 }

// NewBatch returns a Batch for up to size Steps, which are step but for the
// varying fields and the position. A varying Position counts up from the one that Run gets.
func NewBatch(size int, step Step, varying Fields) *Batch {
	return &Batch{
		step: step, varying: varying, size: vector.Padded(size) + vector.Width,
		columns: map[Expr][]float64{}, known: map[operation][]float64{},
	}
}

// NewColumn returns a column of the Batch's size.
func (b *Batch) NewColumn() []float64 { return make([]float64, b.size) }

// Column returns that of a varying field.
func (b *Batch) Column(f Fields) []float64 { return b.column(Field(f)) }

// OwnColumn returns that of one of the jobs' own values.
func (b *Batch) OwnColumn(place int) []float64 { return b.column(OwnValue(place)) }

// Use makes a column, of at least the Batch's size, that of a field.
func (b *Batch) Use(f Fields, column []float64) { b.columns[*Field(f)] = column }

func (b *Batch) column(e *Expr) []float64 {
	if b.columns[*e] == nil {
		b.columns[*e] = b.NewColumn()
		b.inputs = append(b.inputs, b.columns[*e])
	}
	return b.columns[*e]
}

// Emit adds an instruction to the program.
func (b *Batch) Emit(op vector.Op, out, x, y []float64) {
	b.program = append(b.program, vector.Instruction{Op: op, Out: out, X: x, Y: y})
}

// Compile adds a formula to the program, and returns the column of its values. Do not modify that.
func (b *Batch) Compile(e *Expr) []float64 {
	values := b.compile(e)
	if len(values) > vector.Width {
		return values
	}
	out := b.NewColumn()
	b.Emit(vector.Multiply, out, values, b.compile(Constant(1)))
	return out
}

func (b *Batch) compile(e *Expr) []float64 {
	switch shared := e.reads &^ b.varying; {
	case e.reads == shared && e.reads&Position == 0:
		value := e.At(&b.step)
		if key := Constant(value); value != 0 && b.columns[*key] != nil { // 0 and -0 are one key
			return b.columns[*key]
		}
		copies := []float64{value, value, value, value}
		b.columns[*Constant(value)] = copies
		return copies
	case e.reads&^Position == shared&^Position:
		return b.tabulate(e)
	case e.op == OpVariable:
		return b.column(e)
	case e.op == OpIf:
		return b.choose(b.compile(e.left), b.compile(e.right), b.compile(e.third))
	}
	x := b.compile(e.left)
	y := x
	if e.right != nil {
		y = b.compile(e.right)
	}
	key := operation{e.op, &x[0], &y[0]}
	if b.known[key] == nil {
		b.known[key] = b.NewColumn()
		instruction := vector.Instruction{Op: e.vectorOp(), Out: b.known[key], X: x, Y: y, Scalar: e.op.apply}
		b.program = append(b.program, instruction)
	}
	return b.known[key]
}

// choose adds the branch that is taken to -0, which changes no number.
func (b *Batch) choose(condition, then, otherwise []float64) []float64 {
	nothing, out, other := math.Copysign(0, -1), b.NewColumn(), b.NewColumn()
	whereHolds := func(holds, value float64) float64 { return choose(holds, value, nothing) }
	whereFails := func(holds, value float64) float64 { return choose(holds, nothing, value) }
	b.program = append(b.program,
		vector.Instruction{Op: vector.Other, Out: out, X: condition, Y: then, Scalar: whereHolds},
		vector.Instruction{Op: vector.Other, Out: other, X: condition, Y: otherwise, Scalar: whereFails},
	)
	b.Emit(vector.Add, out, out, other)
	return out
}

func (e *Expr) vectorOp() vector.Op {
	switch {
	case e.op >= OpAdd && e.op <= OpDivide:
		return vector.Add + vector.Op(e.op-OpAdd)
	case e.op == OpExp:
		return vector.Exp
	case e.op == OpLog:
		return vector.Log
	case e.op == OpPower && e.right.op == OpConstant && e.right.value != 1 && e.right.value != 2:
		return vector.Power
	}
	return vector.Other
}

func (b *Batch) tabulate(e *Expr) []float64 {
	p, step := positional{column: make([]float64, vector.Width)}, b.step
	if b.varying&Position != 0 {
		p.column = b.NewColumn()
	}
	for position := range step.Jobs + vector.Width {
		step.Position = min(position+1, step.Jobs)
		p.table = append(p.table, e.At(&step))
	}
	b.positional = append(b.positional, p)
	return p.column
}

// Run executes the program on n Steps, the first at this position, counted from
// 1. It returns false if an instruction found a factor unusable.
func (b *Batch) Run(position, n int) bool {
	padded := vector.Padded(n)
	for _, p := range b.positional {
		if value := p.table[position-1]; len(p.column) == vector.Width {
			*(*[vector.Width]float64)(p.column) = [...]float64{value, value, value, value}
		} else {
			copy(p.column[:padded], p.table[position-1:])
		}
	}
	for i := n; i < padded; i++ {
		for _, column := range b.inputs {
			column[i] = column[n-1]
		}
	}
	return b.program.Run(n)
}
