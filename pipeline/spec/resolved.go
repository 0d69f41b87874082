package spec

import (
	"encoding/json"
	"strings"

	"learnshop/algorithms/param"
)

// MarshalJSON returns the resolved spec, for the record of a run: defaults
// filled in, shorthands written out, and every list in its fixed order. It holds
// all that decides the results, so neither the notebook nor the Slurm settings.
// As JSON is YAML, it is itself a spec, with the same runs.
func (s *Spec) MarshalJSON() ([]byte, error) {
	resolved := resolvedSpec{Name: s.Name, Seed: s.Seed}
	for _, study := range s.Studies {
		resolved.Studies = append(resolved.Studies, study.declared.resolved())
	}
	text, err := json.Marshal(resolved)
	return []byte(escapedSpaces.Replace(string(text))), err
}

// escapedSpaces keeps the no-break spaces in a file's name from plainSpaces.
var escapedSpaces = strings.NewReplacer("\u00a0", `\u00a0`, "\u2007", `\u2007`, "\u202f", `\u202f`)

type resolvedSpec struct {
	Name    string          `json:"name"`
	Seed    uint64          `json:"seed"`
	Studies []resolvedStudy `json:"studies"`
}

type resolvedStudy struct {
	Name       string                       `json:"name"`
	Model      map[string]resolvedEntry     `json:"model"`
	Times      Times                        `json:"times,omitzero"`
	Grid       map[string][]json.RawMessage `json:"grid,omitempty"`
	Instances  int                          `json:"instances,omitempty"`
	Files      []string                     `json:"files,omitempty"`
	Encoding   string                       `json:"encoding,omitempty"`
	Decimal    string                       `json:"decimal,omitempty"`
	Sheet      string                       `json:"sheet,omitempty"`
	Across     []string                     `json:"same_instances_across,omitempty"`
	Lender     string                       `json:"same_instances_as,omitempty"`
	Algorithms []resolvedEntry              `json:"algorithms"`
}

// resolvedEntry is a model or an algorithm with its parameters.
type resolvedEntry map[string]json.RawMessage

func (d *declaration) resolved() resolvedStudy {
	study := resolvedStudy{
		Name: d.name, Times: d.times, Across: d.across,
		Encoding: d.reading.Encoding, Decimal: d.reading.Decimal, Sheet: d.reading.Sheet,
		Model: map[string]resolvedEntry{}, Grid: map[string][]json.RawMessage{},
	}
	for i, m := range d.machines {
		study.Model[machineKeys[i]] = m.resolved(d.grid).with("use", m.choice.Name).with("formula", m.choice.Formula)
	}
	for _, axis := range d.grid {
		for _, value := range axis.values {
			study.Grid[axis.def.Name] = append(study.Grid[axis.def.Name], jsonValue(axis.def, value))
		}
	}
	for _, a := range d.algorithms {
		study.Algorithms = append(study.Algorithms, a.resolved(d.grid).with("name", a.label).with("use", a.definition.Name))
	}
	if d.files == nil {
		study.Instances = d.replicates
	}
	if d.lender != nil {
		study.Lender = d.lender.name
		return study
	}
	for _, file := range d.files {
		study.Files = append(study.Files, file.Name)
	}
	return study
}

// resolved returns the parameters that the grid does not set.
func (p parameters) resolved(g grid) resolvedEntry {
	entry := resolvedEntry{}
	for _, def := range p.defs {
		if value, fixed := p.fixed[def.Name]; fixed {
			entry[def.Name] = jsonValue(def, value)
		} else if _, varies := g.find(def.Name); !varies {
			entry[def.Name] = jsonDefault(def)
		}
	}
	return entry
}

func (e resolvedEntry) with(key, text string) resolvedEntry {
	if text != "" {
		e[key] = toJSON(text)
	}
	return e
}

// jsonDefault returns nil for a parameter without a default.
func jsonDefault(def param.Def) json.RawMessage {
	canonical, err := def.Parse(def.Default)
	if err != nil {
		return nil
	}
	return jsonValue(def, canonical)
}

// jsonValue returns a canonical value in the JSON type of its kind.
func jsonValue(def param.Def, canonical string) json.RawMessage {
	switch def.Kind {
	case param.Number, param.Integer, param.Boolean:
		return json.RawMessage(canonical)
	case param.Subset:
		return toJSON(strings.Fields(canonical))
	default:
		return toJSON(canonical)
	}
}

func toJSON[T string | []string](text T) json.RawMessage {
	encoded, _ := json.Marshal(text) // text always encodes
	return encoded
}
