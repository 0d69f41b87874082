package commands

import (
	"context"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

func newStatusCommand() *cobra.Command {
	var flags experimentFlags
	return flags.attach(&cobra.Command{
		Use:   "status SPEC",
		Short: "Count the runs that are done, missing, stale and failed, and say why",
		Long: `Count each study's runs by state, and say why any are not done. Runs that
crashed after a sequence, or were starved of CPU time, are named too.

A result is stale once its instance, model, objective, parameters, rules, start,
budget, seed or the code that computes it has changed. Nothing is written.`,
		Example: `  learnshop status paper
  learnshop status mystudy.yaml --out results`,
		RunE: flags.withSpec(func(ctx context.Context, s *spec.Spec, options pipeline.Options) error {
			_, err := pipeline.Status(ctx, s, options)
			return err
		}),
	})
}
