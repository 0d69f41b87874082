package problem

import (
	"math/bits"
	"strings"
)

// Features is a set of the ways in which a problem differs from the paper's.
//
// Code that takes a shortcut lists the features that it was written for, and
// stands aside if any is Beyond them. A feature added later is thus safe
// before any solver has heard of it.
type Features uint64

// The features.
const (
	OtherShop      Features = 1 << iota // not two component machines and one stage
	OtherObjective                      // not the makespan
	CostFunction                        // a job's Cost is not its weight times its lateness
	Irregular                           // it may be cheaper to complete a job later
	OrderedModel                        // a model reads the clock, or the order of the earlier jobs
	OwnExperience                       // a model's experience depends on a job's own values
	SeveralTerms                        // the value is not one sum or maximum of Cost: see TermCost
	ReleaseDates
	OwnSetups
	SequenceSetups // changeovers

	// Basic is the features under which an operation starts as soon as its
	// machine and its job are free, and the value is made by Cost and Combine.
	Basic = OtherShop | OtherObjective | CostFunction | Irregular | OrderedModel | OwnExperience
	// AnyFeature includes those of the future. It suits only code that falls back on Append.
	AnyFeature = ^Features(0)
)

var featureNames = map[Features]string{
	OtherShop:      "a shop other than the paper's",
	OtherObjective: "an objective other than the makespan",
	CostFunction:   "a cost function for each job",
	Irregular:      "costs that may fall as a job completes later",
	OrderedModel:   "a model that depends on the order of the earlier jobs",
	OwnExperience:  "experience that depends on a job's own values",
	SeveralTerms:   "an objective of several terms",
	ReleaseDates:   "release dates",
	OwnSetups:      "setups",
	SequenceSetups: "changeovers",
}

// Has reports whether f includes all of the others.
func (f Features) Has(others Features) bool { return f&others == others }

// Beyond returns the features of f that are not supported, or 0 if all are.
func (f Features) Beyond(supported Features) Features { return f &^ supported }

// String names the features, for use in a sentence.
func (f Features) String() string {
	var names []string
	for rest := f; rest != 0; rest &= rest - 1 {
		names = append(names, featureNames[1<<bits.TrailingZeros64(uint64(rest))])
	}
	last := len(names) - 1
	switch last {
	case -1:
		return "no feature"
	case 0:
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// when returns f if the condition holds, and no feature otherwise.
func (f Features) when(condition bool) Features {
	if condition {
		return f
	}
	return 0
}
