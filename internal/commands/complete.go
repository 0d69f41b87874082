package commands

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"learnshop/internal/collect"
	"learnshop/internal/commands/list"
)

// completeFlag has the shell offer choices for a flag, and no file names.
func completeFlag(command *cobra.Command, flag string, choices ...cobra.Completion) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// completeSpec offers the bundled experiments and the YAML files, or else any file.
func completeSpec(command *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	bundled, _ := completeExperiment(command, args, prefix)
	files, _ := filepath.Glob(prefix + "*.y*ml")
	return append(bundled, files...), cobra.ShellCompDirectiveDefault
}

// completeExperiment offers the bundled experiments that start with prefix.
func completeExperiment(_ *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	starts := func(name cobra.Completion) bool { return strings.HasPrefix(name, prefix) }
	return collect.Filter(list.Completions("experiments"), starts), cobra.ShellCompDirectiveNoFileComp
}
