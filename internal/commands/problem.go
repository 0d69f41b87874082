package commands

import (
	"github.com/spf13/cobra"

	"learnshop/internal/commands/list"
	"learnshop/internal/commands/solve"
)

// addModelFlags adds --model, --formula, --experience and --param, of which settings begins the help.
func addModelFlags(command *cobra.Command, request *solve.Request, settings string) {
	flags := command.Flags()
	flags.StringArrayVar(&request.Models, "model", nil,
		"the learning model, by `NAME`; m1=NAME and so on for one machine, components=NAME or stages=NAME for all of a kind (default "+solve.DefaultModel+")")
	flags.StringArrayVar(&request.Formulas, "formula", nil,
		"a model as an `EXPR` in r, S, p, P, n, start, idle, job.NAME and parameters; m1=EXPR and so on as for --model")
	flags.StringArrayVar(&request.Experiences, "experience", nil,
		"the experience S after an operation, as an `EXPR` that may also read actual; m1=EXPR and so on as for --model (default S + p)")
	flags.StringArrayVar(&request.Params, "param", nil, settings+", as `KEY=VALUE`; m1.KEY=VALUE and so on as for --model")
	completeFlag(command, "model", list.Completions("models")...)
}

// addObjectiveFlags adds --objective, with its default and help, and --objective-formula.
func addObjectiveFlags(command *cobra.Command, request *solve.Request, defaultName, help string) {
	flags := command.Flags()
	flags.StringVar(&request.Objective, "objective", defaultName, help)
	flags.StringVar(&request.ObjectiveFormula, "objective-formula", "",
		"an objective as an `EXPR` in the vectors C, due, weight, release and job.NAME, and parameters")
	command.MarkFlagsMutuallyExclusive("objective", "objective-formula")
	completeFlag(command, "objective", list.Completions("objectives")...)
}
