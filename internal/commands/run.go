package commands

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"learnshop/algorithms/param"
	"learnshop/pipeline"
	"learnshop/pipeline/input"
)

var executors = []string{"local", "slurm"}

type runFlags struct {
	experimentFlags
	dryRun   bool
	executor string
	shard    string
}

func newRunCommand() *cobra.Command {
	var flags runFlags
	command := flags.attach(&cobra.Command{
		Use:   "run SPEC",
		Short: "Run an experiment: generate, solve, analyse and report",
		Long: `Run an experiment, and write data/<name>/ and reports/<name>/.

Only runs without a current result are solved, so the same command continues
after an interruption or an edit. Typed rules are checked first, and are used
even if they are refuted. If a run fails, or a result beats a proof or a claim,
the rest go on and the exit status is 1.`,
		Example: `  learnshop run paper
  learnshop run mystudy.yaml --dry-run
  learnshop run mystudy.yaml --until solve --workers 4
  learnshop run mystudy.yaml --executor slurm --partition short --time 2h
  learnshop run mystudy.yaml --shard 3/8`,
		RunE: func(command *cobra.Command, args []string) error { return flags.run(command, args[0]) },
	})
	flags.addWorkers(command)
	flags.addUntil(command, pipeline.Stages())
	flags.addAllowPrograms(command)
	flags.addBatch(command)
	command.Flags().BoolVar(&flags.dryRun, "dry-run", false, "say what would be solved and why, and write nothing")
	command.Flags().StringVar(&flags.shard, "shard", "", "solve only part `I/N` (I from 1), for 'learnshop merge' to gather")
	command.Flags().StringVar(&flags.executor, "executor", "local", "where to solve: `local|slurm`")
	completeFlag(command, "executor", executors...)
	addSlurmFlags(command)
	command.MarkFlagsMutuallyExclusive("shard", "until")
	return command
}

func (f *runFlags) run(command *cobra.Command, name string) error {
	shard, err := f.check(command)
	if err != nil {
		return err
	}
	s, batch, err := f.load(command.Context(), name)
	if err != nil {
		return err
	}
	settings, err := slurmSettings(command, s.Slurm)
	if err != nil {
		return err
	}
	ctx, options := command.Context(), f.options(command, name)
	if batch != nil {
		shard, options.Workers = batch.Narrow(shard), cmp.Or(options.Workers, allocatedCPUs())
	}
	solves := options.Until != pipeline.StageSpec && options.Until != pipeline.StageGenerate
	switch {
	case f.dryRun:
		return pipeline.DryRun(ctx, s, shard, options)
	case f.shard != "":
		return pipeline.RunShard(ctx, s, shard, options)
	case f.executor == "slurm" && solves:
		return submit(ctx, s, name, settings, options)
	default:
		return pipeline.Run(ctx, s, options)
	}
}

// check refuses flags that do not fit together, and returns the shard.
func (f *runFlags) check(command *cobra.Command) (whole pipeline.Shard, err error) {
	if !slices.Contains(executors, f.executor) {
		return whole, &input.Error{Err: param.Unknown("executor", f.executor, executors)}
	}
	if flag := givenSlurmFlag(command); flag != "" && f.executor != "slurm" {
		return whole, input.Errorf("", 0, "--%s needs --executor slurm", flag)
	}
	if !command.Flags().Changed("shard") {
		return whole, nil
	}
	if f.executor == "slurm" {
		return whole, input.Errorf("", 0, "--shard is for other schedulers: --executor slurm makes its own shards")
	}
	return pipeline.ParseShard(f.shard)
}
