// Write runs bundled experiments, and makes their results the reference.
//
//	go run ./pipeline/internal/reference/write [-out DIR] [NAME ...]
//
// It must run in the project's top folder. Results that DIR holds are used
// again, so a later run there only renders the reports.
package main

import (
	"context"
	"flag"
	"log"
	"os"
	"path/filepath"

	"learnshop/experiments"
	"learnshop/pipeline"
	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/reference"
	"learnshop/pipeline/spec"
)

func main() {
	out := flag.String("out", ".", "the folder that holds data/")
	stored := flag.Bool("stored", false, "solve nothing: take the stored results, whatever code made them")
	flag.Parse()
	log.SetFlags(0)
	names := flag.Args()
	if len(names) == 0 {
		names = experiments.Names()
	}
	for _, name := range names {
		if err := write(context.Background(), name, *out, *stored); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func write(ctx context.Context, name, out string, stored bool) error {
	s, err := spec.Load(name)
	if err != nil {
		return err
	}
	if !stored {
		options := pipeline.Options{Out: out, Until: pipeline.StageSolve, Stdout: os.Stdout, Stderr: os.Stderr}
		if err := pipeline.Run(ctx, s, options); err != nil {
			return err
		}
	}
	e, err := experiment.New(s, experiment.Settings{Out: out})
	if err != nil {
		return err
	}
	now, err := e.Look(ctx, plan.Plan{AnyCode: stored})
	if err != nil {
		return err
	}
	defer now.Close()
	text, err := reference.Format(name, now.Series)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join("experiments", name+reference.Suffix), text, 0o666)
}
