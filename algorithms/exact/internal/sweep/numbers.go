package sweep

// nthLeast returns the value that sorting would put at index n, and the number
// of values below it. It reorders them.
func nthLeast(values []float64, n int) (value float64, below int) {
	for {
		a, b, c := values[0], values[len(values)/2], values[len(values)-1]
		pivot := max(min(a, b), min(max(a, b), c))
		less, greater := 0, len(values)
		for i := 0; i < greater; {
			switch v := values[i]; {
			case v < pivot:
				values[i], values[less] = values[less], v
				less, i = less+1, i+1
			case v > pivot:
				greater--
				values[i], values[greater] = values[greater], v
			default:
				i++
			}
		}
		switch {
		case n < less:
			values = values[:less]
		case n < greater:
			return pivot, below + less
		default:
			values, n, below = values[greater:], n-greater, below+greater
		}
	}
}

// Lesser is min without the built-in's care for NaN, which inner loops cannot afford.
func Lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// Resized returns a slice of this length with any contents. Capacities double,
// so all the slices outgrown are together smaller than the last.
func Resized[T any](slice []T, length int) []T {
	if length > cap(slice) {
		return make([]T, length, max(length, 2*cap(slice)))
	}
	return slice[:length]
}

// Matrix returns rows of zeros.
func Matrix(rows, columns int) [][]float64 {
	all, m := make([]float64, rows*columns), make([][]float64, rows)
	for i := range m {
		m[i] = all[i*columns : (i+1)*columns]
	}
	return m
}

// NoGreater reports whether no x is above the y in its place.
func NoGreater(xs, ys []float64) bool {
	for i, x := range xs {
		if !(x <= ys[i]) {
			return false
		}
	}
	return true
}
