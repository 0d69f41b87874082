package problemtest

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"slices"
	"strconv"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

var (
	//go:embed testdata/general.jsonl
	general []byte
	//go:embed testdata/setups.jsonl
	setups []byte
)

// Reference is a case whose values come from a program written independently of this module.
type Reference struct {
	Case
	Form            string
	Listed, Optimum float64
}

// References returns 90 cases of many shops, objectives and models.
func References() []Reference { return readReferences(general) }

// SetupReferences returns 72 cases with release dates, setups, changeovers and typed objectives.
func SetupReferences() []Reference { return readReferences(setups) }

type record struct {
	Form, Formula, Experience, Objective string
	Parameters                           map[string]float64
	Components, Stages                   int
	Jobs                                 []struct {
		Times, Setups                               []float64
		Due, Weight, Release, Gain, Plateau, Lesson float64
		Family                                      string
	}
	Changeovers     []map[string]map[string]float64 // by machine, from and to
	Listed, Optimum float64
}

func readReferences(lines []byte) (references []Reference) {
	for line := range bytes.Lines(lines) {
		var r record
		if err := json.Unmarshal(line, &r); err != nil {
			panic(err)
		}
		choice := learning.Choice{Formula: r.Formula, Experience: r.Experience, Params: param.Values{}}
		for name, value := range r.Parameters {
			choice.Params[name] = param.FormatNumber(value)
		}
		data := r.data()
		c := Case{Data: data, Models: Everywhere(data.Shop, choice), Objective: Objective(r.Objective)}
		references = append(references, Reference{Case: c, Form: r.Form, Listed: r.Listed, Optimum: r.Optimum})
	}
	return references
}

func (r record) data() problem.Data {
	data := problem.Data{Shop: problem.Shop{Components: r.Components, Stages: r.Stages}}
	var families []string
	for j, job := range r.Jobs {
		family := cmp.Or(job.Family, "J"+strconv.Itoa(j))
		if !slices.Contains(families, family) {
			families = append(families, family)
		}
		data.Jobs = append(data.Jobs, problem.Job{
			Times: job.Times, Due: job.Due, Weight: job.Weight,
			Values:  map[string]float64{"gain": job.Gain, "plateau": job.Plateau, "lesson": job.Lesson},
			Release: job.Release, Setups: job.Setups, Family: slices.Index(families, family),
		})
	}
	if r.Changeovers == nil {
		return data
	}
	data.Changeovers = must(problem.NewChangeovers(data.Shop.Machines(), families))
	for m, times := range r.Changeovers {
		for to, next := range families {
			data.Changeovers.Set(m, problem.First, to, times[""][next])
			for from, last := range families {
				data.Changeovers.Set(m, from, to, times[last][next])
			}
		}
	}
	return data
}
