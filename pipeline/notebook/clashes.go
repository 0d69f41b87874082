package notebook

import (
	"slices"
	"strings"

	"learnshop/internal/collect"
)

// defaultColumns are those of the default report that a grid key would
// displace, as gap would when it is a parameter of a program.
var defaultColumns = []string{
	"gap", "grid", "overall", "cell", "solved", "limited", "optimum",
	"best_bound", "best_value", "worst_value", "deviation_index",
}

// asidePrefix marks such a key in that report.
const asidePrefix = "grid."

// withKeysAside renames the grid keys that are among defaultColumns.
func (in Input) withKeysAside() Input {
	keys := in.keyNames()
	aside := func(name string) string {
		if slices.Contains(keys, name) && slices.Contains(defaultColumns, name) {
			return asidePrefix + name
		}
		return name
	}
	in.Studies = collect.Map(in.Studies, func(s Study) Study {
		s.GridKeys, s.AlgorithmKeys = collect.Map(s.GridKeys, aside), collect.Map(s.AlgorithmKeys, aside)
		return s
	})
	in.Results = collect.Map(in.Results, func(c Column) Column {
		c.column = c.column.Named(aside(c.column.Name))
		return c
	})
	return in
}

// asTyped returns a grid key as the names of instances and the parameters have it.
func asTyped(key string) string {
	if name := strings.TrimPrefix(key, asidePrefix); slices.Contains(defaultColumns, name) {
		return name
	}
	return key
}
