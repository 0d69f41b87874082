package commands

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"learnshop/algorithms/param"
	"learnshop/pipeline"
	"learnshop/pipeline/spec"
)

// experimentFlags are what the commands that take a SPEC share.
type experimentFlags struct {
	out           string
	workers       int
	until         string
	batch         string
	allowPrograms bool
}

// attach makes command take a SPEC and --out.
func (f *experimentFlags) attach(command *cobra.Command) *cobra.Command {
	command.Long += "\n\nSPEC is a file, or the name of a bundled experiment (see 'learnshop list')."
	command.Args = cobra.ExactArgs(1)
	command.ValidArgsFunction = completeSpec
	command.Flags().StringVar(&f.out, "out", ".", "the `DIR` that holds data/ and reports/")
	_ = command.MarkFlagDirname("out")
	return command
}

func (f *experimentFlags) addWorkers(command *cobra.Command) {
	command.Flags().Func("workers", "make `N` runs at once (default: one for each core)", func(text string) error {
		workers, err := param.ParseNumber(text)
		if err != nil || workers < 1 || workers > math.MaxInt32 || workers != math.Trunc(workers) {
			return errors.New("must be a whole number, at least 1")
		}
		f.workers = int(workers)
		return nil
	})
}

func (f *experimentFlags) addUntil(command *cobra.Command, stages []string) {
	command.Flags().Func("until", "stop after this `STAGE`: "+strings.Join(stages, ", "), func(text string) error {
		f.until = strings.Replace(text, "analyze", "analyse", 1)
		if !slices.Contains(stages, f.until) {
			return param.Unknown("stage", text, stages)
		}
		return nil
	})
	completeFlag(command, "until", stages...)
}

func (f *experimentFlags) addAllowPrograms(command *cobra.Command) {
	command.Flags().BoolVar(&f.allowPrograms, "allow-programs", false, "start the programs that the spec names as algorithms")
}

// addBatch adds the flag by which Slurm jobs find what was submitted.
func (f *experimentFlags) addBatch(command *cobra.Command) {
	command.Flags().StringVar(&f.batch, "batch", "", "work from this saved batch, in the place of SPEC")
	_ = command.Flags().MarkHidden("batch")
}

// load returns the spec to work from, and its batch if it comes from one.
func (f *experimentFlags) load(ctx context.Context, name string) (*spec.Spec, *pipeline.Batch, error) {
	if f.batch == "" {
		s, err := spec.LoadContext(ctx, name)
		return s, nil, err
	}
	batch, err := pipeline.LoadBatch(f.batch)
	if err != nil {
		return nil, nil, err
	}
	return batch.Spec, batch, nil
}

// withSpec returns the action of a command that loads its SPEC and hands it to work.
func (f *experimentFlags) withSpec(
	work func(context.Context, *spec.Spec, pipeline.Options) error,
) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		s, _, err := f.load(command.Context(), args[0])
		if err != nil {
			return err
		}
		return work(command.Context(), s, f.options(command, args[0]))
	}
}

// options records the command without its folders, since reports get shared.
func (f *experimentFlags) options(command *cobra.Command, name string) pipeline.Options {
	words := []string{command.CommandPath(), filepath.Base(name)}
	if f.batch != "" {
		words = []string{command.Root().Name(), "run", filepath.Base(name), "--executor slurm"}
	}
	if f.workers > 0 {
		words = append(words, "--workers", strconv.Itoa(f.workers))
	}
	if f.until != "" {
		words = append(words, "--until", f.until)
	}
	if f.allowPrograms {
		words = append(words, "--allow-programs")
	}
	return pipeline.Options{
		Out: f.out, Workers: f.workers, Until: pipeline.Stage(f.until), Command: strings.Join(words, " "),
		Stdout: command.OutOrStdout(), Stderr: command.ErrOrStderr(), AllowPrograms: f.allowPrograms,
	}
}
