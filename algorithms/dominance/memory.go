package dominance

import "slices"

// Only expanded prefixes are remembered. A pruned one must not prune others:
// the order that beat it in an interchange could then be the one it removes.
func init() {
	Register(Rule{
		Name: "memory",
		Doc:  "an order of the same jobs, searched earlier, finished no later on every machine; valid for any model",
		Prune: func(node *Node) bool {
			if node.memory == nil {
				node.memory = &memory{fronts: map[string][][3]float64{}}
			}
			return node.memory.dominates(node.set, node.State().Finish)
		},
	})
}

// memoryBytes is roughly what one search may remember. Beyond it the rule prunes less.
const memoryBytes = 256 << 20

// memory keeps, for each set of jobs, the finishing times that no other order of them beats.
type memory struct {
	fronts map[string][][3]float64
	bytes  int
}

func (m *memory) dominates(set []byte, finish [3]float64) bool {
	return slices.ContainsFunc(m.fronts[string(set)], func(known [3]float64) bool { return noLater(known, finish) })
}

func (m *memory) add(set []byte, finish [3]float64) {
	const perSet, perEntry = 96, 32 // with the map's and the slices' spare room
	if m.bytes >= memoryBytes {
		return
	}
	front, known := m.fronts[string(set)]
	if !known {
		m.bytes += perSet + len(set)
	}
	kept := slices.DeleteFunc(front, func(other [3]float64) bool { return noLater(finish, other) })
	m.bytes += perEntry * (1 + len(kept) - len(front))
	m.fronts[string(set)] = append(kept, finish)
}
