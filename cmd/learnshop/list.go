package main

import (
	"github.com/spf13/cobra"

	"learnshop/internal/catalogue"
)

func init() { commands = append(commands, newListCommand) }

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list [experiments|models|algorithms|rules]...",
		Short: "List experiments, models, algorithms and rules, with parameters and defaults",
		Example: `  learnshop list
  learnshop list models rules`,
		ValidArgs: catalogue.Sections(),
		RunE: func(cmd *cobra.Command, sections []string) error {
			return catalogue.Write(cmd.OutOrStdout(), sections)
		},
	}
}
