// Package lanes holds the inner loops of the heuristics in the general shop.
// Most of them take many candidates through the machines side by side, a lane each.
//
// Each loop is written in Go, and has twins in assembly that give the same bits.
// The twins check no index, so callers give every row the room that NewMatrix does.
package lanes

// Width is how many lanes a loop takes at once.
const Width = 16

// Blocks returns how many times Width covers so many lanes.
func Blocks(lanes int) int { return (lanes + Width - 1) / Width }

// Matrix holds a row for each machine, all in one piece of memory.
type Matrix [][]float64

// NewRow returns zeros for so many columns, and for a block that starts at the last.
func NewRow(columns int) []float64 {
	// Rows of an odd number of cache lines do not compete for the same places in the cache.
	return make([]float64, Blocks(columns+Width)*Width+Width/2)
}

// NewMatrix returns rows like those of NewRow.
func NewMatrix(rows, columns int) Matrix {
	stride := len(NewRow(columns))
	m, numbers := make(Matrix, rows), make([]float64, rows*stride)
	for row := range m {
		m[row] = numbers[row*stride : (row+1)*stride]
	}
	return m
}

// Rows is a view of a matrix. With a Stride of 0, one row serves every machine.
type Rows struct {
	Numbers    []float64
	At, Stride int32 // at four words, the compiler keeps a view in registers
}

// From returns the view that starts at a row and a column. That of a nil Matrix is empty.
func (m Matrix) From(row, column int) Rows {
	if m == nil {
		return Rows{}
	}
	stride := len(m[0])
	return Rows{m[0][:len(m)*stride], int32(row*stride + column), int32(stride)}
}

// Upwards returns the view that goes through the machines in reverse.
func (r Rows) Upwards() Rows { return Rows{r.Numbers, r.At, -r.Stride} }

func (r *Rows) start(row int) int { return int(r.At) + row*int(r.Stride) }

var zeros [Width]float64

// block returns zeros if the view is empty.
func (r *Rows) block(row, column int) *[Width]float64 {
	if r.Numbers == nil {
		return &zeros
	}
	return (*[Width]float64)(r.Numbers[r.start(row)+column:])
}
