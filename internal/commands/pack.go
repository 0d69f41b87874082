package commands

import (
	"cmp"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
)

func init() { All = append(All, newPackCommand) }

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
		RunE: func(command *cobra.Command, args []string) error {
			s, _, err := flags.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			return pipeline.Pack(command.Context(), s, cmp.Or(to, s.Name+".zip"), flags.options(command, args[0]))
		},
	})
	command.Flags().StringVar(&to, "to", "", "write this `FILE.zip` (default: the experiment's name)")
	_ = command.MarkFlagFilename("to", "zip")
	return command
}
