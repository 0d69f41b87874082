package commands

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
	"learnshop/pipeline/slurm"
	"learnshop/pipeline/spec"
)

// addSlurmFlags adds a flag for each of slurm.Keys, and --wait.
func addSlurmFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.String("partition", "", "Slurm: the partition's `NAME`")
	flags.String("account", "", "Slurm: the account's `NAME`")
	flags.String("time", "", "Slurm: each task's time `LIMIT`, such as 2h or 1-12:00:00")
	flags.String("memory", "", "Slurm: each task's memory `SIZE`, such as 4G")
	flags.String("cpus", "", "Slurm: `N` cores for each task")
	flags.String("tasks", "", "Slurm: at most `N` array tasks (default "+strconv.Itoa(slurm.DefaultTasks)+")")
	flags.Bool("detach", false, "Slurm: return once the jobs are queued")
	flags.Bool("wait", false, "Slurm: wait for the report, even if the spec says detach")
	command.MarkFlagsMutuallyExclusive("detach", "wait")
}

// givenSlurmFlag returns the name of one that the user gave, if any.
func givenSlurmFlag(command *cobra.Command) string {
	for _, name := range append(slurm.Keys(), "wait") {
		if command.Flags().Changed(name) {
			return name
		}
	}
	return ""
}

// slurmSettings returns the spec's settings, overridden by the flags.
func slurmSettings(command *cobra.Command, settings slurm.Settings) (slurm.Settings, error) {
	for _, key := range slurm.Keys() {
		if flag := command.Flag(key); flag.Changed {
			if err := settings.Set(key, flag.Value.String()); err != nil {
				return settings, input.Errorf("", 0, "--%w", err)
			}
		}
	}
	if wait := command.Flag("wait"); wait.Changed {
		settings.Detach = wait.Value.String() == "false"
	}
	return settings, nil
}

// submit has Slurm run this program again: once for each shard, then to merge.
func submit(ctx context.Context, s *spec.Spec, name string, settings slurm.Settings, options pipeline.Options) error {
	batch, err := pipeline.Snapshot(ctx, s, "slurm", options)
	if err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	// The jobs read the batch and not the spec, whose name is only for the record.
	shared := []string{"./" + filepath.Base(name), "--out=" + options.Out, "--batch=" + batch.File}
	work := slurm.Work{
		Name: s.Name, Runs: batch.Pending, Dir: filepath.Dir(batch.File), Program: program,
		Shard: append([]string{"run"}, shared...), Merge: append([]string{"merge"}, shared...),
		Workers: options.Workers, RunMB: mostMemoryMB(s),
	}
	if options.AllowPrograms {
		work.Shard = append(work.Shard, "--allow-programs")
	}
	if options.Workers > 0 {
		settings.CPUs = cmp.Or(settings.CPUs, options.Workers)
		work.Shard = append(work.Shard, "--workers="+strconv.Itoa(options.Workers))
	}
	if options.Until != "" {
		work.Merge = append(work.Merge, "--until="+string(options.Until))
	}
	return slurm.Run(ctx, settings, work, options.Stdout, options.Stderr)
}

// mostMemoryMB returns the largest memory_mb of any algorithm, or 0.
func mostMemoryMB(s *spec.Spec) (most int) {
	for _, study := range s.Studies {
		for _, cell := range study.Cells {
			for _, setting := range cell.Settings {
				if megabytes, err := strconv.Atoi(setting.Values["memory_mb"]); err == nil {
					most = max(most, megabytes)
				}
			}
		}
	}
	return most
}

// allocatedCPUs returns the cores that Slurm gave this task, or 0. A cluster
// that does not confine its tasks lets each see all of the node's.
func allocatedCPUs() int {
	cpus, _ := strconv.Atoi(os.Getenv("SLURM_CPUS_ON_NODE"))
	return cpus
}
