package notebook

import (
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

func TestInstanceStandsInForProblem(t *testing.T) {
	none, err := learning.Choice{Name: "none"}.Build()
	if err != nil {
		t.Fatal(err)
	}
	in := Input{Instance: func(_, _ string) (*shop.Instance, error) {
		return shop.New([]shop.Job{{M1: 20, M2: 50, Assembly: 40}}, [3]learning.Model{none, none, none})
	}}
	if p, err := in.problem("s", "i"); err != nil || p.Value([]int{0}) != 90 {
		t.Errorf("got %v, %v", p, err)
	}
}
