package learning

import (
	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/param"
)

// Definition is a model that specs and flags can name.
type Definition struct {
	Name   string
	Doc    string // the factor, in one line
	Params []param.Def
	// New builds the model from values that have been checked against Params.
	New func(param.Values) Model
	// Formula and Experience are the model as a spec would write it. Without New,
	// they define it. With New, they must agree with it: programs in other languages get them.
	Formula, Experience string
}

var definitions = registry.New[Definition]("model")

// Register adds a model. It panics if the name is malformed or taken, or a formula is faulty.
func Register(definition Definition) {
	if definition.New == nil && definition.Formula != "" {
		var err error
		definition, err = definition.fromFormulas()
		if err != nil {
			panic(err)
		}
	}
	definitions.Add(definition.Name, definition)
}

// Lookup returns the model of that name.
func Lookup(name string) (Definition, error) { return definitions.Lookup(name) }

// Definitions returns every registered model, by name.
func Definitions() []Definition { return definitions.All() }

// An index of -0.322 is the classical 80% curve: twice the experience, 0.8 of the time.
const eightyPercent = "-0.322"

func indexParam(fallback string) param.Def {
	return param.Def{
		Name: "index", Doc: "learning index; further below 0 is stronger",
		Default: fallback, Range: param.AtMost(0),
	}
}

func floorParam(allowed param.Range) param.Def {
	return param.Def{Name: "floor", Doc: "the least factor", Default: "0.5", Range: allowed.AtMost(1)}
}
