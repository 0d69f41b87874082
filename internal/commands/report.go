package commands

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

func init() { All = append(All, newReportCommand) }

func newReportCommand() *cobra.Command {
	var flags experimentFlags
	var notebook string
	command := flags.attach(&cobra.Command{
		Use:   "report SPEC",
		Short: "Render the report from stored results",
		Long: `Render reports/<name>/ from the stored results, without solving anything.

This works while a run is under way or after it was interrupted: the report is
then marked as unfinished. With --notebook the two pages are replaced, and the
tables and figures of the spec's own notebook stay.`,
		Example: `  learnshop report paper
  learnshop report paper --notebook questions.md`,
		RunE: func(command *cobra.Command, args []string) error {
			s, _, err := flags.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			options := flags.options(command, args[0])
			if notebook != "" {
				options.Command += " --notebook " + filepath.Base(notebook)
				options.Notebook, err = spec.LoadNotebook(notebook)
				if err != nil {
					return err
				}
			}
			return pipeline.Report(command.Context(), s, options)
		},
	})
	command.Flags().StringVar(&notebook, "notebook", "", "render this `FILE` instead of the spec's notebook")
	_ = command.MarkFlagFilename("notebook", "md")
	return command
}
