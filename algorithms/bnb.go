package algorithms

import (
	"context"
	"slices"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/johnson"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

const (
	bnbDoc     = "the paper's branch and bound, for any problem"
	paperRules = "p3 p4 p5 p6 p7 p8 p9 p10"
)

func init() {
	Register(Definition{
		Name:   "bnb",
		Doc:    bnbDoc,
		Stream: incumbentStream,
		Params: []param.Def{
			{
				Name: "rules", Kind: param.Subset, Choices: dominance.Names, Default: paperRules,
				Doc: "the dominance rules to use; beyond the paper's problem, the default stands for pair and memory",
			},
			{Name: "bound", Kind: param.Boolean, Default: "true", Doc: "prune by the built-in lower bound"},
			{
				Name: "incumbent", Kind: param.Choice, Choices: choices("igls3", "johnson", "none"), Default: "igls3",
				Doc: "the first sequence to beat",
			},
			nodeLimitParam("1e8"),
			{
				Name: "credit", Kind: param.Boolean, Optional: true,
				Doc: "false stops at the first rule that prunes, as a search that is timed should; " +
					"otherwise all are tried, and each gets its credit",
			},
		},
		Search:  branchAndBound(nil),
		Replays: true,
		Counts:  true,
		Proves:  problem.AnyFeature,
	})
}

// WithRules returns bnb with typed rules among the choices of its setting rules,
// in place of any that it had. Another algorithm comes back as it is.
func (d Definition) WithRules(rules []dominance.Typed) Definition {
	if d.Name != "bnb" || d.Doc != bnbDoc {
		return d
	}
	names := dominance.Names()
	for _, rule := range rules {
		names = append(names, rule.Name)
	}
	slices.SortFunc(names, param.CompareNames)
	d.Params = slices.Clone(d.Params)
	d.Params[slices.Index(param.Names(d.Params), "rules")].Choices = choices(names...)
	d.search = branchAndBound(rules)
	return d
}

func branchAndBound(typed []dominance.Typed) Search {
	return func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
		values, names := a.Values, a.Values.List("rules")
		var notes []string
		if p.Paper() == nil && values["rules"] == paperRules {
			names = []string{"memory", "pair"}
			notes = append(notes, "pair and memory replace p3 to p10, which are written for the paper's problem alone")
		}
		opts := bnb.Options{
			Bound: values.Bool("bound"), NodeLimit: nodeLimit(values), StopAtFirst: values["credit"] == "false",
		}
		for _, name := range names {
			rule, err := dominance.Lookup(name)
			switch named := dominance.Named(typed, []string{name}); {
			case named != nil:
				opts.Typed = append(opts.Typed, named...)
			case err != nil:
				return problem.Result{Status: problem.Failed, Notes: []string{err.Error()}}
			default:
				opts.Rules = append(opts.Rules, rule)
			}
		}
		switch values.Text("incumbent") {
		case "igls3":
			opts.Incumbent = greedy.Start(ctx, p, a.Seed)
		case "johnson":
			opts.Incumbent = johnson.Generalised(p)
		}
		result := bnb.Search(ctx, p, opts)
		result.Notes = append(notes, result.Notes...)
		return result
	}
}
