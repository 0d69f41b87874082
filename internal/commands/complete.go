package commands

import (
	"strings"

	"github.com/spf13/cobra"

	"learnshop/experiments"
)

// completeExperiment offers the bundled experiments that start with prefix.
func completeExperiment(_ *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, name := range experiments.Names() {
		if strings.HasPrefix(name, prefix) {
			names = append(names, cobra.CompletionWithDesc(name, experiments.Summary(name)))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
