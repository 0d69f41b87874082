package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
)

// commands holds a constructor per command; each command's file adds its own.
var commands []func() *cobra.Command

// version is what --version prints.
var version = pipeline.Version

// execute runs one command line and returns its exit status: 0 on success, 2
// for a wrong call or bad input, 1 otherwise.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "learnshop",
		Short: "Studies of the two-stage assembly flow shop with learning",
		Example: `  learnshop run paper        regenerate Lin (2018)
  learnshop init mystudy     start a study of your own
  learnshop solve jobs.csv   schedule one list of jobs`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	// Cobra's own errors carry no type: any error before a command starts is a wrong call.
	started := false
	for _, newCommand := range commands {
		command := newCommand()
		run := command.RunE
		command.RunE = func(command *cobra.Command, args []string) error {
			started = true
			return run(command, args)
		}
		root.AddCommand(command)
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintf(stderr, "learnshop: %v\n", err)
	switch {
	case !started:
		fmt.Fprintf(stderr, "See '%s --help'.\n", command.CommandPath())
		return 2
	case input.IsError(err):
		return 2
	default:
		return 1
	}
}
