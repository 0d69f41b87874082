package dominance

import "learnshop/algorithms/problem"

// Only expanded prefixes are remembered. A pruned one must not prune others:
// the order that beat it in an interchange could then be the one it removes.
func init() {
	Register(Rule{
		Name: "memory",
		Doc:  "an earlier order of the same jobs finished no later on every machine, and cost no more; for any problem",
		Prune: func(node *Node) bool {
			if node.memory == nil {
				node.memory = newMemory()
			}
			return node.memory.covers(node.set, node.State().Finish[:])
		},
		General: &General{Supports: problem.AnyFeature, Prune: func(prefix *Prefix) bool {
			if prefix.memory == nil {
				prefix.memory = newMemory()
			}
			return prefix.memory.covers(prefix.label())
		}},
	})
}

// memoryBytes is roughly what one search may remember. Beyond it the rule prunes less.
const memoryBytes = 256 << 20

// memory keeps, for each key, the rows of numbers that no other row is below everywhere.
type memory struct {
	fronts map[string][]float64
	bytes  int
}

func newMemory() *memory { return &memory{fronts: map[string][]float64{}} }

func (m *memory) covers(key []byte, row []float64) bool {
	for front := m.fronts[string(key)]; len(front) > 0; front = front[len(row):] {
		if noLater(front[:len(row)], row) {
			return true
		}
	}
	return false
}

func (m *memory) add(key []byte, row []float64) {
	const perKey, perNumber = 96, 11 // with the map's and the slices' spare room
	if m.bytes >= memoryBytes {
		return
	}
	front, known := m.fronts[string(key)]
	if !known {
		m.bytes += perKey + len(key)
	}
	kept := front[:0]
	for rest := front; len(rest) > 0; rest = rest[len(row):] {
		if other := rest[:len(row)]; !noLater(row, other) {
			kept = append(kept, other...)
		}
	}
	kept = append(kept, row...)
	m.bytes += perNumber * (len(kept) - len(front))
	m.fronts[string(key)] = kept
}
