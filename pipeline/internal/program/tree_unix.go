//go:build unix

package program

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"learnshop/pipeline/internal/program/supervisor"
)

// tree is a program and all that it starts, under a supervisor.
type tree struct {
	supervisor *exec.Cmd
	pipes      pipes
	lifeline   *os.File      // once it closes, even because we were killed, the supervisor kills the tree
	report     *bufio.Reader // the program's process id, then how it ended
	group      int
	cpu        time.Duration // set by wait
}

// startTree returns once the program runs.
func startTree(command *exec.Cmd) (*tree, error) {
	self, err := ownExecutable()
	if err != nil {
		return nil, err
	}
	t := &tree{supervisor: command}
	t.lifeline, t.report = t.pipes.toChild(), bufio.NewReader(t.pipes.fromChild())
	command.Env = append(command.Environ(), supervisor.Environment(command.Path, command.Args))
	command.Path, command.Args = self, []string{"supervisor"}
	command.ExtraFiles = t.pipes.theirs
	// In a group of its own, the supervisor outlives a signal to ours.
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := t.pipes.handOver(command.Start); err != nil {
		return nil, err
	}
	first, _ := t.report.ReadString('\n')
	t.group, err = strconv.Atoi(strings.TrimSpace(first))
	if err != nil {
		if err := t.wait(); err != nil {
			return nil, err
		}
		return nil, errors.New(strings.TrimSpace(first))
	}
	return t, nil
}

// ownExecutable prefers Linux's link, which holds even if the file has been replaced since we started.
func ownExecutable() (string, error) {
	if link := "/proc/self/exe"; isFile(link) {
		return link, nil
	}
	return os.Executable()
}

func (t *tree) kill() { _ = t.lifeline.Close() }

// wait returns how the program ended, once nothing of the tree is left.
func (t *tree) wait() error {
	defer t.pipes.close()
	ending, _ := io.ReadAll(t.report)
	err := t.supervisor.Wait()
	if state := t.supervisor.ProcessState; state != nil { // it includes every process that the supervisor collected
		t.cpu = state.UserTime() + state.SystemTime()
	}
	if err != nil {
		if t.group > 1 {
			_ = syscall.Kill(-t.group, syscall.SIGKILL)
		}
		return fmt.Errorf("%w, to its supervisor", err)
	}
	if len(ending) > 0 {
		return errors.New(string(ending))
	}
	return nil
}
