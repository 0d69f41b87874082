package commands

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/objective"
	checkcommand "learnshop/internal/commands/check"
	"learnshop/internal/commands/solve"
	"learnshop/pipeline/input"
)

func init() { All = append(All, newCheckCommand) }

// Every order of every instance is tried for each rule, so nine jobs take hours.
const mostCheckedJobs = 9

func newCheckCommand() *cobra.Command {
	var (
		request solve.Request
		goal    string
		rules   []string
		options = check.Defaults()
	)
	command := &cobra.Command{
		Use:   "check",
		Short: "Try a model, the dominance rules and the bounds against enumeration",
		Long: `Try each dominance rule alone, the rules together and every bound against
enumeration, on small instances with ties, zeros and decimals, and print the
smallest counterexample found to each. A named model is also tested for the
traits that it declares.

The rules need the paper's kind of problem. With --objective, or a model that
reads the clock, a job's own values or its own experience, the solvers are tried
instead, in several shops: exact against enumeration, and tuned evaluation against plain.

A rule is "in use" on the instances that have what it needs. It is tried on the
others too, to show why it is switched off there. The exit status is 1 if
something is wrong where it is in use. Finding nothing is not a proof.`,
		Example: `  learnshop check
  learnshop check --model log-sum --rule p8
  learnshop check --model forgetting --objective total-tardiness
  learnshop check --formula '1 + slope * r' --param slope=0.1 --jobs 5 --instances 5000`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if options.Jobs < 2 || options.Jobs > mostCheckedJobs {
				return input.Errorf("", 0, "--jobs must be from 2 to %d, not %d", mostCheckedJobs, options.Jobs)
			}
			if options.Instances < 1 {
				return input.Errorf("", 0, "--instances must be at least 1, not %d", options.Instances)
			}
			models, err := request.Choices()
			if err != nil {
				return &input.Error{Err: err}
			}
			found, err := checkcommand.Check(command.Context(), models, goal, rules, options)
			if err != nil {
				return err
			}
			_, err = fmt.Fprint(command.OutOrStdout(), found)
			return errors.Join(err, found.Err())
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	addModelFlags(command, &request, "a setting of the model")
	flags.StringVar(&goal, "objective", "", "try the solvers under the objective of this `NAME`, in place of the rules")
	flags.StringSliceVar(&rules, "rule", nil, "try only the rule of this `NAME`; may be repeated (default all)")
	flags.IntVar(&options.Jobs, "jobs", options.Jobs, "try instances of 2 to `N` jobs")
	flags.IntVar(&options.Instances, "instances", options.Instances, "try `N` instances of each size")
	flags.Uint64Var(&options.Seed, "seed", options.Seed, "the seed `N` of the instances")
	completeFlag(command, "objective", objective.Names()...)
	completeFlag(command, "rule", dominance.Names()...)
	return command
}
