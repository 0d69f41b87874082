package general

import "learnshop/algorithms/problem"

// What each shortcut was written for. With any other feature it stands aside:
// children then come from problem.Append alone, and only equal states dominate.
// Twins need no list, as problem.Twins compares every field of a job.
const (
	shopsAndModels = problem.OtherShop | problem.OrderedModel | problem.OwnExperience
	timing         = problem.ReleaseDates | problem.OwnSetups | problem.SequenceSetups

	// linearCostsSupport is for all that takes a job's cost to be its weight times its lateness.
	linearCostsSupport = shopsAndModels | timing | problem.OtherObjective

	oneTermSupports   = linearCostsSupport | problem.CostFunction
	boundsSupport     = oneTermSupports | problem.SeveralTerms
	dominanceSupports = boundsSupport | problem.Irregular
	mergingSupports   = linearCostsSupport
	backSupports      = linearCostsSupport &^ problem.SequenceSetups
	flowsSupport      = boundsSupport // position prices and set prices, for the terms that are linear
	timePricesSupport = boundsSupport
	fromBackSupports  = oneTermSupports &^ (problem.ReleaseDates | problem.SequenceSetups)
)

func supports(p *problem.Problem, features problem.Features) bool {
	return p.Features().Beyond(features) == 0
}
