package problem

import (
	"fmt"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/shop"
)

// Kind is a problem without its jobs: enough to tell whether an algorithm takes it.
type Kind struct {
	Shop      Shop
	Models    []learning.Model // by machine
	Objective objective.Definition
	Has       Features // those that come with the jobs, such as ReleaseDates
}

// Features returns all that sets the problem apart from the paper's. Only its
// jobs show which form a typed objective takes, so a Problem may have fewer.
func (k Kind) Features() Features {
	goal := k.Objective
	features := k.Has |
		OtherShop.when(k.Shop != PaperShop()) |
		OtherObjective.when(!goal.IsMakespan()) |
		CostFunction.when(goal.Cost != nil) |
		(CostFunction | SeveralTerms).when(goal.Formula != nil) |
		Irregular.when(!goal.IsRegular())
	for _, model := range k.Models {
		features |= featuresOf(model)
	}
	return features
}

func featuresOf(model learning.Model) Features {
	traits := model.Traits()
	return OrderedModel.when(!traits.BySet()) | OwnExperience.when(traits.Learn != nil && len(traits.Values) > 0)
}

// BeyondPaper names one feature of the problem, or returns nil if it is the paper's.
func (k Kind) BeyondPaper() error {
	features := k.Features()
	switch {
	case features == 0:
		return nil
	case features.Has(OtherShop):
		return fmt.Errorf("the shop has %v", k.Shop)
	case features.Has(OtherObjective):
		return fmt.Errorf("the objective is %s", k.Objective.Name)
	}
	for m, model := range k.Models {
		switch own := featuresOf(model); {
		case own.Has(OrderedModel):
			return fmt.Errorf("the model on %v depends on the order of the earlier jobs", shop.Machine(m))
		case own.Has(OwnExperience):
			return fmt.Errorf("the model on %v has jobs with values and experience of their own", shop.Machine(m))
		}
	}
	return fmt.Errorf("the problem has %v", features)
}
