package pipeline

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Batch is an experiment and its unsolved part as they were at one moment. Jobs
// that wait in a scheduler's queue work from it, so that they agree with each
// other even if the spec is edited meanwhile.
type Batch struct {
	File    string // where it is saved, in the data folder
	Pending int    // the number of runs to solve
	Spec    *spec.Spec

	instances []int
}

// savedBatch is the contents of a batch's file.
type savedBatch struct {
	SpecFile  string          `json:"spec_file"` // job files are found beside it
	Spec      json.RawMessage `json:"spec"`
	Notebook  *spec.Notebook  `json:"notebook"`
	Pending   int             `json:"pending"`
	Instances []int           `json:"instances"`
}

// Snapshot prints what there is to solve, and saves it as a batch in dir, a folder inside the data folder.
func Snapshot(ctx context.Context, s *spec.Spec, dir string, o Options) (*Batch, error) {
	return saveBatch(ctx, s, dir, o, true)
}

func saveBatch(ctx context.Context, s *spec.Spec, dir string, o Options, evenIfDone bool) (*Batch, error) {
	e, err := o.openToSolve(s)
	if err != nil {
		return nil, err
	}
	if err := e.CheckRules(ctx); err != nil { // here, as shards do not
		return nil, err
	}
	now, err := e.Look(ctx, plan.Plan{})
	if err != nil {
		return nil, err
	}
	defer now.Close()
	e.PrintPlan(e.Stderr, now)
	if now.Runs.Pending() == 0 && !evenIfDone {
		return nil, nil
	}
	resolved, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	text, err := json.Marshal(savedBatch{s.File, resolved, s.Notebook, now.Runs.Pending(), now.Pending})
	if err != nil {
		return nil, err
	}
	// Named after its contents, it can never replace another batch that is still queued.
	sum := sha256.Sum256(text)
	name := filepath.Join(dir, fmt.Sprintf("batch-%x.json", sum[:8]))
	if err := os.MkdirAll(e.Data.Path(dir), 0o777); err != nil {
		return nil, err
	}
	if err := e.Data.WriteFile(name, text); err != nil {
		return nil, err
	}
	return LoadBatch(e.Data.Path(name))
}

// LoadBatch reads what Snapshot wrote, from the same current folder.
func LoadBatch(file string) (*Batch, error) {
	var saved savedBatch
	text, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(text, &saved)
	}
	if err != nil {
		return nil, input.Errorf(file, 0, "not a saved batch: %w", err)
	}
	s, err := spec.Parse(saved.SpecFile, saved.Spec)
	if err != nil {
		return nil, err
	}
	s.Notebook = saved.Notebook
	return &Batch{File: file, Pending: saved.Pending, Spec: s, instances: saved.Instances}, nil
}

// Narrow returns the same shard of the batch's unsolved part, so that all the
// shards get equal work however little is left.
func (b *Batch) Narrow(shard Shard) Shard {
	shard.instances = b.instances
	return shard
}
