package expression

import (
	"math"
	"sync"
)

// Input is where a Program gets the value of a name. A number sets Number, a
// vector Vector, and a function Call, with Vector for its length if it has its own.
type Input struct {
	Number func() float64
	Vector func() []float64
	Call   func(element int, x, y float64) float64
	// Keyed says that the value is the same whenever the key given to Changed is.
	Keyed bool
}

// Program evaluates checked formulas again and again, without allocating. What
// they share is worked out once between calls of Changed. It is for one goroutine.
type Program struct {
	input   func(leaf *Expr) Input
	parts   map[partKey]*part
	version uint64
	key     uint64
	tables  []*[]remembered
	size    int // of a table
}

// part is one compiled operation.
type part struct {
	number func() float64
	vector func() []float64
	// ordered has the two vectors of a <=, the commonest condition of all.
	ordered []*part

	leaf, keyed, costly bool
	tabled              bool
	users               int
}

type partKey struct {
	op       Op
	bits     uint64
	own      int
	name     string
	operands [3]*part
}

type remembered struct {
	key   uint64
	value float64
}

// NewProgram returns a Program that asks input about each name and Variable.
func NewProgram(input func(leaf *Expr) Input) *Program {
	return &Program{input: input, parts: map[partKey]*part{}, version: 1}
}

// Number compiles a formula that gives a number or a condition.
func (p *Program) Number(e *Expr) func() float64 {
	compiled := p.compile(e)
	p.use(compiled, false)
	return compiled.number
}

// Vector compiles a formula that gives a vector. Do not modify or keep what it gives.
func (p *Program) Vector(e *Expr) func() []float64 {
	compiled := p.compile(e)
	p.use(compiled, false)
	return compiled.vector
}

// Changed must be called when an input has. With a key other than 0, the parts
// that read only Keyed inputs are remembered under it.
func (p *Program) Changed(key uint64) { p.version, p.key = p.version+1, key }

// Forget gives the keys a new meaning. They have this many bits.
func (p *Program) Forget(bits int) {
	p.size = 1 << min(bits, tableBits)
	for _, table := range p.tables {
		*table = nil
	}
}

const tableBits = 14

func (p *Program) compile(e *Expr) *part {
	// Grouped from the right, a chain of conditions is left at once when its first fails.
	for e.op == OpAnd && e.left.op == OpAnd && !e.IsVector() {
		e = e.with(e.left.left, e.with(e.left.right, e.right))
	}
	key := partKey{op: e.op, bits: math.Float64bits(e.value), own: e.own}
	if e.op == OpName || e.op == opCall {
		key.name = e.name
	}
	operands := e.Operands()
	for k, operand := range operands {
		key.operands[k] = p.compile(operand)
	}
	if p.parts[key] == nil {
		p.parts[key] = p.newPart(e, key.operands[:len(operands)])
	}
	return p.parts[key]
}

func (p *Program) newPart(e *Expr, operands []*part) *part {
	in := Input{Keyed: true}
	switch e.op {
	case OpConstant:
		value := e.value
		in.Number = func() float64 { return value }
	case OpName, OpVariable, opCall:
		in = p.input(e)
	}
	made := &part{number: in.Number, vector: in.Vector, leaf: len(operands) == 0, keyed: in.Keyed}
	made.costly = e.IsVector() || e.op == OpPower || e.op == OpExp || e.op == OpLog || e.op == opCall
	for _, operand := range operands {
		made.keyed = made.keyed && operand.keyed
		made.costly = made.costly || operand.costly
	}
	for _, operand := range operands {
		p.use(operand, made.keyed && !e.IsVector())
	}
	switch {
	case made.leaf:
	case e.op > OpIf && e.IsVector():
		made.vector = rearranged(e.op, operands)
	case e.IsVector():
		made.vector = elementwise(e.op, in, operands)
		if e.op == OpLessOrEqual && e.left.IsVector() && e.right.IsVector() {
			made.ordered = operands
		}
	case e.op == OpAll && operands[0].ordered != nil:
		made.number = allOrdered(operands[0].ordered[0], operands[0].ordered[1])
	case e.op.reduces():
		made.number = reduced(e.op, operands[0])
	default:
		made.number = scalar(e.op, in, operands)
	}
	return made
}

// use notes one more user of a part, which may itself be remembered by key.
func (p *Program) use(used *part, byKeyed bool) {
	if used.keyed && used.costly && used.vector == nil && !byKeyed && !used.tabled {
		used.number, used.tabled = p.byKey(used.number), true
	}
	used.users++
	switch {
	case used.users != 2 || used.leaf || used.tabled:
	case used.vector != nil:
		used.vector = once(p, used.vector)
	default:
		used.number = once(p, used.number)
	}
}

func once[T any](p *Program, compute func() T) func() T {
	var known struct {
		version uint64
		value   T
	}
	return func() T {
		if known.version != p.version {
			known.value = compute()
			known.version = p.version
		}
		return known.value
	}
}

func (p *Program) byKey(compute func() float64) func() float64 {
	var table []remembered
	p.tables = append(p.tables, &table)
	return func() float64 {
		key := p.key
		if key == 0 {
			return compute()
		}
		if table == nil {
			table = make([]remembered, p.size)
		}
		hash := key ^ key>>tableBits ^ key>>(2*tableBits) ^ key>>(3*tableBits)
		entry := &table[int(hash)&(len(table)-1)]
		if entry.key != key {
			*entry = remembered{key, compute()}
		}
		return entry.value
	}
}

// OfVectors returns a checked, bound formula as a function that is safe for
// concurrent use. Variable k is columns[k], or its first element if it is no vector.
func OfVectors(e *Expr) func(columns [][]float64) float64 {
	type evaluator struct {
		program *Program
		columns [][]float64
		value   func() float64
	}
	pool := sync.Pool{New: func() any {
		v := &evaluator{}
		v.program = NewProgram(func(leaf *Expr) Input {
			if leaf.IsVector() {
				return Input{Vector: func() []float64 { return v.columns[leaf.own] }}
			}
			return Input{Number: func() float64 { return v.columns[leaf.own][0] }}
		})
		v.value = v.program.Number(e)
		return v
	}}
	return func(columns [][]float64) float64 {
		v := pool.Get().(*evaluator)
		defer pool.Put(v)
		v.columns = columns
		v.program.Changed(0)
		return v.value()
	}
}
