package commands

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	initialise "learnshop/internal/commands/init"
)

func newInitCommand() *cobra.Command {
	var from string
	command := &cobra.Command{
		Use:   "init NAME",
		Short: "Write a spec and a notebook to start a study from",
		Long: `Init writes three files into the current folder: the spec NAME.yaml, its
notebook NAME.md, and NAME.schema.json, with which an editor completes and
checks the spec. They run as they are. No file is ever overwritten.`,
		Example: `  learnshop init mystudy
  learnshop init mypaper --from paper`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			paths, err := initialise.Write(strings.TrimSuffix(args[0], ".yaml"), from)
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s\nNext: learnshop run %s\n", strings.Join(paths, ", "), paths[0])
			return nil
		},
	}
	command.Flags().StringVar(&from, "from", "", "copy this bundled `EXPERIMENT` instead of the small example")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("from", completeExperiment))
	return command
}
