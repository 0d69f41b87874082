package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

// The pause between looks at the queue grows from the first to the longest, to
// spare the controller.
var firstPause, longestPause = 500 * time.Millisecond, 30 * time.Second

// wait returns once neither job is in the queue, printing each change of state.
func (s *submission) wait(ctx context.Context, progress io.Writer) error {
	const patience = 10 // failures in a row: a busy controller drops a request now and then
	failures, shown := 0, ""
	for pause := firstPause; ; pause = min(pause*5/4, longestPause) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		states, err := s.clusters.queue(ctx, s.name)
		if err != nil {
			failures++
			if failures == patience {
				return err
			}
			continue
		}
		if len(states) == 0 {
			return nil
		}
		failures = 0
		if summary := summarise(states); summary != shown {
			shown = summary
			fmt.Fprintf(progress, "Slurm: %s\n", summary)
		}
	}
}

// outcome passes on what the merge job printed, and names what did not succeed.
func (s *submission) outcome(stdout, stderr io.Writer) error {
	// A merge job that failed or was cancelled has not removed the program.
	faults := []error{
		os.RemoveAll(filepath.Join(s.folder, programDir)),
		s.show(mergeLog, stderr),
		s.show(mergeOutput, stdout),
	}
	var unfinished []string
	for i := range s.tasks {
		if task := strconv.Itoa(i + 1); !s.has(taskDone(task)) {
			unfinished = append(unfinished, task)
		}
	}
	if len(unfinished) > 0 {
		faults = append(faults, fmt.Errorf("%d of %d Slurm tasks failed or were cancelled, first task %s (logs are in %s); run again to submit what is missing",
			len(unfinished), s.tasks, unfinished[0], s.folder))
	} else if !s.has(mergeDone) {
		faults = append(faults, fmt.Errorf("the Slurm job that merges failed or was cancelled (logs are in %s)", s.folder))
	}
	return errors.Join(faults...)
}

func (s *submission) has(file string) bool {
	_, err := os.Stat(filepath.Join(s.folder, file))
	return err == nil
}

// show copies a job's output, of which a job that never started has none.
func (s *submission) show(file string, to io.Writer) error {
	text, err := os.ReadFile(filepath.Join(s.folder, file))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		_, err = to.Write(text)
	}
	return err
}
