package commands

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

func newPackCommand() *cobra.Command {
	var flags experimentFlags
	var to string
	command := flags.attach(&cobra.Command{
		Use:   "pack SPEC",
		Short: "Write a replication package for a journal or an archive",
		Long: `Write a finished experiment as one ZIP file: the spec, its notebook, job files and
programs, the results, the report, checksums, and a page on how to check them.

Nothing else is taken from the folder, and whatever a rerun needs besides is named.`,
		Example: `  learnshop pack mystudy.yaml --to mystudy.zip`,
		RunE: flags.withSpec(func(ctx context.Context, s *spec.Spec, options pipeline.Options) error {
			return pipeline.Pack(ctx, s, cmp.Or(to, s.Name+".zip"), options)
		}),
	})
	command.Flags().StringVar(&to, "to", "", "write this `FILE.zip` (default: the experiment's name)")
	_ = command.MarkFlagFilename("to", "zip")
	return command
}
