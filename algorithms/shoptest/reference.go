package shoptest

import (
	"bytes"
	_ "embed"
	"encoding/json"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
)

//go:embed testdata/optima.jsonl
var optima []byte

// Reference is a case whose values come from a dynamic programme written
// independently of this module.
type Reference struct {
	Case
	Listed  float64 // the makespan of the listed order
	Optimum float64
}

// References returns the 110 reference cases.
func References() []Reference {
	var references []Reference
	for line := range bytes.Lines(optima) {
		var record struct {
			Model   string
			Params  map[string]float64
			Jobs    [][3]float64
			Listed  float64 `json:"makespan_in_listed_order"`
			Optimum float64
		}
		if err := json.Unmarshal(line, &record); err != nil {
			panic(err)
		}
		choice := learning.Choice{Name: record.Model, Params: param.Values{}}
		for name, value := range record.Params {
			choice.Params[name] = param.FormatNumber(value)
		}
		reference := Reference{Case: Case{Models: learning.Everywhere(choice)}, Listed: record.Listed, Optimum: record.Optimum}
		for _, times := range record.Jobs {
			reference.Jobs = append(reference.Jobs, shop.Job{M1: times[0], M2: times[1], Assembly: times[2]})
		}
		references = append(references, reference)
	}
	return references
}
