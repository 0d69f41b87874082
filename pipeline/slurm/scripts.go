package slurm

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"learnshop/internal/shell"
)

// The files in a submission's folder. A job that succeeds leaves a .done file:
// without accounting, Slurm soon forgets how a job ended.
const (
	taskScript  = "task.sh"
	mergeScript = "merge.sh"
	mergeOutput = "merge.out"
	mergeLog    = "merge.log"
	mergeDone   = "merge.done"
	clusterFile = "cluster" // names the one that took the jobs; empty for that of this machine
	programDir  = "bin"
)

func taskLog(task string) string  { return "task-" + task + ".log" }
func taskDone(task string) string { return "task-" + task + ".done" }

// writeFolder makes the submission's folder, named after the time, with the program and the scripts.
func (s *submission) writeFolder(work Work) error {
	start, err := os.Getwd()
	if err != nil {
		return err
	}
	s.folder, err = filepath.Abs(filepath.Join(work.Dir, time.Now().Format("20060102-150405.000000")))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(s.folder, programDir), 0o777); err != nil {
		return err
	}
	program := filepath.Join(s.folder, programDir, filepath.Base(work.Program))
	header := fmt.Sprintf("#!/bin/sh\nset -eu\nfolder=%s\ncd %s\n", shell.Quote(s.folder), shell.Quote(start))
	err = errors.Join(
		copyProgram(program, work.Program),
		os.WriteFile(filepath.Join(s.folder, taskScript), []byte(header+s.taskBody(program, work.Shard)), 0o777),
		os.WriteFile(filepath.Join(s.folder, mergeScript), []byte(header+mergeBody(program, work.Merge)), 0o777),
	)
	if err != nil {
		return errors.Join(err, s.removeFolder())
	}
	return nil
}

func (s *submission) removeFolder() error { return os.RemoveAll(s.folder) }

func (s *submission) taskBody(program string, args []string) string {
	task := "$SLURM_ARRAY_TASK_ID"
	if s.tasks == 1 {
		task = "1"
	}
	return fmt.Sprintf(`task=%s
%s --shard "$task/%d"
: >"$folder/%s"
`, task, shell.Line(program, args), s.tasks, taskDone("$task"))
}

// The merge job is the last to need the copy of the program. Slurm starts a
// requeued job from its first line, so only success may remove the copy.
func mergeBody(program string, args []string) string {
	return fmt.Sprintf(`if [ ! -e "$folder/%[1]s" ]; then
	%[2]s
	: >"$folder/%[1]s"
fi
rm -rf "$folder/%[3]s"
`, mergeDone, shell.Line(program, args), programDir)
}

func copyProgram(to, from string) error {
	program, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, program, 0o777)
}
