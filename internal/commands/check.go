package commands

import (
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	checkcommand "learnshop/internal/commands/check"
	"learnshop/pipeline/input"
)

const (
	// Every order of every instance is tried for each registered rule, so nine jobs take hours.
	mostEnumeratedJobs = 9
	mostClaimedJobs    = 500
)

// checkFlags is what the check command was told.
type checkFlags struct {
	request     checkcommand.Request
	rules       []string
	sizes       check.Options
	evaluations int
	save        string
}

func newCheckCommand() *cobra.Command {
	f := checkFlags{request: checkcommand.Request{Shop: problem.PaperShop()}, sizes: check.Defaults()}
	command := &cobra.Command{
		Use:   "check [SPEC]",
		Short: "Look for a counterexample to a dominance rule, a bound or a model",
		Long: `Look for a counterexample to a claim exactly as it is typed, in instances of up to
24 jobs, and print the smallest that is found. The claim is --interchange,
--bound, or --complete with --order. For a claim that stands, the command says
how often it applied and which of its conditions seem unnecessary. With SPEC, it
tries each typed rule of that spec in each problem that uses it, and then the
rules together. The exit status is 1 for a counterexample, and 3 if a claim never
applied. Finding nothing is not a proof.

Without a claim or a spec, it tries the rules and bounds that are written in Go
against enumeration on small instances, and tests a named model for the traits
that it declares. A rule is "in use" on the instances that have what it needs.
It is tried on the others too, to show why it is switched off there. With
--objective, or a model that reads the clock, a job's own values or its own
experience, the solvers are tried instead. The exit status is 1 if something is
wrong where it is in use.`,
		Example: `  learnshop check --interchange 'i.parts <= j.parts and i.assembly == j.assembly'
  learnshop check --bound 't.m1 + sum(open.m1)' --model position --save false.csv
  learnshop check mystudy.yaml
  learnshop check --model log-sum --rule p8
  learnshop check --model forgetting --objective total-tardiness`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags, rule := command.Flags(), &f.request.Rule
	flags.SortFlags = false
	flags.StringVar(&rule.Interchange, "interchange", "", "claim that where this `EXPR` holds, i then j is no worse than j then i")
	flags.StringVar(&rule.Bound, "bound", "", "claim that no completion of a prefix has a value below this `EXPR`")
	flags.StringVar(&rule.Complete, "complete", "", "claim that where this `EXPR` holds, the open jobs by rising --order are best")
	flags.StringVar(&rule.Order, "order", "", "the `EXPR` by which --complete sorts the open jobs, such as open.due")
	flags.IntVar(&f.request.Shop.Components, "components", f.request.Shop.Components, "the shop has `N` component machines")
	flags.IntVar(&f.request.Shop.Stages, "stages", f.request.Shop.Stages, "and then `N` stages")
	addObjectiveFlags(command, &f.request.Request, "",
		"the objective, by `NAME` (default makespan); without a claim, try the solvers under it")
	addModelFlags(command, &f.request.Request, "a setting of the model, the objective or the claim")
	flags.StringSliceVar(&f.request.With, "with", nil,
		"jobs also have this `FEATURE`: release, setups or changeovers; implied if the claim reads it")
	flags.StringArrayVar(&f.request.JobValues, "job-value", nil,
		"jobs have a value of their own, as `NAME=MIN:MAX`, or NAME=MIN..MAX for whole numbers")
	flags.BoolVar(&f.request.NoZeros, "no-zeros", false, "try a claim only where no time or weight is 0")
	flags.StringVar(&f.save, "save", "", "write a claim's counterexample to this job `FILE`")
	flags.StringSliceVar(&f.rules, "rule", nil, "try only the rule of this `NAME`; may be repeated (default all)")
	flags.IntVar(&f.sizes.Jobs, "jobs", f.sizes.Jobs, "try instances of 2 to `N` jobs; unless it is given, 24 for a claim")
	flags.IntVar(&f.evaluations, "evaluations", check.Thorough().Evaluations, "try about `N` cases for each claim")
	flags.IntVar(&f.sizes.Instances, "instances", f.sizes.Instances, "without a claim, try `N` instances of each size")
	flags.Uint64Var(&f.sizes.Seed, "seed", f.sizes.Seed, "the seed `N` of the instances")
	completeFlag(command, "rule", dominance.Names()...)
	completeFlag(command, "with", slices.Sorted(maps.Keys(checkcommand.Features))...)
	return command
}

func (f *checkFlags) run(command *cobra.Command, args []string) error {
	given := command.Flags().Changed
	hasClaim := slices.ContainsFunc([]string{"interchange", "bound", "complete", "order"}, given)
	if err := f.refuse(given, hasClaim, len(args) > 0); err != nil {
		return err
	}
	options := checkcommand.Options{Effort: check.Thorough(), Save: f.save, Out: command.OutOrStdout()}
	options.Effort.Evaluations, options.Effort.Seed = f.evaluations, f.sizes.Seed
	if given("jobs") {
		options.Effort.Jobs = f.sizes.Jobs
	}
	if len(args) > 0 {
		return checkcommand.Spec(command.Context(), args[0], f.rules, !given("evaluations"), options)
	}
	setting, rule, err := f.request.Resolve()
	if err != nil {
		return &input.Error{Err: err}
	}
	if hasClaim {
		return checkcommand.Claim(command.Context(), setting, rule, options)
	}
	if !given("evaluations") { // a rule in Go gets its problem's tables, which are slow to make
		options.Effort.Evaluations = check.Quick().Evaluations
	}
	hasGoal := f.request.Objective+f.request.ObjectiveFormula != ""
	return checkcommand.Registered(command.Context(), setting, hasGoal, f.rules, f.sizes, options)
}

// refuse returns an error for a number out of range, or a flag that would have no effect.
func (f *checkFlags) refuse(given func(flag string) bool, hasClaim, hasSpec bool) error {
	mostJobs, why, idle := mostEnumeratedJobs, "needs a claim or a spec", []string{"save"}
	switch {
	case hasSpec:
		mostJobs, why = mostClaimedJobs, "does not go with a spec, which has its own rules and problems"
		idle = []string{
			"interchange", "bound", "complete", "order", "components", "stages", "objective", "objective-formula",
			"model", "formula", "experience", "param", "with", "job-value", "no-zeros", "instances",
		}
	case hasClaim:
		mostJobs, why = mostClaimedJobs, "does not go with a typed claim; --evaluations sets the effort"
		idle = []string{"instances", "rule"}
	}
	switch k := slices.IndexFunc(idle, given); {
	case k >= 0:
		return input.Errorf("", 0, "--%s %s", idle[k], why)
	case hasClaim && f.request.Rule.Text()+f.request.Rule.Order == "":
		return input.Errorf("", 0, "the claim is empty")
	case f.sizes.Jobs < 2 || f.sizes.Jobs > mostJobs:
		return input.Errorf("", 0, "--jobs must be from 2 to %d, not %d", mostJobs, f.sizes.Jobs)
	case f.sizes.Instances < 1:
		return input.Errorf("", 0, "--instances must be at least 1, not %d", f.sizes.Instances)
	case f.evaluations < 100 || f.evaluations > 1e9:
		return input.Errorf("", 0, "--evaluations must be from 100 to 1e9, not %d", f.evaluations)
	}
	return nil
}
