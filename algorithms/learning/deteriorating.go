package learning

import "learnshop/algorithms/param"

func init() {
	Register(Definition{
		Name: "deteriorating",
		Doc:  "(1 + rate start) r^index: work that starts later takes longer",
		Params: []param.Def{
			indexParam(eightyPercent),
			{
				Name: "rate", Doc: "the share by which each unit of time lengthens the work",
				Default: "0.002", Range: param.AtLeast(0),
			},
		},
		Formula: "(1 + rate * start) * r^index",
	})
}
