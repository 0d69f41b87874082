package pipeline

import (
	"context"
	"fmt"
	"os"

	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/pack"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Pack writes a finished experiment as a replication package: a ZIP file with
// the spec, the files that it names, the results, the report, and what is
// needed to check them. It warns of whatever a rerun needs and the package
// cannot hold. The same results give the same bytes.
func Pack(ctx context.Context, s *spec.Spec, file string, o Options) error {
	if err := pack.CheckTarget(file); err != nil {
		return err
	}
	e, err := o.open(s, validNotebook, storedData)
	if err != nil {
		return err
	}
	now, err := e.LookAtResults(ctx, plan.Plan{AnyCode: true})
	if err != nil {
		return err
	}
	defer now.Close()
	if err := now.RequireFinished(); err != nil {
		return err
	}
	now.PrintWarnings(e.Stderr)

	output, err := os.MkdirTemp("", "learnshop-pack-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(output) }()
	if err := e.CopyTo(ctx, output, now); err != nil {
		return err
	}
	contents, err := pack.New(s, now.Survey, output)
	if err != nil {
		return err
	}
	if err := contents.Write(ctx, file); err != nil {
		return err
	}
	for _, need := range contents.Lacks {
		fmt.Fprintf(e.Stderr, "Not in the package: %s, %s\n", need.Name, need.What)
	}
	fmt.Fprintf(e.Stdout, "Packed %s, in %s: %s\n",
		experiment.Count(now.Runs.Total(), "run"), experiment.Count(contents.Len(), "file"), file)
	return nil
}
