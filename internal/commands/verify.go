package commands

import (
	"github.com/spf13/cobra"

	"learnshop/pipeline"
)

func init() { All = append(All, newVerifyCommand) }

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
		RunE: func(command *cobra.Command, args []string) error {
			s, _, err := flags.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			return pipeline.Verify(command.Context(), s, all, flags.options(command, args[0]))
		},
	})
	flags.addWorkers(command)
	flags.addAllowPrograms(command)
	command.Flags().BoolVar(&all, "all", false, "replay every run, not a sample")
	return command
}
