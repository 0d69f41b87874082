package learning

import "learnshop/algorithms/param"

func init() {
	Register(Definition{
		Name: "forgetting",
		Doc:  "(1 + S)^index, where S fades by exp(-rate idle) while the machine waits",
		Params: []param.Def{
			indexParam("-0.1"),
			{
				Name: "rate", Doc: "how fast experience fades in each unit of idle time",
				Default: "0.05", Range: param.AtLeast(0),
			},
		},
		Formula:    "(1 + S * exp(-rate * idle))^index",
		Experience: "S * exp(-rate * idle) + p",
	})
}
