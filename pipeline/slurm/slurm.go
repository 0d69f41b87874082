// Package slurm spreads a command over a Slurm cluster: a job array whose tasks
// each take one shard of the work, and a job that merges once they have all
// ended, however they ended.
//
// It needs only sbatch, squeue, scontrol and scancel, and a folder that every
// node sees. It uses neither file locks nor Slurm's accounting.
package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Work is what to run. Both commands start in the current folder.
type Work struct {
	Name string // shown in the queue
	Runs int    // how many are missing; with none, only the merge job is submitted
	Dir  string // for scripts and logs, seen by every node; each submission makes a folder in it

	// Program is the executable. The jobs run a copy kept in Dir, since `go run`
	// deletes its own and a rebuild must not change jobs that are still queued.
	Program string
	Shard   []string // arguments of a task, to which "--shard I/N" is added, with I from 1
	Merge   []string // arguments of the merge job

	// Workers is how many runs a task makes at once, or 0 for one on each of its
	// cores. RunMB is the most memory that a run may take, if that is known.
	Workers, RunMB int
}

// Run submits work and, unless settings.Detach is set, waits for it. Progress
// goes to stderr, and what the merge job printed to stdout and stderr. It
// returns an error if any task or the merge job did not succeed, or if work in
// the same Dir is still queued. Cancelling ctx ends the wait, not the jobs.
func Run(ctx context.Context, settings Settings, work Work, stdout, stderr io.Writer) error {
	s, err := plan(ctx, settings, work)
	if err != nil {
		return err
	}
	if warning := settings.memoryWarning(work); warning != "" {
		fmt.Fprintln(stderr, warning)
	}
	if err := s.writeFolder(work); err != nil {
		return err
	}
	if err := s.submit(ctx, settings); err != nil {
		return errors.Join(err, s.removeFolder())
	}
	if err := os.WriteFile(filepath.Join(s.folder, clusterFile), []byte(s.clusters), 0o666); err != nil {
		fmt.Fprintf(stderr, "Warning: %v\n", err)
	}
	if s.tasks > 0 {
		fmt.Fprintf(stderr, "Submitted %d runs to Slurm as job %s, in %d tasks.\n", work.Runs, s.ids[0], s.tasks)
	}
	fmt.Fprintf(stderr, "Job %s will merge and report. Logs are in %s\n", s.ids[len(s.ids)-1], s.folder)
	if settings.Detach {
		fmt.Fprintf(stdout, "Queued. Follow with: %s\n", s.clusters.line("squeue", "--name="+s.name))
		return nil
	}
	if err := s.wait(ctx, stderr); err != nil {
		return fmt.Errorf("stopped waiting, but the jobs go on (end them with: %s): %w",
			s.clusters.line("scancel", s.ids...), err)
	}
	return s.outcome(stdout, stderr)
}

// submission is one array and its merge job.
type submission struct {
	name   string   // of both jobs
	tasks  int      // shards
	folder string   // absolute
	ids    []string // the array's, if there are tasks, then the merge job's

	clusters clusters // those that may take the jobs, and then the one that did
}

func plan(ctx context.Context, settings Settings, work Work) (*submission, error) {
	dir, err := filepath.Abs(work.Dir)
	if err != nil {
		return nil, err
	}
	if strings.Contains(filepath.ToSlash(dir), `\`) {
		// Slurm drops backslashes from the names of logs, and the jobs then die without one.
		return nil, fmt.Errorf("%s: Slurm cannot write logs to a path with a backslash", dir)
	}
	s := &submission{name: jobName(work.Name, dir), clusters: wantedClusters()}
	if err := s.checkEarlier(ctx, dir); err != nil {
		return nil, err
	}
	limit, err := s.clusters.arrayLimit(ctx)
	if err != nil {
		return nil, err
	}
	s.tasks = min(work.Runs, cmp.Or(settings.Tasks, DefaultTasks), limit)
	return s, nil
}

// jobName depends on the folder, so that the queue itself tells whether work
// on that folder is under way.
func jobName(name, dir string) string {
	sum := sha256.Sum256([]byte(dir))
	// squeue takes a comma for the start of another name.
	return fmt.Sprintf("learnshop-%s-%x", strings.ReplaceAll(name, ",", "_"), sum[:4])
}

func (s *submission) submit(ctx context.Context, settings Settings) error {
	merge := []string{"--output=" + s.pattern(mergeOutput), "--error=" + s.pattern(mergeLog)}
	if s.tasks > 0 {
		if err := s.sbatch(ctx, settings, taskScript, s.taskOptions()); err != nil {
			return err
		}
		// afterany, not afterok: what the other tasks finished is worth merging.
		merge = append(merge, "--dependency=afterany:"+s.ids[0], "--kill-on-invalid-dep=yes")
	}
	err := s.sbatch(ctx, settings, mergeScript, merge)
	if err != nil && s.tasks > 0 {
		_, cancelErr := s.clusters.command(context.WithoutCancel(ctx), "scancel", s.ids[0])
		return errors.Join(err, cancelErr)
	}
	return err
}

func (s *submission) taskOptions() []string {
	if s.tasks == 1 { // a plain job, which also suits a cluster that forbids arrays
		return []string{"--output=" + s.pattern(taskLog("1"))}
	}
	return []string{"--output=" + s.pattern(taskLog("%a")), "--array=1-" + strconv.Itoa(s.tasks)}
}

// pattern returns the sbatch file name pattern for a file in the folder.
func (s *submission) pattern(file string) string {
	return filepath.Join(strings.ReplaceAll(s.folder, "%", "%%"), file)
}

func (s *submission) sbatch(ctx context.Context, settings Settings, script string, options []string) error {
	args := append([]string{"--parsable", "--job-name=" + s.name, "--ntasks=1"}, settings.options()...)
	args = append(append(args, options...), filepath.Join(s.folder, script))
	// An interrupt must not lose the number of a job that Slurm has accepted.
	output, err := s.clusters.command(context.WithoutCancel(ctx), "sbatch", args...)
	if err != nil {
		return err
	}
	id, cluster, err := parseJobID(output)
	if err == nil {
		// A job can depend only on one of its own cluster.
		s.ids, s.clusters = append(s.ids, id), cmp.Or(cluster, s.clusters)
	}
	return err
}
