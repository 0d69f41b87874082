package commands

import (
	"github.com/spf13/cobra"

	"learnshop/internal/commands/list"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list [experiments|models|objectives|algorithms|rules]...",
		Short: "List experiments, models, objectives, algorithms and rules, with parameters and defaults",
		Example: `  learnshop list
  learnshop list models rules`,
		ValidArgs: list.Sections(),
		RunE: func(cmd *cobra.Command, sections []string) error {
			return list.Write(cmd.OutOrStdout(), sections)
		},
	}
}
