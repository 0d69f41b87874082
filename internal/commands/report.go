package commands

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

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
		RunE: flags.withSpec(func(ctx context.Context, s *spec.Spec, options pipeline.Options) (err error) {
			if notebook != "" {
				options.Command += " --notebook " + filepath.Base(notebook)
				options.Notebook, err = spec.LoadNotebook(notebook)
				if err != nil {
					return err
				}
			}
			return pipeline.Report(ctx, s, options)
		}),
	})
	command.Flags().StringVar(&notebook, "notebook", "", "render this `FILE` instead of the spec's notebook")
	_ = command.MarkFlagFilename("notebook", "md")
	return command
}
