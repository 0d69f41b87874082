package plan

import (
	"slices"
	"testing"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
)

func TestTheHashesCoverEveryFieldOfAJob(t *testing.T) {
	changeovers, err := problem.NewChangeovers(1, []string{"a", "b"})
	if err != nil {
		t.Fatal(err)
	}
	job := problem.Job{Times: []float64{1}, Setups: []float64{0}, Values: map[string]float64{"gain": 0}}
	data := problem.Data{Shop: problem.Shop{Components: 1}, Jobs: []problem.Job{job}, Changeovers: changeovers}
	hashes := func(data problem.Data) string {
		return hashJobs(data) + hashTerms(&generate.Instance{Cell: &spec.Cell{}, Data: data}) + hashFeatures(data)
	}
	before := hashes(data)
	for _, field := range problem.Fields() {
		edited := data.Clone()
		numbers := slices.Clone(field.Numbers(&edited.Jobs[0]))
		numbers[0]++
		field.Set(&edited.Jobs[0], numbers)
		if hashes(edited) == before {
			t.Errorf("no hash covers the field %s", field.Name)
		}
	}
	changeovers.Set(0, problem.First, 1, 2)
	if hashes(data) == before {
		t.Error("no hash covers the changeovers")
	}
}
