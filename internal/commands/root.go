// Package commands holds the flags and help of each command, in a file of its name.
package commands

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
)

// All holds a constructor for each command.
var All = []func() *cobra.Command{
	newCheckCommand, newInitCommand, newListCommand, newMergeCommand, newPackCommand, newReportCommand,
	newRunCommand, newSolveCommand, newStatsCommand, newStatusCommand, newVerifyCommand,
}

// The version hashes the solvers' source, which takes longer than most commands. So only --version asks for it.
func init() { cobra.AddTemplateFunc("version", pipeline.Version) }

// statusError is an error with an exit status of its own.
type statusError interface {
	error
	ExitStatus() int
}

// Execute runs one command line and returns its exit status: 0 on success, 2
// for a wrong call or bad input, and 1 for any other error without a status of its own.
func Execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   programName(),
		Short: "Scheduling studies of assembly and flow shops with learning",
		Example: `  learnshop run paper        regenerate Lin (2018)
  learnshop init mystudy     start a study of your own
  learnshop solve jobs.csv   schedule one list of jobs`,
		Version:       "see the template",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("{{.Name}} version {{version}}\n")
	// Cobra's own errors carry no type: any error before a command starts is a wrong call.
	started := false
	for _, newCommand := range All {
		command := newCommand()
		run := command.RunE
		command.RunE = func(command *cobra.Command, operands []string) error {
			started = true
			noteRepeatedFlags(command, args)
			return run(command, operands)
		}
		command.Flags().VisitAll(readNumbersAsTyped)
		root.AddCommand(command)
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintf(stderr, "%s: %v\n", root.Name(), err)
	own, hasOwn := errors.AsType[statusError](err)
	switch {
	case hasOwn:
		return own.ExitStatus()
	case !started:
		fmt.Fprintf(stderr, "See '%s --help'.\n", command.CommandPath())
		return 2
	case input.IsError(err):
		return 2
	default:
		return 1
	}
}

// programName is what help, completion scripts and a report's provenance call the program.
func programName() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path != "" && info.Main.Path != "learnshop" {
		return strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe")
	}
	return "learnshop"
}

// noteRepeatedFlags names the values that a later one of the same flag has replaced.
func noteRepeatedFlags(command *cobra.Command, args []string) {
	given := map[string][]string{}
	// These arguments have been parsed once, without an error. This pass sets nothing.
	_ = command.Flags().ParseAll(args, func(flag *pflag.Flag, value string) error {
		if _, isList := flag.Value.(pflag.SliceValue); !isList {
			given[flag.Name] = append(given[flag.Name], value)
		}
		return nil
	})
	for _, name := range slices.Sorted(maps.Keys(given)) {
		last := given[name][len(given[name])-1]
		if dropped := slices.DeleteFunc(given[name], func(value string) bool { return value == last }); len(dropped) > 0 {
			fmt.Fprintf(command.ErrOrStderr(), "note: --%s takes one value, so %q is used and not %q\n", name, last, dropped)
		}
	}
}
