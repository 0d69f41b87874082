package commands

import (
	"github.com/spf13/cobra"

	"learnshop/algorithms/learning"
	"learnshop/internal/commands/solve"
)

// addModelFlags adds --model, --formula, --experience and --param, of which settings begins the help.
func addModelFlags(command *cobra.Command, request *solve.Request, settings string) {
	flags := command.Flags()
	flags.StringArrayVar(&request.Models, "model", nil, "the learning model, by `NAME`; m1=NAME and so on for one machine, components=NAME or stages=NAME for all of a kind (default "+solve.DefaultModel+")")
	flags.StringArrayVar(&request.Formulas, "formula", nil, "a model as an `EXPR` in r, S, p, P, n, start, idle, job.NAME and parameters; m1=EXPR and so on as for --model")
	flags.StringArrayVar(&request.Experiences, "experience", nil, "the experience S after an operation, as an `EXPR` that may also read actual; m1=EXPR and so on as for --model (default S + p)")
	flags.StringArrayVar(&request.Params, "param", nil, settings+", as `KEY=VALUE`; m1.KEY=VALUE and so on as for --model")
	var models []cobra.Completion
	for _, model := range learning.Definitions() {
		models = append(models, cobra.CompletionWithDesc(model.Name, model.Doc))
	}
	completeFlag(command, "model", models...)
}
