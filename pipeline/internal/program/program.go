// Package program runs a command as an algorithm. The command reads the problem
// as JSON from standard input, and prints a line for each better sequence;
// docs/add-an-algorithm.md has the protocol. Whatever it does, only its own run suffers.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// Name is what a spec uses in place of an algorithm's name.
const Name = "program"

const timeLimit = "time_limit"

// Definition returns what all programs share. It is in no registry, as only a spec can give it a command.
func Definition() algorithms.Definition {
	return algorithms.Definition{
		Name: Name, Stream: Name, Doc: "a command in any language; it runs only under --allow-programs",
		Params: []param.Def{{Name: timeLimit, Kind: param.Duration, Default: "0s", Doc: "stop after this long, 0s for never"}},
		Counts: true, Traces: true,
		Proves: problem.AnyFeature, // all that it says is a claim anyway
		// An entry's own Search replaces this one, which makes the definition accept every problem.
		Search: func(context.Context, *problem.Problem, algorithms.Attempt) problem.Result {
			return problem.Result{Status: problem.Failed, Notes: []string{"the program has no command"}}
		},
	}
}

// Program is a command, run without a shell.
type Program struct {
	Command     []string
	Dir         string // absolute
	Interactive bool   // its standard input stays open, for the answers to its requests

	sources []source
}

// Search returns the program as an algorithm for problems with these models.
// toJSON gives the value of one of its parameters its type.
func (p *Program) Search(models learning.PerMachine, toJSON func(name, value string) []byte) algorithms.Search {
	return func(ctx context.Context, task *problem.Problem, a algorithms.Attempt) problem.Result {
		r := &run{problem: task, interactive: p.Interactive, budget: budget{tally: problem.Evaluations(ctx)}}
		asked := newRequest(ctx, task, models, a)
		asked.Interactive = p.Interactive
		for name, value := range a.Values {
			if name != timeLimit {
				asked.Parameters[name] = toJSON(name, value)
			}
		}
		request, err := asked.encode()
		if err == nil {
			err = p.run(ctx, r, request)
		}
		if changed := p.changedSource(); changed != "" {
			r.best, err = nil, fmt.Errorf("may not be the one that the spec was loaded with, as %s has changed since",
				changed)
		}
		return r.result(ctx, err)
	}
}

func (p *Program) run(ctx context.Context, r *run, request []byte) error {
	started, err := p.start()
	if err != nil {
		return fmt.Errorf("could not be started: %w", err)
	}
	defer func() {
		started.stop()
		// Results get shared, so they should not name this folder.
		r.stderr.kept = bytes.ReplaceAll(started.stderr.kept, []byte(p.Dir+string(filepath.Separator)), nil)
		accountOf(ctx).CPU += started.tree.cpu
	}()
	return r.follow(ctx, started, request)
}

// Find returns the executable that a command's first word names: a path from dir, or a name on the PATH.
func Find(name, dir string) (string, error) {
	path := name
	if isPath(name) {
		path = Beside(dir, name)
	}
	found, err := exec.LookPath(path)
	if fault, ok := errors.AsType[*exec.Error](err); ok {
		hint := ""
		if isFile(Beside(dir, name)) {
			hint = fmt.Sprintf("; put its interpreter first, or make it executable and write ./%s",
				strings.TrimPrefix(name, "./"))
		}
		return "", fmt.Errorf("cannot run %s: %w%s", name, fault.Err, hint)
	}
	return found, err
}

func isPath(name string) bool { return strings.Contains(filepath.ToSlash(name), "/") }

// Beside returns the path of a file that is named, with slashes, from a folder.
func Beside(dir, name string) string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}
