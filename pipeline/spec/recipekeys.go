package spec

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

const (
	shopKey        = "shop"
	timesKey       = "times"
	dueKey         = "due"
	weightsKey     = "weights"
	valuesKey      = "job_values"
	releaseKey     = "release"
	setupsKey      = "setups"
	correlationKey = "correlation"
	tardinessKey   = "tardiness"
	rangeKey       = "range"
)

// What setups can depend on.
const (
	byJob    = "job"
	byPair   = "pair"
	byFamily = "family"
)

// blockDefs returns the numbers of a block, or nil if there is none at that path.
func blockDefs(path string) []param.Def {
	whole := func(name, preset string, least, most float64, doc string) param.Def {
		return param.Def{Name: name, Kind: param.Integer, Default: preset, Range: param.AtLeast(least).AtMost(most), Doc: doc}
	}
	decimal := func(name, preset string, least, most float64, doc string) param.Def {
		return param.Def{Name: name, Default: preset, Range: param.AtLeast(least).AtMost(most), Doc: doc}
	}
	ends := func(least, greatest string, floor, limit float64) []param.Def {
		return []param.Def{
			whole("min", least, 0, limit, "the least whole number that can be drawn"),
			whole("max", greatest, floor, limit, "the greatest whole number that can be drawn"),
		}
	}
	switch key, inner, _ := strings.Cut(path, "."); {
	case path == shopKey:
		return []param.Def{
			whole(componentsKey, "2", 1, problem.ComponentLimit, "machines that make a job's parts side by side"),
			whole(stagesKey, "1", 0, problem.StageLimit, "machines in series after them; the last is assembly"),
		}
	case key == timesKey && isScope(inner):
		return ends("", "", 1, maxTime)
	case path == timesKey:
		return append(ends("1", "100", 1, maxTime),
			decimal(correlationKey, "0", 0, 1, "the share of a normal time that is drawn once for the job"))
	case path == dueKey:
		return []param.Def{
			decimal(tardinessKey, "0.4", 0, 1, "how early due dates are, as a share of the largest machine total"),
			decimal(rangeKey, "0.6", 0, 10, "how wide due dates spread, as a share of the largest machine total"),
		}
	case path == weightsKey:
		return ends("1", "10", 1, maxTime)
	case path == releaseKey:
		return ends("0", "", 0, maxRelease)
	case path == setupsKey:
		return append(ends("1", "50", 0, maxTime), param.Def{
			Name: "by", Kind: param.Choice, Default: byJob,
			Choices: func() []string { return []string{byJob, byPair, byFamily} },
			Doc:     "what a setup depends on: its job alone, that job and the one before, or their families",
		}, whole("families", "", 1, maxJobs, "how many families the jobs fall into, by family"))
	case key == valuesKey && valueName.MatchString(inner):
		return []param.Def{
			decimal("min", "", -maxValue, maxValue, "the least value"),
			decimal("max", "", -maxValue, maxValue, "the greatest value"),
			{Name: "whole", Kind: param.Boolean, Default: "false", Doc: "draw whole numbers only"},
		}
	}
	return nil
}

// keys declares the keys of a study that say how its instances are drawn, but for setups, which may name a table.
func (r recipe) keys() keys {
	return keys{
		r.blockKey(shopKey, shopKey, "the machines"),
		r.timesKey(),
		r.blockKey(dueKey, dueKey, "how to draw due dates"),
		r.blockKey(weightsKey, weightsKey, "the range of the jobs' weights"),
		r.valuesKey(),
		r.blockKey(releaseKey, releaseKey, "the range of the release dates"),
	}
}

// numberKeys declares the numbers of a block. The resolved form has all that the grid does not set.
func (r recipe) numberKeys(path string) keys {
	return collect.Map(blockDefs(path), func(def param.Def) key {
		form := valueSchema(def)
		read := func(n *node) { r[path].numbers[def.Name] = number{at: n, text: settingOf(n, def)} }
		if isNumeric(def.Kind) && path != shopKey {
			form = orFormula(form)
			read = func(n *node) { r[path].numbers[def.Name] = numberOf(n, def) }
		}
		return declare(def.Name, form, read, func() json.RawMessage {
			if n := r.number(path, def.Name); n.text != "" && !n.formula {
				return jsonValue(def, n.text)
			}
			return optional(r.number(path, def.Name).text)
		})
	})
}

func (r recipe) blockKey(name, path, doc string) key {
	numbers := r.numberKeys(path)
	read := func(n *node) {
		r.block(path).at = n
		numbers.read(n)
	}
	return declare(name, numbers.schema().about(doc), read, func() json.RawMessage {
		// Written out, a block that only the grid gives some machines would hide a wider one.
		if r[path] == nil || r[path].at == nil && strings.HasPrefix(path, timesKey) {
			return nil
		}
		return numbers.write()
	})
}

// timesKey declares the block of the normal times, which holds those of single machines.
func (r recipe) timesKey() key {
	all := func(given []string) keys {
		return slices.Concat(r.numberKeys(timesKey), scopeKeys(given, func(scope string) key {
			return r.blockKey(scope, timesKey+"."+scope, "the range on these machines")
		}))
	}
	read := func(n *node) {
		r.block(timesKey).at = n
		all(keysIn(n)).read(n)
	}
	form := anyScope(all(nil).schema()).about("the range of the normal times, and of any machine's own")
	return declare(timesKey, form, read, func() json.RawMessage {
		if r[timesKey] == nil {
			return nil
		}
		return all(r.within(timesKey)).write()
	})
}

var valueName = regexp.MustCompile(`^[\p{L}_][\p{L}\p{N}_]*$`)

func (r recipe) valuesKey() key {
	value := func(name string) key { return r.blockKey(name, valuesKey+"."+name, "") }
	read := func(n *node) {
		expect(isMapping(n), n, "a mapping, as in {gain: {min: 0, max: 0.1}}")
		for _, field := range n.Children {
			if field.Key == dueKey || field.Key == weightName {
				refuse(field, "%s: job.due and job.weight come from the study's keys due and weights", n.Key)
			}
			if !valueName.MatchString(field.Key) {
				refuse(field, "%s: a formula cannot read %.60q as job.NAME: use letters, digits and '_'", n.Key, field.Key)
			}
			value(field.Key).read(field)
		}
	}
	form := &schema{Type: []string{"object"}, Others: value("name").schema}
	form.Description = "the range of each value that a formula reads as job.NAME"
	return declare(valuesKey, form, read, func() json.RawMessage {
		if names := r.within(valuesKey); names != nil {
			return keys(collect.Map(names, value)).write()
		}
		return nil
	})
}

// within returns the names of the blocks under a key, sorted.
func (r recipe) within(key string) (names []string) {
	for path := range r {
		if name, ok := strings.CutPrefix(path, key+"."); ok {
			names = append(names, name)
		}
	}
	return collect.SortedSet(names)
}
