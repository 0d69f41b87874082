package commands

import (
	"slices"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
)

func newMergeCommand() *cobra.Command {
	var flags experimentFlags
	command := flags.attach(&cobra.Command{
		Use:   "merge SPEC",
		Short: "Gather the results of shards, export them and report",
		Long: `Gather what 'learnshop run --shard' has stored, export it and render the report.

Nothing is solved. If runs have no result, the report is marked as unfinished
and the exit status is 1.`,
		Example: `  learnshop run paper --shard 1/2
  learnshop run paper --shard 2/2
  learnshop merge paper`,
		RunE: flags.withSpec(pipeline.Merge),
	})
	stages := pipeline.Stages()
	flags.addUntil(command, stages[slices.Index(stages, string(pipeline.StageSolve)):])
	flags.addBatch(command)
	return command
}
