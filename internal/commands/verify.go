package commands

import (
	"context"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

func newVerifyCommand() *cobra.Command {
	var flags experimentFlags
	var all bool
	command := flags.attach(&cobra.Command{
		Use:   "verify SPEC",
		Short: "Audit stored results",
		Long: `Audit the stored results, and name each mismatch. The exit status is 1 if there is any.

This checks the files' checksums, regenerates the instances, evaluates every
sequence again with the plain evaluator, checks that no result beats a proved
bound, and replays a sample of the runs. Where the solvers' code or a program
has changed since, a replay that differs is a note, and no mismatch.`,
		Example: `  learnshop verify paper
  learnshop verify mystudy.yaml --all`,
		RunE: flags.withSpec(func(ctx context.Context, s *spec.Spec, options pipeline.Options) error {
			return pipeline.Verify(ctx, s, all, options)
		}),
	})
	flags.addWorkers(command)
	flags.addAllowPrograms(command)
	command.Flags().BoolVar(&all, "all", false, "replay every run, not a sample")
	return command
}
