package notebook

import (
	"slices"
	"strings"

	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
)

// tunedKey is a grid key that sets a parameter of one algorithm, over shared instances.
type tunedKey struct{ study, algorithm, key string }

// tunedKeys finds which algorithms each of the studies' AlgorithmKeys reaches. One
// that is in no algorithm's parameters, as a key of the budget, reaches them all.
func (in Input) tunedKeys(results frame.Frame) (tuned []tunedKey) {
	studies := results.Get("study")
	for _, study := range in.Studies {
		if len(study.AlgorithmKeys) == 0 {
			continue
		}
		runs := results.Filter(func(row int) bool { return studies.Text(row) == study.Name })
		for _, key := range study.AlgorithmKeys {
			seen := runs.Split(runs.Get("algorithm"), runs.Get("parameters"), runs.Get(key)).Heads()
			labels, parameters := seen.Get("algorithm"), seen.Get("parameters")
			var reached, all []tunedKey
			for _, rows := range seen.Split(labels).Groups {
				varies := func(at func(row int) string) bool {
					return slices.ContainsFunc(rows, func(row int) bool { return at(row) != at(rows[0]) })
				}
				if !varies(seen.Get(key).Text) {
					continue
				}
				all = append(all, tunedKey{study.Name, labels.Text(rows[0]), key})
				if varies(func(row int) string { return formula.Setting(parameters.Text(row), asTyped(key)) }) {
					reached = append(reached, all[len(all)-1])
				}
			}
			if reached == nil {
				reached = all
			}
			tuned = append(tuned, reached...)
		}
	}
	return tuned
}

func tunedFrame(tuned []tunedKey) frame.Frame {
	return frame.New(len(tuned),
		frame.Map("study", tuned, func(k tunedKey) string { return k.study }),
		frame.Map("algorithm", tuned, func(k tunedKey) string { return k.algorithm }),
		frame.Map("key", tuned, func(k tunedKey) string { return k.key }))
}

// withSettings moves the tuned keys from the name of each run's instance to that of its algorithm.
func (in Input) withSettings(results frame.Frame, tuned []tunedKey) frame.Frame {
	studies, instances, labels := results.Get("study"), results.Get("instance"), results.Get("algorithm")
	if !slices.ContainsFunc(in.Studies, func(s Study) bool { return len(s.AlgorithmKeys) > 0 }) {
		return results.WithLatent(instances.Named("base_instance"), labels.Named("algorithm_setting"))
	}
	byName := map[string]Study{}
	for _, study := range in.Studies {
		byName[study.Name] = study
	}
	return results.WithLatent(
		namedByGroup("base_instance", results, []frame.Column{studies, instances}, func(row int) string {
			return byName[studies.Text(row)].baseInstance(instances.Text(row))
		}),
		namedByGroup("algorithm_setting", results, []frame.Column{studies, labels, results.Get("cell")}, func(row int) string {
			var pairs []string
			for _, k := range tuned {
				if k.study == studies.Text(row) && k.algorithm == labels.Text(row) {
					pairs = append(pairs, asTyped(k.key)+"="+results.Get(k.key).Text(row))
				}
			}
			if pairs == nil {
				return labels.Text(row)
			}
			return labels.Text(row) + " (" + strings.Join(pairs, ", ") + ")"
		}))
}

// namedByGroup returns text that is made once for each group, from its first row.
func namedByGroup(name string, f frame.Frame, keys []frame.Column, text func(row int) string) frame.Column {
	return frame.Coded(name, func() (codes []int32, levels []string) {
		codes = make([]int32, f.Len())
		for id, rows := range f.Split(keys...).Groups {
			levels = append(levels, text(rows[0]))
			for _, row := range rows {
				codes[row] = int32(id)
			}
		}
		return codes, levels
	})
}

// baseInstance drops the AlgorithmKeys from a name such as "jobs=20 destroy=2
// replicate=1". It reads from the right, as a file's name may hold anything.
func (s Study) baseInstance(name string) string {
	kept := ""
	for _, key := range slices.Backward(append(slices.Clone(s.GridKeys), "replicate")) {
		if i := strings.LastIndex(name, " "+asTyped(key)+"="); i >= 0 {
			if !slices.Contains(s.AlgorithmKeys, key) {
				kept = name[i:] + kept
			}
			name = name[:i]
		}
	}
	return name + kept
}
